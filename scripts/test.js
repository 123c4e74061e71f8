// Runs the test files that are named, or else all of them, on every core.
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { sep } from 'node:path';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { ENGINE_FLAGS } from '../dist/cli/launch/tune-engine.js';

/** The long files are in these folders. They start first, so that no core waits for one at the end. */
const SLOW_FOLDERS = ['web', 'docs', 'exact', 'algebraic', 'cli'];

function allFiles() {
  const files = readdirSync('test', { recursive: true }).filter((file) => file.endsWith('.test.js'));
  const inFolder = (folder) => files.filter((file) => file.startsWith(folder + sep)).sort();
  return [...new Set([...SLOW_FOLDERS.flatMap(inFolder), ...files.sort()])].map((file) => `test${sep}${file}`);
}

// Node parses these certificates at every start, which can double a short command's time. No test uses TLS.
delete process.env.NODE_EXTRA_CA_CERTS;

// Each file's process inherits these. Most are short, like the command's, and no core is free to help with garbage.
process.execArgv.push(...ENGINE_FLAGS, '--single-threaded-gc');

const named = process.argv.slice(2);
run({ files: named.length > 0 ? named : allFiles(), concurrency: availableParallelism() })
  .on('test:fail', ({ todo }) => {
    if (!todo) process.exitCode = 1;
  })
  .compose(new spec())
  .pipe(process.stdout);
