/** Reads what both commands need: the network, and the terminals that the flags name. */
import type { NetworkFile } from '../formats/index.js';
import { InputError } from '../model/errors.js';
import { refuseOption } from '../model/instance.js';
import type { Network } from '../model/network.js';
import { printable } from '../model/text.js';
import { readNetwork, readTerminals } from '../node.js';
import type { CommonFlags } from './flags.js';

export function displayName(path: string): string {
  return path === '-' ? 'standard input' : printable(path);
}

export function checkOneStandardInput(paths: readonly (string | undefined)[]): void {
  if (paths.filter((path) => path === '-').length > 1) refuseOption('only one file can come from standard input (-)');
}

export interface Inputs {
  readonly file: NetworkFile;
  /** Undefined if no flag names any. */
  readonly terminals: readonly string[] | undefined;
  readonly warnings: readonly string[];
}

async function listedTerminals(lists: readonly string[], network: Network): Promise<readonly string[]> {
  const [{ splitLine }, { respell }] = await Promise.all([
    import('../formats/tables/rows.js'),
    import('../formats/sites/terminals.js'),
  ]);
  const names = await Promise.all(lists.map((list) => splitLine('--terminals', list)));
  return respell(names.flat(), network);
}

export async function readInputs(path: string, flags: CommonFlags): Promise<Inputs> {
  const file = await readNetwork(path, flags);
  if (flags.terminalsFile !== undefined) {
    const { terminals, warnings } = await readTerminals(flags.terminalsFile, file.network, flags);
    return { file, terminals, warnings: [...file.warnings, ...warnings] };
  }
  const terminals = flags.terminals && (await listedTerminals(flags.terminals, file.network));
  return { file, terminals, warnings: file.warnings };
}

export function requireTerminals<List extends readonly unknown[]>(terminals: List): List {
  if (terminals.length !== 0) return terminals;
  throw new InputError('no-terminals', 'no terminals: name the sites with --terminals a,b,c or --terminals-file FILE');
}

/**
 * An unknown terminal is looked for in the network, so its message names that file. A warning about how a file was
 * read, such as its encoding, may be the very cause, so it joins the line.
 */
export function withContext(error: unknown, path: string, warnings: readonly string[]): unknown {
  if (!(error instanceof InputError) || error.code !== 'unknown-terminal') return error;
  return new InputError(error.code, [`${displayName(path)}: ${error.message}`, ...warnings].join('; also, '));
}
