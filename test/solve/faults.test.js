import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadHighs } from '../../dist/exact/linear-program.js';
import { solve, verify } from '../../dist/index.js';
import { runScript } from '../support/command.js';
import { abort, interceptLp, lpQuestion } from '../support/faults.js';

const { network, terminals } = lpQuestion();
const PROBLEMS = ['node', 'edge', 'cycle', 'flexible'];
const sound = {};
for (const problem of PROBLEMS) sound[problem] = await solve(network, { terminals, problem });

function assertBrokeDown(result, kind, words) {
  const optimum = sound[result.problem].cost;
  assert.deepEqual([result.status, result.breakdown], ['feasible', kind]);
  assert.match(result.notices.join(), words);
  assert.ok(verify(network, result).valid);
  assert.ok(result.lowerBound <= optimum && optimum <= result.cost && result.gap > 0);
}

test('an LP solver that aborts at any call leaves a true result, and does not harm the next solve', async () => {
  for (const problem of PROBLEMS) {
    for (const [method, at] of [
      ['run', 1],
      ['run', 2],
      ['run', 3],
      ['addRows', 1],
      ['addCols', 1],
      ['getSolution', 2],
    ]) {
      // Once it has aborted, it always does.
      await interceptLp(method, (call) => (call >= at ? abort() : undefined));
      assertBrokeDown(await solve(network, { terminals, problem }), 'lp-failure', /LP solver failed.*Aborted/);
    }
    assert.deepEqual(await solve(network, { terminals, problem }), sound[problem]);
  }
});

test('an LP solver that only reports errors proves nothing', async (t) => {
  t.after(await interceptLp('run', (_, highs) => ({ status: highs.constants.status.error })));
  assertBrokeDown(await solve(network, { terminals }), 'lp-failure', /no answer/);
});

test('an LP solver whose memory is used up is replaced', async (t) => {
  const grow = t.mock.method(WebAssembly.Memory.prototype, 'grow', () => assert.fail('no more'));
  await interceptLp('run', (call, highs) => {
    if (call === 2) for (let size = 2 ** 20; size >= 256; size /= 2) while (highs._malloc(size) !== 0);
  });
  assertBrokeDown(await solve(network, { terminals }), 'lp-failure', /out of memory/);
  grow.mock.restore();
  assert.deepEqual(await solve(network, { terminals }), sound.node);
});

test('an LP solver that cannot be loaded is tried again next time', async (t) => {
  await interceptLp('run', abort);
  await solve(network, { terminals });
  const load = t.mock.method(WebAssembly, 'instantiate', () => Promise.reject(new RangeError('Out of memory')));
  assertBrokeDown(await solve(network, { terminals }), 'out-of-memory', /LP solver/);
  load.mock.restore();
  assert.deepEqual(await solve(network, { terminals }), sound.node);
});

test('solves at once give what each gives alone, even if one is aborted or breaks the LP solver', async () => {
  const all = () => PROBLEMS.map((problem) => solve(network, { terminals, problem }));
  const stopped = solve(network, { terminals, problem: 'flexible', signal: AbortSignal.timeout(1) });
  assert.deepEqual(await Promise.all(all()), Object.values(sound));
  await stopped;

  // All four have the runtime in hand before the first of them calls it.
  await interceptLp('run', abort);
  const results = await Promise.all(all());
  assert.equal(results.filter(({ breakdown }) => breakdown).length, 1);
  for (const result of results) if (!result.breakdown) assert.deepEqual(result, sound[result.problem]);
});

/** Solves with the `at`-th Float64Array refused, and counts them. */
async function solveRefusing(at, options, error = new RangeError('Array buffer allocation failed')) {
  const original = Float64Array;
  let count = 0;
  const construct = (target, args) => {
    if (++count === at) throw error;
    return new target(...args);
  };
  globalThis.Float64Array = new Proxy(original, { construct });
  const outcome = await solve(network, options).catch((thrown) => thrown);
  globalThis.Float64Array = original;
  return { outcome, count };
}

test('an allocation that fails at any point gives a true result or too-large', async () => {
  const methods = [{ terminals }, { terminals: terminals.slice(0, 4), method: 'algebraic', problem: 'cycle', seed: 1 }];
  for (const options of methods) {
    const { cost: optimum } = await solve(network, { ...options, method: 'exact' });
    const { count } = await solveRefusing(0, options);
    const seen = new Set();
    for (let at = 1; at <= count; at = Math.ceil(1.5 * at)) {
      const { outcome } = await solveRefusing(at, options);
      seen.add(outcome.code ?? outcome.status);
      if (outcome instanceof Error) assert.match(`${outcome.code} ${outcome.message}`, /^too-large memory ran out/);
      else if (outcome.status === 'optimal') assert.equal(outcome.cost, optimum);
      else {
        assert.deepEqual([outcome.breakdown, outcome.guarantee], ['out-of-memory', null]);
        assert.ok(outcome.lowerBound <= optimum && (outcome.status === 'unknown' || verify(network, outcome).valid));
      }
    }
    assert.ok(seen.has('too-large') && seen.has('feasible'), [...seen].join());
  }
});

test("a fault of survnet's own, or of a callback, is not passed off as a breakdown", async () => {
  const [bug, options] = [new TypeError('a bug'), { terminals, problem: 'tree' }];
  const { count } = await solveRefusing(0, options);
  assert.equal((await solveRefusing(count - 1, options, bug)).outcome, bug);
  await assert.rejects(solve(network, { terminals, onProgress: () => assert.fail(bug) }), bug);
});

test('a thousand solves, some stopped early, grow neither the heap nor the LP solver', async () => {
  const script = `
    import { loadHighs } from './dist/exact/linear-program.js';
    import { solve } from './dist/index.js';
    import { interceptLp } from './test/support/faults.js';
    import { grid } from './test/support/grid.js';
    const highs = await loadHighs();
    const { signal } = new AbortController();
    let runs = 0;
    await interceptLp('run', () => void runs++);
    async function measureAfter(solves) {
      for (let round = 0; round < solves; round++) {
        let at = round % 20;
        const network = grid(4, () => 1 + (at++ ** 2 % 7));
        const problem = ['node', 'edge', 'cycle', 'multi'][round % 4];
        await solve(network, { terminals: ['0.0', '0.3', '3.0', '3.3', '1.2'], problem, signal, gap: round % 5 ? 0 : 0.1 });
      }
      for (const _ of [1, 2]) await new Promise((resume) => setTimeout(resume, 0, gc()));
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      return { heapUsed, arrayBuffers, wasm: highs.memoryBytes };
    }
    console.log(JSON.stringify([await measureAfter(300), await measureAfter(1000), runs]));`;
  const { stdout, stderr } = await runScript(script, ['--expose-gc']);
  assert.equal(stderr, '');
  const [before, after, runs] = JSON.parse(stdout);
  assert.ok(runs > 1000);
  assert.equal(after.wasm, before.wasm);
  // Compiled code still grows a little. A leak of 2 kB for each solve would exceed this.
  assert.ok(after.heapUsed + after.arrayBuffers - before.heapUsed - before.arrayBuffers < 2e6, stdout);
});

test('every LP is freed, however its solve ends', async (t) => {
  const created = t.mock.method(await loadHighs(), 'createModel');
  await solve(network, { terminals, problem: 'flexible' });
  const controller = new AbortController();
  t.after(await interceptLp('run', () => controller.abort()));
  assert.equal((await solve(network, { terminals, signal: controller.signal })).status, 'feasible');
  assert.ok(created.mock.calls.length > 1 && created.mock.calls.every(({ result }) => result.disposed));
});
