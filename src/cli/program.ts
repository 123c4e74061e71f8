/** The command line: its commands, flags and help. A command's own code loads only when it runs. */
import { createRequire } from 'node:module';
import type * as Commander from 'commander';
import { DECIMAL_MARKS, FORMATS } from '../formats/network-file.js';
import { plainNumber } from '../formats/numbers.js';
import { InputError } from '../model/errors.js';
import { METHODS, PROBLEMS } from '../model/options.js';
import { printable, quote } from '../model/text.js';
import { EXIT } from './exit-status.js';
import type { CommonFlags, SolveFlags } from './flags.js';
import { MAIN_HELP, SOLVE_HELP, VERIFY_HELP } from './help.js';

// Commander is CommonJS, and `import` takes half as long again to load it.
const require = createRequire(import.meta.url);
const { Command, CommanderError, Option } = require('commander') as typeof Commander;

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function numeric(flag: string, expected: string, accepts: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = plainNumber(text);
    if (Number.isFinite(value) && accepts(value)) return value;
    throw new InputError('invalid-option', `${flag} must be ${expected}, not ${quote(text)}`);
  };
}

const parseSeconds = numeric('--time-limit', 'a number of seconds, 0 or more', (value) => value >= 0);
const parseGap = numeric('--gap', 'a fraction from 0 to 1, such as 0.01 for 1%', (value) => value >= 0 && value <= 1);
const parseEpsilon = numeric('--epsilon', 'a number above 0, such as 0.1 for 10%', (value) => value > 0);
const parseChance = numeric('--failure-probability', 'above 0 and below 1', (value) => value > 0 && value < 1);
const parseSeed = numeric('--seed', 'a whole number', Number.isSafeInteger);

function addRequirementFlags(command: Commander.Command): void {
  command
    .optionsGroup('What is asked:')
    .option('--terminals <a,b,c>', 'the sites to connect; quote a name with a comma as in CSV', collect)
    .addOption(new Option('--terminals-file <file>', 'the sites, one on each line').conflicts('terminals'))
    .addOption(new Option('--problem <name>', 'what the design must do; by default node').choices(PROBLEMS))
    .option('--best-effort', 'survive just the failures that the whole network survives');
}

function addReadingFlags(command: Commander.Command): void {
  command
    .optionsGroup('Reading the network (seldom needed):')
    .option('--cost <column>', 'the column of costs, by name or number')
    .addOption(new Option('--unit-costs', 'let every edge cost 1').conflicts('cost'))
    .option('--safe <column>', 'the column that says which edges are safe; by default one named safe')
    .addOption(new Option('--capacity <column>', 'the column of capacities; 2 or more is safe').conflicts('safe'))
    .addOption(new Option('--format <name>', "the file's format").choices(FORMATS))
    .option('--source-column <column>', "the column of each edge's one end")
    .option('--target-column <column>', "the column of each edge's other end")
    .option('--header', 'the first row names the columns')
    .option('--no-header', 'the first row is an edge')
    .option('--delimiter <character>', 'what separates cells: a character, tab or space')
    .addOption(new Option('--decimal <mark>', 'the decimal mark in costs').choices(DECIMAL_MARKS))
    .option('--encoding <name>', 'the encoding of files that are not Unicode, such as windows-1250');
}

function addSolve(program: Commander.Command, finish: (status: number) => void): void {
  const command = program
    .command('solve')
    .description('find the cheapest design, and prove it')
    .argument('<network>', 'a CSV edge list, or a SteinLib, PACE or TSPLIB file; - is standard input');
  addRequirementFlags(command);
  command
    .addOption(new Option('--compare', 'show what each level of protection costs').conflicts('problem'))
    .optionsGroup('The search:')
    .option('--time-limit <seconds>', 'stop by then, with the best design so far', parseSeconds)
    .option('--gap <fraction>', 'stop once the cost is proven this close to the best; 0.01 is 1%', parseGap)
    .addOption(new Option('--method <name>', 'how to solve').choices(METHODS))
    .option('--epsilon <fraction>', 'algebraic: round costs, to come this close to the best', parseEpsilon)
    .option('--failure-probability <p>', 'algebraic: the chance of a wrong answer; by default 1e-6', parseChance)
    .option('--seed <number>', 'for random choices; the exact method makes none', parseSeed)
    .optionsGroup('Output:')
    .option('--json', 'print the result as JSON, not as a summary')
    .option('-o, --output <file>', 'also write a .json, .csv or .txt file; may be repeated', collect);
  addReadingFlags(command);
  command.addHelpText('after', SOLVE_HELP).action(async (network: string, flags: SolveFlags) => {
    finish(await (await import('./solve-command.js')).solveCommand(network, flags));
  });
}

function addVerify(program: Commander.Command, finish: (status: number) => void): void {
  const command = program
    .command('verify')
    .description('judge a design, from survnet or from elsewhere')
    .argument('<network>', 'the network, as for solve')
    .argument('<design>', 'a JSON result, a table of edges, or a list of edge ids');
  addRequirementFlags(command);
  command
    .option('--no-best-effort', 'hold a best-effort result to every failure')
    .optionsGroup('Output:')
    .option('--json', 'print the verdict as JSON');
  addReadingFlags(command);
  command.addHelpText('after', VERIFY_HELP).action(async (network: string, design: string, flags: CommonFlags) => {
    finish(await (await import('./verify-command.js')).verifyCommand(network, design, flags));
  });
}

function usageError({ code, message }: Commander.CommanderError): InputError {
  const cause =
    code === 'commander.help'
      ? 'name a command: solve or verify'
      : message.replace(/^error: /, '').replace('\n(', ' (');
  const advice = code === 'commander.excessArguments' ? 'separate terminals by commas, and quote spaces' : 'see --help';
  return new InputError('invalid-option', `${printable(cause.replace(/\.$/, ''))}; ${advice}`);
}

/** Resolves with the exit status. */
export async function run(args: readonly string[]): Promise<number> {
  const { version } = require('../../package.json') as { version: string };
  const program = new Command('survnet')
    .description('Finds the cheapest network that keeps your sites connected when any one node or edge fails.')
    .version(version)
    .addHelpText('after', MAIN_HELP)
    .configureOutput({ writeErr: () => {} })
    .exitOverride();
  let status: number = EXIT.ok;
  for (const add of [addSolve, addVerify]) add(program, (value) => (status = value));

  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) throw usageError(error);
  }
  return status;
}
