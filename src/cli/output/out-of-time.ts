/** What `solve` answers when its time runs out while it reads. It then knows neither the network nor the sites. */
import { formatJson } from '../../formats/write-json.js';
import { writeAnswer } from '../../formats/writers.js';
import { FORMAT_VERSION, noFindings, type Result } from '../../model/result.js';
import { type Answer, LEVELS, toLevel } from '../../solve/compare.js';
import type { SolveFlags } from '../flags/flags.js';
import { inputPaths } from '../input/inputs.js';
import { EXIT } from '../process/exit-status.js';
import { field, paragraphs } from '../summary/words.js';
import { checkOutput, writeOutputs } from './output-files.js';
import { complain, print, printNotices } from './print.js';

const NOTICE = 'stopped at the time limit, while reading the input';
const SUMMARY = paragraphs([
  [field('Status', `no design found (${NOTICE})`)],
  ['Give the command more time, with a larger --time-limit or none.'],
]);
/** These can be written without the network. */
const PLAIN_EXTENSIONS = ['.json', '.csv', '.txt'];

function emptyAnswer({ problem = 'node', method = 'exact', bestEffort = false, compare }: SolveFlags): Answer {
  const result: Result = {
    formatVersion: FORMAT_VERSION,
    problem,
    method,
    terminals: [],
    bestEffort,
    status: 'unknown',
    cost: null,
    lowerBound: 0,
    ...noFindings([NOTICE]),
  };
  if (!compare) return result;
  const levels = LEVELS.map((level) => toLevel(level, { ...result, problem: level }, null));
  return { formatVersion: FORMAT_VERSION, terminals: [], levels };
}

/** Resolves with the exit status. Every output is replaced, so that no earlier design passes for the new one. */
export async function answerOutOfTime(path: string, flags: SolveFlags): Promise<number> {
  const answer = emptyAnswer(flags);
  const context = { network: { edges: [] }, render: () => Promise.resolve(SUMMARY) };
  const outputs = (flags.output ?? []).map((output) => checkOutput(output, inputPaths([path], flags)));
  const writeErrors = await writeOutputs(outputs, (extension) =>
    PLAIN_EXTENSIONS.includes(extension) ? writeAnswer(extension, answer, context) : '',
  );
  if (flags.json) printNotices([NOTICE]);
  await print(flags.json ? formatJson(answer) : SUMMARY);
  for (const message of writeErrors) complain(message);
  return writeErrors.length > 0 ? EXIT.badInput : EXIT.stopped;
}
