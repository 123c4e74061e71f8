import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmdirSync } from 'node:fs';
import { test } from 'node:test';
import Ajv from 'ajv';
import { progressLine } from '../../dist/cli/output/progress.js';
import { startNode, TOWN, workspace } from '../support/command.js';
import { hardQuestion, onceDesigned, preload } from '../support/faults.js';

const POSIX = { skip: process.platform === 'win32' };

const HARD = 'solve grid.csv --terminals-file sites.txt';

for (const signal of ['SIGINT', 'SIGTERM']) {
  test(`${signal} prints and writes the best design so far`, POSIX, async (t) => {
    const { start, read } = workspace(t, hardQuestion());
    const interrupt = onceDesigned(`process.kill(process.pid, '${signal}')`);
    const { status, stdout, stderr } = await start(`${HARD} -o d.json`, interrupt).ended;
    assert.match(stdout, /^Status +a checked design, not proven cheapest \(interrupted\)/);
    assert.match(stderr, /^survnet: warning: .*\n$/);
    assert.deepEqual([status, JSON.parse(read('d.json')).status], [0, 'feasible']);
  });
}

test('a write that fails after the search still leaves the result', POSIX, async (t) => {
  const { start, path, list } = workspace(t, hardQuestion());
  mkdirSync(path('out'));
  const { child, ended } = start(`${HARD} --json -o out/d.csv -o late.csv -o d.json`);
  await once(child.stderr, 'data');
  rmdirSync(path('out'));
  mkdirSync(path('late.csv'));
  child.kill('SIGINT');
  const { status, stdout, stderr } = await ended;
  assert.equal(JSON.parse(stdout).formatVersion, 1);
  assert.match(stderr, /cannot write out\/d.csv.*\n.*cannot write late.csv/);
  assert.deepEqual([status, list()], [2, ['d.json', 'grid.csv', 'late.csv', 'sites.txt', 'town.csv']]);
});

test('a second Ctrl-C exits', POSIX, async (t) => {
  const script = `
    import { abortOnSignals } from '${new URL('../../dist/cli/process/signals.js', import.meta.url)}';
    abortOnSignals(() => console.log('tidied')).onabort = () => console.log('aborted');
    setInterval(() => process.kill(process.pid, 'SIGINT'), 20);`;
  const { child, ended } = startNode(['--input-type=module', '--eval', script]);
  t.after(() => child.kill('SIGKILL'));
  const { status, stdout } = await ended;
  assert.deepEqual([status, stdout], [130, 'aborted\ntidied\n']);
});

test('Ctrl-C while waiting on standard input just exits', POSIX, async (t) => {
  const { child, ended } = workspace(t).start('solve - --terminals a');
  // More than a pipe holds, so the write ends only once the command is reading.
  await new Promise((resolve) => child.stdin.write('a,b,1\n'.repeat(500_000), resolve));
  child.kill('SIGINT');
  assert.deepEqual(await ended, { status: null, signal: 'SIGINT', stdout: '', stderr: '' });
});

test('limits say why the search stopped', async (t) => {
  const { run } = workspace(t, hardQuestion());
  const timed = await run(`${HARD} --time-limit 0`);
  assert.match(timed.stdout, /^Status .*\(stopped at the time limit\)/);
  assert.equal(timed.status, timed.stdout.includes('no design found') ? 4 : 0);
  const close = await run(`${HARD} --gap 1`);
  assert.match(close.stdout, /^Status +a checked design, not proven cheapest \(stopped at the requested gap\)/);
  assert.equal(close.status, 0);
});

test('the time limit ends a wait for input, and no earlier output is left', async (t) => {
  const { start, read } = workspace(t, { 'd.csv': 'old', 'd.html': 'old' });
  const [plain, compared] = await Promise.all([
    start('solve - --time-limit 0.01 -o d.json -o d.csv -o d.txt -o d.html').ended,
    start('solve town.csv --terminals-file - --time-limit 0.01 --compare --json').ended,
  ]);
  assert.match(plain.stdout, /^Status +no design found \(stopped at the time limit, while reading the input\)/);
  assert.deepEqual([plain.status, plain.stderr, read('d.txt'), read('d.html')], [4, '', plain.stdout, '']);
  assert.match(read('d.csv'), /^[^\n]*source,target[^\n]*\n$/);
  const { levels } = JSON.parse(compared.stdout);
  assert.deepEqual([compared.status, levels.length], [4, 5]);
  const fitsSchema = new Ajv({ strict: false }).compile(JSON.parse(readFileSync('schema/result.schema.json', 'utf8')));
  for (const result of [JSON.parse(read('d.json')), ...levels.map((level) => level.result)])
    assert.deepEqual([result.status, fitsSchema(result)], ['unknown', true]);
});

test(
  'the time limit ends the parsing of a large input, but not if it is 0, nor once the search has begun',
  POSIX,
  async (t) => {
    const files = hardQuestion();
    const padding = ' '.repeat(4.1e6);
    const { start } = workspace(t, {
      ...files,
      'sites.txt': files['sites.txt'] + padding,
      'pair.txt': `Mill\nSchool${padding}`,
    });
    const stall = (ms) =>
      preload(`const { decode } = TextDecoder.prototype;
      TextDecoder.prototype.decode = function (...args) {
        const text = decode.apply(this, args);
        if (process.send && text === ${JSON.stringify(TOWN)}) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${ms});
        return text;
      }`);
    const line = 'solve town.csv --terminals-file pair.txt --json --time-limit';
    const [cut, whole, endless] = await Promise.all(
      [start(`${line} 1`, stall(Infinity)), start(`${line} 0`, stall(1200)), start(`${line} 1e9`)].map(
        ({ ended }) => ended,
      ),
    );
    assert.deepEqual(
      [cut.status, cut.stderr],
      [4, 'survnet: note: stopped at the time limit, while reading the input\n'],
    );
    assert.deepEqual(JSON.parse(cut.stdout).terminals, []);
    assert.deepEqual(JSON.parse(whole.stdout).terminals, ['Mill', 'School']);
    assert.deepEqual([endless.status, endless.stderr], [0, '']);

    // The supervisor's clock is made to ring as the search loads its LP solver. SIGTERM follows.
    const ringLate = preload(`const { setTimeout } = globalThis;
    if (!process.send) globalThis.setTimeout = (ring) => {
      process.once('SIGUSR2', () => { ring(); process.emit('SIGTERM', 'SIGTERM'); });
      return setTimeout(() => {});
    }`);
    const searching = onceDesigned("process.kill(process.ppid, 'SIGUSR2')");
    const { status, stdout } = await start(`${HARD} --json --time-limit 1000`, [...ringLate, ...searching]).ended;
    assert.deepEqual([status, JSON.parse(stdout).status], [0, 'feasible']);
  },
);

test('after a few seconds with a design, a terminal is told once that Ctrl-C keeps it', () => {
  process.env.TERM = 'xterm';
  let [written, seconds] = ['', 0];
  const { show } = progressLine({ isTTY: true, columns: 20, write: (text) => (written += text) }, () => seconds);
  const hintsAt = (time, cost) => {
    seconds = time;
    show({ cost, lowerBound: 0, gap: null, seconds });
    return written.match(/Ctrl-C stops the search and keeps the best design so far\.\n/g)?.length ?? 0;
  };
  assert.deepEqual([hintsAt(1, 9), hintsAt(4, null), hintsAt(5, 9), hintsAt(6, 8)], [0, 0, 1, 1]);
});

test('a terminal gets one line of progress that fits and is cleared; a pipe gets none', () => {
  process.env.TERM = 'xterm';
  const shown = (screen) => {
    const written = [];
    const { show, clear } = progressLine({ ...screen, write: (text) => written.push(text) }, () => 1.5);
    show({ cost: null, lowerBound: 0, gap: null, seconds: 0 });
    show({ cost: 200, lowerBound: 150, gap: 0.25, seconds: 1 });
    clear();
    return written.join('').split('\r\x1b[K');
  };
  const [, first, second, last] = shown({ isTTY: true, columns: 80 });
  assert.match(first, /^no design yet +bound 0 /);
  assert.match(second, /^cost 200 +bound 150 +gap 25.00% +[\d.]+ s/);
  assert.equal(last, '');
  assert.ok(shown({ isTTY: true, columns: 20 }).every((line) => line.length < 20));
  assert.deepEqual(shown({ isTTY: false }), ['']);
});
