/** Runs the built command in a scratch folder. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ENGINE_FLAGS } from '../../dist/cli/launch/tune-engine.js';

const MAIN = fileURLToPath(new URL('../../dist/bin/survnet.js', import.meta.url));

/** A ring through Mill, Ford, School and Clinic that costs 14, a dear chord, and Farm behind a bridge. */
export const TOWN = `source,target,cost
Mill,Ford,2
Ford,School,3
School,Clinic,4
Clinic,Mill,5
Mill,School,20
Clinic,Gate,1
Gate,Farm,6
`;

/** Starts Node. `ended` resolves with the exit status or signal, and all that was printed. */
export function startNode(args, options) {
  const child = spawn(process.execPath, args, options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = new Promise((resolve) => child.on('close', (status, signal) => resolve({ status, signal, ...output })));
  return { child, ended };
}

/** Runs the text of a module in a process of its own, with the engine tuned as it is for the tests. */
export const runScript = (script, nodeArgs = [], args = []) =>
  startNode([...ENGINE_FLAGS, ...nodeArgs, '--input-type=module', '--eval', script, ...args]).ended;

/** A folder with town.csv and `files`, removed when test `t` ends. Arguments are an array, or split at spaces. */
export function workspace(t, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'survnet-'));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  for (const [name, content] of Object.entries({ 'town.csv': TOWN, ...files })) writeFileSync(path(name), content);

  function start(args, nodeArgs = []) {
    const started = startNode([...nodeArgs, MAIN, ...(Array.isArray(args) ? args : args.split(' '))], { cwd: folder });
    t.after(() => started.child.kill('SIGKILL'));
    return started;
  }

  function run(args, input) {
    const { child, ended } = start(args);
    child.stdin.end(input);
    return ended;
  }

  return { path, start, run, read: (name) => readFileSync(path(name), 'utf8'), list: () => readdirSync(folder).sort() };
}

export function assertBadInput({ status, stdout, stderr }, pattern) {
  assert.match(stderr, /^survnet: [^\n]+\n$/);
  assert.match(stderr, pattern);
  assert.equal(stdout, '');
  assert.equal(status, 2);
}

/** Starts `survnet ui` in a workspace, and resolves once it serves. */
export async function startPlanner({ start }, args) {
  const started = start(args);
  const [output] = await Promise.race([
    once(started.child.stdout, 'data'),
    started.ended.then(({ stderr }) => [stderr]),
  ]);
  return { ...started, url: /http:\S+/.exec(output)?.[0] ?? assert.fail(output) };
}
