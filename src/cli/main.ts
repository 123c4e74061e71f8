#!/usr/bin/env node
/** The command's entry. It starts a second process only on meeting an input that calls for one. */
import { beCautious, NeedsSupervision } from './input-bytes.js';
import { launch } from './launch.js';
import { run } from './program.js';

async function main(args: readonly string[]): Promise<number> {
  beCautious();
  try {
    return await run(args);
  } catch (error) {
    if (!(error instanceof NeedsSupervision)) throw error;
    return (await import('./supervise.js')).supervise(args, error.taken);
  }
}

await launch(() => main(process.argv.slice(2)));
