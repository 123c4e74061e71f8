/**
 * Loads a CommonJS file with the bytecode that an earlier run saved, since compiling takes much of a short run.
 * Without a cache that fits, the file is compiled as usual.
 */
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';

type ModuleBody = (...variables: unknown[]) => void;

/** A cache begins with the source that it was made from, because V8 itself compares only the length. */
function readBytecode(cache: string, source: Buffer): Buffer | undefined {
  try {
    const bytes = readFileSync(cache);
    return source.equals(bytes.subarray(0, source.length)) ? bytes.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Other runs see the whole cache or none, even after a power cut. V8 would trust damaged bytecode. */
function writeBytecode(cache: string, source: Buffer, script: Script): void {
  const draft = `${cache}.${Math.random()}.cache`;
  try {
    // In a read-only folder this fails before the bytecode is gathered, which takes longer.
    writeFileSync(draft, source, { flag: 'wx' });
    writeFileSync(draft, script.createCachedData(), { flag: 'a', flush: true });
    renameSync(draft, cache);
  } finally {
    rmSync(draft, { force: true });
  }
}

export class CodeCache {
  private readonly folder: string;
  private readonly missed: (() => void)[] = [];

  constructor(folder: string) {
    this.folder = folder;
  }

  /** Returns the file's exports. */
  load(file: string, require: (id: string) => unknown): unknown {
    const source = readFileSync(file);
    const cache = join(this.folder, `${basename(file)}-${process.version}-${process.arch}.cache`);
    const text = `(function (exports, module, require, __filename, __dirname) {${source.toString()}\n})`;
    const script = new Script(text, { filename: file, cachedData: readBytecode(cache, source) });
    if (script.cachedDataRejected !== false) this.missed.push(() => writeBytecode(cache, source, script));
    const module = { exports: {} };
    (script.runInThisContext() as ModuleBody)(module.exports, module, require, file, dirname(file));
    return module.exports;
  }

  /** Saves what had to be compiled, with every function that has been called so far. */
  save(): void {
    try {
      for (const write of this.missed) write();
    } catch {
      // A folder that cannot be written to goes without.
    }
  }
}
