/** The files of `-o`: checked before the search, and written whole or not at all. */
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { EXTENSIONS } from '../../formats/writers.js';
import { accessError } from '../../node/file-access.js';
import { InputError } from '../../model/errors.js';
import { refuseOption } from '../../model/instance.js';
import { printable } from '../../model/text.js';

const STANDARD_INPUT = 0;
const PERMISSION_BITS = 0o777;

export interface OutputFile {
  /** As the user gave it. */
  readonly path: string;
  readonly extension: string;
  /** Where a link leads, so that the file is replaced and not the link. */
  readonly target: string;
  /** The permissions of the file to be replaced. */
  readonly mode: number | undefined;
}

/** Compares the files themselves, since links and spellings give one file many paths. */
function isInput(output: fs.BigIntStats, input: string): boolean {
  try {
    const { dev, ino } =
      input === '-' ? fs.fstatSync(STANDARD_INPUT, { bigint: true }) : fs.statSync(input, { bigint: true });
    return dev === output.dev && ino === output.ino;
  } catch {
    // Reading it will say what is wrong.
    return false;
  }
}

export function checkOutput(path: string, inputs: readonly string[]): OutputFile {
  const extension =
    EXTENSIONS.findLast((known) => basename(path).toLowerCase().replace('.node-link.', '.nodelink.').endsWith(known)) ??
    refuseOption(`-o ${printable(path)}: the name must end in one of ${EXTENSIONS.join(', ')}`);
  return checkTarget(path, extension, inputs);
}

/** Refuses a path that cannot be written, or is one of the inputs. */
export function checkTarget(path: string, extension: string, inputs: readonly string[]): OutputFile {
  try {
    const stats = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
    if (/[\\/]$/.test(path) || stats?.isDirectory()) throw new Error('it is a folder');
    if (stats && !stats.isFile()) throw new Error('it is not a plain file');
    if (stats && inputs.some((input) => isInput(stats, input))) throw new Error('it is an input; choose another name');
    const target = stats ? fs.realpathSync(path) : path;
    if (!fs.existsSync(dirname(target))) throw new Error(`the folder ${dirname(target)} does not exist`);
    fs.accessSync(dirname(target), fs.constants.W_OK);
    if (stats) fs.accessSync(target, fs.constants.W_OK);
    return { path, extension, target, mode: stats && Number(stats.mode) & PERMISSION_BITS };
  } catch (error) {
    throw accessError('write', path, error);
  }
}

function discard(temporary: string): void {
  try {
    fs.rmSync(temporary, { force: true });
  } catch {
    // The disk has turned read-only or gone, which the failed write is about to say.
  }
}

/** Synchronous, so that no signal's handler can run while the temporary file exists. */
export function writeOutput({ path, target, mode }: OutputFile, content: string | Uint8Array): void {
  const temporary = join(dirname(target), `.survnet-${process.pid}-${Date.now()}.tmp`);
  let created = false;
  try {
    const descriptor = fs.openSync(temporary, 'wx', mode);
    created = true;
    try {
      fs.writeFileSync(descriptor, content);
      if (mode !== undefined) fs.fchmodSync(descriptor, mode);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    if (created) discard(temporary);
    throw accessError('write', path, error);
  }
}

/** Returns what went wrong. One file that fails must not cost the user the others, or the printed result. */
export async function writeOutputs(
  outputs: readonly OutputFile[],
  contentFor: (extension: string) => string | Promise<string | Uint8Array>,
): Promise<string[]> {
  const writeErrors: string[] = [];
  for (const output of outputs) {
    try {
      writeOutput(output, await contentFor(output.extension));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      writeErrors.push(error.message);
    }
  }
  return writeErrors;
}
