/** The command line: its commands, flags and help. A command's own code loads only when it runs. */
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { EXTENSIONS } from '../formats/writers.js';
import { InputError } from '../model/errors.js';
import { COUNT, FILE, names, number, texts } from '../model/option-values.js';
import { printable } from '../model/text.js';
import { addFlags, toFlag } from './flags/add-flags.js';
import type { CommandProcess } from './process/command-process.js';
import { EXIT } from './process/exit-status.js';
import type { BatchFlags, CommonFlags, SolveFlags, VerifyFlags } from './flags/flags.js';
import { BATCH_HELP, INSPECT_HELP, MAIN_HELP, SOLVE_HELP, UI_HELP, VERIFY_HELP } from './flags/help.js';

/** A command with its arguments. It resolves with the exit status. */
type ChosenCommand = (host: CommandProcess) => Promise<number>;

const PORT = number('number', 'a whole number up to 65535', (value) => value === (value & 0xffff));

function addSolve(program: Command, choose: (command: ChosenCommand) => void): void {
  const command = program
    .command('solve')
    .description('find the cheapest design, and prove it')
    .argument('<network>', 'an edge list, a map, a graph file or a saved plan; - is standard input');
  addFlags(command, ['requirement', 'search', 'command']);
  command
    .optionsGroup('Output:')
    .option('--json', 'print the result as JSON, not as a summary')
    .addOption(toFlag('output', texts('file'), `also write a file: ${EXTENSIONS.join(', ')}; may be repeated`, '-o'))
    .addOption(
      toFlag('savePlan', FILE, 'save the whole question as FILE.survnet, which then stands in for the network'),
    );
  command.addHelpText('after', SOLVE_HELP).action((network: string, flags: SolveFlags) => {
    choose(async (host) => (await import('./commands/solve.js')).solveCommand(network, flags, host));
  });
}

function addVerify(program: Command, choose: (command: ChosenCommand) => void): void {
  const command = program
    .command('verify')
    .description('judge a design, from survnet or from elsewhere')
    .argument('<network>', 'the network or the plan, as for solve')
    .argument('<design>', 'a file that solve wrote, a table of edges, or a list of edge ids');
  addFlags(command, ['requirement']);
  command
    .optionsGroup('What is asked:')
    .option('--no-best-effort', 'hold a best-effort result to every failure')
    .addOption(toFlag('skipped', names(), 'the sites with a prize that the design leaves out'))
    .optionsGroup('Output:')
    .option('--json', 'print the verdict as JSON');
  command.addHelpText('after', VERIFY_HELP).action((network: string, design: string, flags: VerifyFlags) => {
    choose(async (host) => (await import('./commands/verify.js')).verifyCommand(network, design, flags, host));
  });
}

function addInspect(program: Command, choose: (command: ChosenCommand) => void): void {
  const command = program
    .command('inspect')
    .description('show what was read, and its weak points')
    .argument('<network>', 'the network, as for solve');
  addFlags(command, [], ['separation', 'siteRadius', 'hubs', 'connectOnly', 'prizes']);
  command.optionsGroup('Output:').option('--json', 'print the findings as JSON, with every list in full');
  command.addHelpText('after', INSPECT_HELP).action((network: string, flags: CommonFlags) => {
    choose(async (host) => (await import('./commands/inspect.js')).inspectCommand(network, flags, host));
  });
}

function addUi(program: Command, choose: (command: ChosenCommand) => void): void {
  const command = program
    .command('ui')
    .description('plan in a browser, on this machine')
    .argument('[network]', 'the network to start with, as for solve')
    .addOption(toFlag('port', PORT, 'the port on 127.0.0.1; by default any free one'));
  addFlags(command, ['requirement'], ['title', 'tiles', 'tilesCredit']);
  command.addHelpText('after', UI_HELP).action((network: string | undefined, flags: CommonFlags) => {
    choose(async (host) => (await import('./commands/ui.js')).uiCommand(network, flags, host));
  });
}

function addBatch(program: Command, choose: (command: ChosenCommand) => void): void {
  program
    .command('batch')
    .description('run many solves, and go on where an earlier run ended')
    .argument('<jobs>', 'a file with one JSON object on each line; - is standard input')
    .option('-o, --output <file>', 'where results are appended; by default JOBS.results.jsonl; - is standard output')
    .addOption(toFlag('workers', COUNT, 'how many jobs run at once; by default one for each core'))
    .option('--shard <I/N>', 'run just part I of N, counted from 1')
    .option('--retry-failed', 'run again the jobs that failed or broke down')
    .addHelpText('after', BATCH_HELP)
    .action((jobs: string, flags: BatchFlags) => {
      choose(async (host) => (await import('./commands/batch.js')).batchCommand(jobs, flags, host));
    });
}

export function usageError({ code, message }: CommanderError): InputError {
  const cause =
    code === 'commander.help'
      ? 'name a command: solve, verify, inspect, batch or ui'
      : message.replace(/^error: /, '').replace('\n(', ' (');
  const advice = code === 'commander.excessArguments' ? 'separate terminals by commas, and quote spaces' : 'see --help';
  return new InputError('invalid-option', `${printable(cause.replace(/\.$/, ''))}; ${advice}`);
}

/** `choose` gets the command that the arguments name. */
export function createProgram(choose: (command: ChosenCommand) => void): Command {
  const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };
  const program = new Command('survnet')
    .description('Finds the cheapest network that keeps your sites connected when any one node or edge fails.')
    .version(version)
    .addHelpText('after', MAIN_HELP)
    .configureOutput({ writeErr: () => {} })
    .exitOverride();
  for (const add of [addSolve, addVerify, addInspect, addBatch, addUi]) add(program, choose);
  return program;
}

/** Resolves with the exit status. */
export async function run(args: readonly string[], host: CommandProcess): Promise<number> {
  let chosen: ChosenCommand = () => Promise.resolve(EXIT.ok);
  const program = createProgram((command) => (chosen = command));
  try {
    program.parse(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) throw usageError(error);
  }
  return chosen(host);
}
