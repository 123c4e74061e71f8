/** The benchmark: survnet on a corpus, and beside it the two models that a user would otherwise write for HiGHS. */
import { resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { edgeCount, readSuite, SUITES, type Case } from './cases.js';
import * as report from './report.js';
import { floorSeconds, runPeer, runSurvnet, type Run } from './run.js';

const DEFAULT_TIME_LIMIT = 60;
/** The peers solve only `node`, and are compared at these numbers of terminals. */
const PEER_TERMINAL_COUNTS = [10, 20];
const EXIT_WRONG = 1;
const EXIT_USAGE = 2;

interface Flags {
  readonly only?: RegExp;
  readonly suite?: readonly string[];
  readonly timeLimit: number;
  readonly peers: boolean;
}

interface Suite {
  readonly name: string;
  readonly cases: readonly Case[];
}

function parsePattern(text: string): RegExp {
  try {
    return new RegExp(text);
  } catch {
    throw new InvalidArgumentError('It must be a regular expression.');
  }
}

function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (!Number.isFinite(seconds) || seconds <= 0) throw new InvalidArgumentError('It must be a positive number.');
  return seconds;
}

function selectSuites(command: Command): Suite[] {
  const { only, suite = SUITES } = command.opts<Flags>();
  // npm runs scripts in the package's folder, and records where it was called from.
  const corpus = resolve(process.env.INIT_CWD ?? '.', command.args[0]);
  let suites: Suite[];
  try {
    suites = [...new Set(suite)].map((name) => ({
      name,
      cases: readSuite(corpus, name).filter((known) => only?.test(known.name) ?? true),
    }));
  } catch (error) {
    return command.error(`error: cannot read the corpus: ${(error as Error).message}`);
  }
  suites = suites.filter(({ cases }) => cases.length > 0);
  return suites.length > 0 ? suites : command.error('error: no case matches');
}

function hasPeers({ problem, terminals = [] }: Case): boolean {
  return problem === 'node' && PEER_TERMINAL_COUNTS.includes(terminals.length);
}

/** Prints the report, and returns a line for each wrong answer. */
function benchmark(suites: readonly Suite[], { timeLimit, peers }: Flags): string[] {
  const wrong: string[] = [];
  const noted = (solver: string, known: Case, run: Run): Run => {
    if (run.outcome === 'wrong') wrong.push(`${solver} on ${known.name}: ${run.remark}`);
    return run;
  };
  console.log(report.setting(timeLimit));

  const contested: { known: Case; survnet: Run }[] = [];
  const summaries = suites.map(({ name, cases }) => {
    console.log(report.caseHead(name));
    const floors: number[] = [];
    const runs = cases.map((known) => {
      const survnet = noted('survnet', known, runSurvnet(known, timeLimit));
      floors.push(floorSeconds(known));
      console.log(report.caseRow(known.name, survnet, floors[floors.length - 1]));
      if (peers && name === 'core' && hasPeers(known)) contested.push({ known, survnet });
      return survnet;
    });
    return report.suiteRow(name, runs, floors);
  });
  console.log([report.suiteHead(), ...summaries].join('\n'));
  if (contested.length === 0) return wrong;

  console.log(report.comparisonHead());
  const comparisons = contested.map(({ known, survnet }) => {
    const flow = noted('the flow model', known, runPeer('flow', known, timeLimit));
    const cuts = noted('the cut model', known, runPeer('cuts', known, timeLimit));
    const comparison = { name: known.name, edges: edgeCount(known), survnet, flow, cuts };
    console.log(report.comparisonRow(comparison));
    return comparison;
  });
  console.log(report.meanRatios(comparisons));
  return wrong;
}

const command = new Command('npm run bench --')
  .description('Times survnet on a corpus, beside two HiGHS models. A wrong answer fails the run.')
  .argument('<corpus>', 'the folder with cases/ and the networks that they name')
  .option('--only <regex>', 'run just the cases whose names match', parsePattern)
  .addOption(new Option('--suite <names...>', 'run just these suites').choices(SUITES))
  .option('--time-limit <seconds>', 'the limit for each process', parseSeconds, DEFAULT_TIME_LIMIT)
  .option('--no-peers', 'skip the HiGHS models')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : EXIT_USAGE))
  .parse();

for (const line of benchmark(selectSuites(command), command.opts<Flags>())) {
  console.error(`wrong: ${line}`);
  process.exitCode = EXIT_WRONG;
}
