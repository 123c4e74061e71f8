/** `survnet solve`. */
import { backupWarnings } from '../../analysis/own-backups.js';
import { formatJson } from '../../formats/write-json.js';
import { EXTENSIONS, writeAnswer, WRITERS } from '../../formats/writers.js';
import { refuseOption } from '../../model/instance.js';
import type { Progress } from '../../model/options.js';
import type { Result, Status } from '../../model/result.js';
import { printable } from '../../model/text.js';
import { diggingWarnings } from '../../planning/diggable.js';
import { type Answer, compare, refusalsIn, resultsOf, withSites } from '../../solve/compare.js';
import { solve } from '../../solve/solve.js';
import { summarizeAnswer, writingContext } from '../output/answers.js';
import type { CommandProcess } from '../process/command-process.js';
import { EXIT } from '../process/exit-status.js';
import type { SolveFlags } from '../flags/flags.js';
import {
  inputPaths,
  type Inputs,
  libraryOptions,
  type loadNetwork,
  readInputs,
  requireTerminals,
  withContext,
} from '../input/inputs.js';
import { type InputSource, OutOfTimeError } from '../input/input-source.js';
import { openPlan } from '../input/open-plan.js';
import { checkOutput, writeOutputs } from '../output/output-files.js';
import { complain, print, printNotices, printWarnings } from '../output/print.js';
import { progressLine } from '../output/progress.js';
import type { RunContext, Stop } from '../summary/summary.js';

const EXIT_STATUS: Record<Status, number> = {
  optimal: EXIT.ok,
  feasible: EXIT.ok,
  infeasible: EXIT.unmet,
  unknown: EXIT.stopped,
};

/** So that the outcome for a small input does not hang on how quickly Node starts. */
const LEAST_READING_SECONDS = 1;

/** What differs between the command and a job of a batch. */
export interface SolveHooks {
  readonly source: InputSource;
  readonly read?: typeof loadNetwork;
  /** Called as the search begins. `tidy` must run before any sudden exit. */
  readonly listen: (tidy: () => void) => AbortSignal;
  /** The seconds of the time limit that are already spent. */
  readonly elapsed: () => number;
  readonly warn: (warnings: readonly string[]) => void;
}

/** Of several results, the best counts: a design, else the hope of one. */
function exitStatus(results: readonly Result[]): number {
  const statuses = results.map(({ status }) => EXIT_STATUS[status]);
  return [EXIT.ok, EXIT.stopped].find((status) => statuses.includes(status)) ?? EXIT.unmet;
}

function whyStopped(results: readonly Result[], flags: SolveFlags, signal: AbortSignal): Stop | undefined {
  if (results.every(({ guarantee }) => guarantee !== null)) return undefined;
  if (signal.aborted) return 'interrupt';
  const breakdown = results.find((result) => result.breakdown)?.breakdown;
  if (breakdown) return breakdown;
  const isCloseEnough = ({ status, gap }: Result): boolean =>
    status === 'infeasible' || (gap ?? Infinity) <= (flags.gap ?? -1);
  if (results.every(isCloseEnough)) return 'gap';
  return flags.timeLimit === undefined ? undefined : 'time-limit';
}

async function search(
  { file: { network }, terminals, roles }: Inputs,
  flags: SolveFlags,
  warnings: readonly string[],
  { listen, elapsed, warn }: SolveHooks,
): Promise<{ answer: Answer; stop: Stop | undefined }> {
  requireTerminals(terminals);
  const asked = await libraryOptions(['requirement', 'search'], flags);
  const progress = progressLine(process.stderr, elapsed);
  const signal = listen(progress.clear);
  const timeLimit = flags.timeLimit === undefined ? undefined : Math.max(0, flags.timeLimit - elapsed());
  // Warnings wait until the input is accepted, so that a refusal stays one line, but not until a long search ends.
  const unsaid = [...warnings];
  const onProgress = (current: Progress, level?: string): void => {
    warn(unsaid.splice(0));
    progress.show(current, level);
  };
  try {
    const options = { ...asked, ...roles, terminals, timeLimit, signal, onProgress };
    const answer = await (flags.compare ? compare : solve)(network, options);
    warn(unsaid);
    return { answer, stop: whyStopped(resultsOf(answer), flags, signal) };
  } finally {
    progress.clear();
  }
}

/** All but the printing. `writeErrors` tell of the files that could not be written. */
export async function solveAndWrite(
  path: string,
  given: SolveFlags,
  hooks: SolveHooks,
): Promise<{ answer: Answer; context: RunContext; writeErrors: string[] }> {
  const paths = inputPaths([path], given);
  const flags = await openPlan(path, given, hooks.source);
  const saver =
    flags.savePlan === undefined
      ? undefined
      : (await import('../input/plans.js')).planSaver(flags.savePlan, paths, hooks.source);
  const outputs = (flags.output ?? []).map((output) => checkOutput(output, paths));
  const graph = outputs.find(({ extension }) => !WRITERS[extension].comparison);
  if (graph && flags.compare) {
    const others = EXTENSIONS.filter((extension) => WRITERS[extension].comparison).join(', ');
    refuseOption(`-o ${printable(graph.path)} holds one design; with --compare, write one of ${others}`);
  }
  const scenery = outputs.some(({ extension }) => extension === '.svg' || extension === '.html');
  const inputs = await readInputs(
    path,
    { ...flags, properties: graph !== undefined, scenery },
    saver?.source ?? hooks.source,
    undefined,
    hooks.read,
  );
  const { network } = inputs.file;
  const warnings = [...inputs.file.warnings];
  const hasTiles = (flags.tiles ?? flags.tilesCredit) !== undefined;
  const background = hasTiles
    ? await (await import('../../report/background.js')).backgroundFor(network, flags)
    : undefined;
  if (hasTiles && !outputs.some(({ extension }) => extension === '.html'))
    warnings.push('--tiles shows only in a report; add -o report.html');
  for (const extension of new Set(outputs.map((output) => output.extension))) {
    warnings.push(...((await WRITERS[extension].check?.(network)) ?? []));
  }

  await saver?.save(path, flags, inputs);
  const { answer: bare, stop } = await search(inputs, flags, warnings, hooks).catch((error: unknown) => {
    throw withContext(error, path, warnings);
  });
  const doubts = [
    ...backupWarnings(inputs.unplanned, resultsOf(bare), flags),
    ...diggingWarnings(network, resultsOf(bare)),
  ];
  hooks.warn(doubts);
  const file = { ...inputs.file, warnings: [...inputs.file.warnings, ...doubts] };
  const [answer, context] = [withSites(bare, inputs.sites), { ...inputs, file, stop, background, title: flags.title }];
  const writeErrors = await writeOutputs(outputs, (extension) =>
    writeAnswer(extension, answer, writingContext(answer, context)),
  );
  return { answer, context, writeErrors };
}

/** Resolves with the exit status. */
export async function solveCommand(
  path: string,
  flags: SolveFlags,
  { source, signals, elapsed }: CommandProcess,
): Promise<number> {
  // Ctrl-C is left to end a long read at once. Whoever presses it knows why; the reader of a scheduler's log does not.
  signals.endOn(['SIGTERM']);
  // The time limit is for the whole command, so starting up and reading count against it.
  const hooks = { source, listen: signals.listen, elapsed, warn: printWarnings };
  // A limit of 0 asks for the reading alone, and a plan can only be saved from all of it.
  if (flags.timeLimit && flags.savePlan === undefined)
    source.limitTime?.(Math.max(flags.timeLimit, LEAST_READING_SECONDS));
  const solved = await solveAndWrite(path, flags, hooks).catch((error: unknown) => {
    if (!(error instanceof OutOfTimeError)) throw error;
  });
  if (!solved) return (await import('../output/out-of-time.js')).answerOutOfTime(path, flags);
  const { answer, context, writeErrors } = solved;
  const { notices } = context.file;
  if (flags.json)
    printNotices([...notices, ...resultsOf(answer).flatMap((result) => result.notices), ...refusalsIn(answer)]);
  try {
    await print(flags.json ? formatJson(answer) : await summarizeAnswer(answer, context, false));
  } finally {
    for (const message of writeErrors) complain(message);
  }
  return writeErrors.length > 0 ? EXIT.badInput : exitStatus(resultsOf(answer));
}
