// Runs the test files that are named, or else all of them, on every core.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { sep } from 'node:path';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { ENGINE_FLAGS } from '../dist/cli/launch/tune-engine.js';

/**
 * The files of each entry share a process, which then loads and compiles the library only once. They start first, so
 * that no core waits for one at the end.
 */
const SHARING_FOLDERS = [
  ['web'],
  ['exact'],
  ['formats'],
  ['docs'],
  ['algebraic'],
  ['verify', 'analysis', 'bill', 'geometry', 'model', 'planning', 'report', 'package'],
];

function allFiles() {
  const files = readdirSync('test', { recursive: true }).filter((file) => file.endsWith('.test.js'));
  const paths = files.sort().map((file) => `test/${file.replaceAll(sep, '/')}`);
  const inFolder = (folder) => paths.filter((path) => path.startsWith(`test/${folder}/`));
  const together = (folders) => {
    const path = `build/test/${folders[0]}.js`;
    mkdirSync('build/test', { recursive: true });
    writeFileSync(
      path,
      folders
        .flatMap(inFolder)
        .map((file) => `import '../../${file}';\n`)
        .join(''),
    );
    return path;
  };
  const placed = SHARING_FOLDERS.flat().flatMap(inFolder);
  return [...SHARING_FOLDERS.map(together), ...paths.filter((path) => !placed.includes(path))];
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
