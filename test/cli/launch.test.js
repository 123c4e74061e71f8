import assert from 'node:assert/strict';
import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { startNode, workspace } from '../support/command.js';

const EXAMPLE = ['solve', 'examples/valley.csv', '--terminals-file', 'examples/valley-sites.txt'];

test('saved bytecode is shared by runs, and is passed over when it cannot be used', async (t) => {
  const { path } = workspace(t);
  const inBin = (name) => path(`dist/bin/${name}`);
  cpSync('dist/bin', inBin(''), { recursive: true, filter: (file) => !file.endsWith('.cache') });
  cpSync('package.json', path('package.json'));
  symlinkSync(resolve('node_modules'), path('node_modules'), 'junction');

  const saved = ['bundle.js', 'highs.js'].map((name) => `${name}-${process.version}-${process.arch}.cache`);
  const versions = () => saved.map((name) => statSync(inBin(name)).ino);
  const env = { ...process.env, NODE_OPTIONS: '' };
  async function solve() {
    const { status, stdout, stderr } = await startNode([inBin('survnet.js'), ...EXAMPLE], { env }).ended;
    assert.deepEqual([status, stderr], [0, '']);
    assert.match(stdout, /^Cost +8000$/m);
    return stdout;
  }
  const assertNoDrafts = () =>
    assert.deepEqual(
      readdirSync(inBin('')).filter((name) => name.endsWith('.cache')),
      saved,
    );

  await t.test('first runs save it together, and the next leaves it alone', async () => {
    await Promise.all([solve(), solve()]);
    assertNoDrafts();
    const before = versions();
    await solve();
    assert.deepEqual(versions(), before);
  });

  await t.test('an edit of the same length takes effect, and a cache that was cut short is replaced', async () => {
    writeFileSync(
      inBin('bundle.js'),
      readFileSync(inBin('bundle.js'), 'utf8').replaceAll('proven optimal', 'PROVEN OPTIMAL'),
    );
    const cutSize = statSync(inBin(saved[1])).size - 1000;
    truncateSync(inBin(saved[1]), cutSize);
    assert.match(await solve(), /PROVEN OPTIMAL/);
    assert.notEqual(statSync(inBin(saved[1])).size, cutSize);
  });

  await t.test('a cache that can be neither read nor written is no fault', async () => {
    rmSync(inBin(saved[0]));
    mkdirSync(inBin(saved[0]));
    await solve();
    assertNoDrafts();
  });
});
