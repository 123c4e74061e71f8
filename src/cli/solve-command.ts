/** `survnet solve`. */
import { formatCsv } from '../formats/write-csv.js';
import { formatJson } from '../formats/write-json.js';
import { InputError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import type { Progress } from '../model/options.js';
import type { Result, Status } from '../model/result.js';
import { solve } from '../solve.js';
import { EXIT } from './exit-status.js';
import type { SolveFlags } from './flags.js';
import { checkOneStandardInput, displayName, readInputs, requireTerminals, withContext } from './inputs.js';
import { abortOnSignals } from './interrupt.js';
import { checkOutput, writeOutput, type Extension, type OutputFile } from './output-files.js';
import { complain, print, printWarnings } from './print.js';
import { progressLine } from './progress.js';
import { summarize, type Circumstances, type Stop } from './summary.js';

const EXIT_STATUS: Record<Status, number> = {
  optimal: EXIT.ok,
  feasible: EXIT.ok,
  infeasible: EXIT.unmet,
  unknown: EXIT.stopped,
};

const WRITERS: Record<Extension, (result: Result, circumstances: Circumstances) => string> = {
  '.json': formatJson,
  '.csv': formatCsv,
  '.txt': (result, circumstances) => summarize(result, circumstances, true),
};

function whyStopped(result: Result, flags: SolveFlags, signal: AbortSignal): Stop | undefined {
  if (result.guarantee !== null) return undefined;
  if (signal.aborted) return 'interrupt';
  if (result.gap !== null && result.gap <= (flags.gap ?? -1)) return 'gap';
  return flags.timeLimit === undefined ? undefined : 'time-limit';
}

async function search(
  network: Network,
  terminals: readonly string[],
  flags: SolveFlags,
  warnings: readonly string[],
): Promise<{ result: Result; stop: Stop | undefined }> {
  const { problem, bestEffort, method, gap, seed } = flags;
  const progress = progressLine(process.stderr);
  const signal = abortOnSignals(progress.clear);
  // The limit is for the whole process, so starting up and reading count against it.
  const timeLimit = flags.timeLimit === undefined ? undefined : Math.max(0, flags.timeLimit - process.uptime());
  // Warnings wait until the input is accepted, so that a refusal stays one line, but not until a long search ends.
  const unsaid = [...warnings];
  const onProgress = (standing: Progress): void => {
    printWarnings(unsaid.splice(0));
    progress.show(standing);
  };
  try {
    const result = await solve(network, {
      problem,
      terminals,
      bestEffort,
      method,
      timeLimit,
      gap,
      epsilon: flags.epsilon,
      failureProbability: flags.failureProbability,
      seed,
      signal,
      onProgress,
    });
    printWarnings(unsaid);
    return { result, stop: whyStopped(result, flags, signal) };
  } finally {
    progress.clear();
  }
}

/** Returns what went wrong. One file that fails must not cost the user the others, or the printed result. */
function writeOutputs(outputs: readonly OutputFile[], result: Result, circumstances: Circumstances): string[] {
  return outputs.flatMap((output) => {
    try {
      writeOutput(output, WRITERS[output.extension](result, circumstances));
      return [];
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  });
}

/** Resolves with the exit status. */
export async function solveCommand(path: string, flags: SolveFlags): Promise<number> {
  const inputPaths = flags.terminalsFile === undefined ? [path] : [path, flags.terminalsFile];
  checkOneStandardInput(inputPaths);
  const outputs = (flags.output ?? []).map((output) => checkOutput(output, inputPaths));
  const { file, terminals = file.terminals, warnings } = await readInputs(path, flags);

  const { result, stop } = await search(file.network, requireTerminals(terminals), flags, warnings).catch(
    (error: unknown) => {
      throw withContext(error, path, warnings);
    },
  );
  const circumstances = { networkName: displayName(path), file, stop };
  const failures = writeOutputs(outputs, result, circumstances);
  try {
    await print(flags.json ? formatJson(result) : summarize(result, circumstances, false));
  } finally {
    for (const failure of failures) complain(failure);
  }
  return failures.length > 0 ? EXIT.badInput : EXIT_STATUS[result.status];
}
