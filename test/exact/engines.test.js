// `solve` lets engines cover for one another, and its first designs are often optimal. Here each stands alone.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edgeEngine } from '../../dist/exact/edges/search.js';
import { buildPricingProblem } from '../../dist/exact/paths/pricing-problem.js';
import { leafSetOf } from '../../dist/exact/paths/columns.js';
import { Master } from '../../dist/exact/paths/lp/master.js';
import { Pricer } from '../../dist/exact/paths/pricing/pricer.js';
import { lightestTree } from '../../dist/exact/paths/pricing/steiner-tree.js';
import { withRelaxation } from '../../dist/exact/paths/root.js';
import { PathSearch } from '../../dist/exact/paths/search.js';
import { dijkstraSteiner } from '../../dist/exact/trees/dijkstra-steiner.js';
import { solve } from '../../dist/index.js';
import { cheapest } from '../support/brute-force.js';
import { gridQuestion, networkOf, runAlone, singleSubproblem } from '../support/questions.js';
import { between, knottyGraph, seededRandom } from '../support/random.js';

function* byPaths(subproblem, incumbent) {
  const pricing = yield* buildPricingProblem(subproblem);
  yield* withRelaxation(pricing, incumbent, (relaxation) => new PathSearch(relaxation, incumbent).run());
}
const byEdges = (subproblem, incumbent) => edgeEngine(subproblem, incumbent).task;
const bySets = (subproblem, incumbent) => dijkstraSteiner(subproblem, incumbent).task;

const ENGINES = [
  ['path', byPaths, ['node', 'edge', 'multi', 'cycle']],
  ['edge', byEdges, ['node', 'edge', 'multi', 'cycle', 'flexible', 'tree']],
  ['set', bySets, ['tree']],
];

/** The engines are asked the same questions, so each optimum is worked out once. */
const optima = new Map();
function optimumOf(question, find) {
  if (!optima.has(question)) optima.set(question, find());
  return optima.get(question);
}

for (const [name, engine, problems] of ENGINES) {
  test(`the ${name} engine alone agrees with brute force`, async () => {
    for (const problem of problems) {
      let tried = 0;
      for (let seed = 0; tried < 40; seed++) {
        const costs = ['whole', 'unit', 'with-zeros', 'unequal-whole'][seed % 4];
        const { network, terminals } = knottyGraph(seededRandom(seed), {
          costs,
          maxEdges: problem === 'multi' ? 12 : 16,
        });
        const subproblem = singleSubproblem(network, { problem, terminals });
        if (subproblem === null) continue;
        const { cost, finished } = await runAlone(subproblem, engine);
        const question = `${problem}, seed ${seed}`;
        const optimum = optimumOf(question, () => cheapest(network, { problem, terminals }));
        assert.deepEqual([cost, finished], [optimum ?? Infinity, true], question);
        tried++;
      }
    }
  });

  test(`the ${name} engine alone agrees with solve on grids`, async () => {
    for (const problem of problems) {
      for (let seed = 0; seed < 5; seed++) {
        const { network, terminals } = gridQuestion(seededRandom(seed), 8, 9);
        const { cost, finished } = await runAlone(singleSubproblem(network, { problem, terminals }), engine);
        const solved = await optimumOf(`${problem}, grid ${seed}`, () => solve(network, { problem, terminals }));
        assert.deepEqual([cost, finished], [solved.cost ?? Infinity, true]);
      }
    }
  });
}

/** Terminals with two or three legs each on a ring of hubs: the best designs hold trees with many leaves. */
function hubQuestion(random) {
  const hubs = between(random, 4, 7);
  const terminals = ['a', 'b', 'c', 'd', 'e', 'f'];
  const edges = [];
  const join = (source, target) => edges.push({ source, target, cost: between(random, 1, 30) });
  for (let hub = 0; hub < hubs; hub++) join(hub, (hub + 1) % hubs);
  for (const terminal of terminals) {
    const first = between(random, 0, hubs - 1);
    for (let leg = between(random, 2, 3); leg > 0; leg--) join(terminal, (first + leg) % hubs);
  }
  return { network: { edges }, terminals };
}

test('when tree pricing finds nothing, no set of leaves has a tree that pays off', async (context) => {
  const { priceTrees } = Pricer.prototype;
  let [proofs, largeTrees] = [0, 0];
  context.mock.method(Pricer.prototype, 'priceTrees', function* (goesOn) {
    const outcome = yield* priceTrees.call(this, goesOn);
    const { pricing, prices } = this;
    largeTrees += this.columns.filter(({ leafSet }) => leafSet.leaves.length > 3).length;
    if (this.columns.length > 0 || !outcome.pricedAll) return outcome;
    proofs++;
    for (let set = 0; set < 2 ** pricing.terminals.length; set++) {
      const leafSet = leafSetOf([...pricing.terminals.keys()].filter((terminal) => set & (1 << terminal)));
      if (leafSet.leaves.length < 3 || prices.restrictions.named.get(leafSet.key)?.banned) continue;
      const tolls = prices.ownTolls(leafSet);
      prices.swapTolls(tolls);
      const tree = yield* lightestTree(pricing, prices.toll, leafSet.leaves, prices.fullPrize(leafSet) - 0.01);
      prices.swapTolls(tolls);
      assert.equal(tree, undefined, `a tree on ${leafSet.key} was overlooked`);
    }
    return outcome;
  });

  for (let seed = 0; proofs < 250; seed++) {
    const { network, terminals } = hubQuestion(seededRandom(seed));
    const subproblem = singleSubproblem(network, { problem: ['node', 'edge', 'multi'][seed % 3], terminals });
    const [paths, edges] = [await runAlone(subproblem, byPaths), await runAlone(subproblem, byEdges)];
    assert.deepEqual([paths.cost, paths.finished], [edges.cost, true], `seed ${seed}`);
  }
  assert.ok(largeTrees > 0);
});

test('combs cut off no round trip', async (context) => {
  const addRows = context.mock.method(Master.prototype, 'addRows');
  const combs = () => addRows.mock.calls.flatMap((call) => call.arguments[0]).filter(({ kind }) => kind === 'comb');
  for (let seed = 0; seed < 40; seed++) {
    const random = seededRandom(seed);
    const terminals = [...Array(12).keys()];
    const edges = terminals.flatMap((source) =>
      terminals.slice(0, source).map((target) => ({ source, target, cost: between(random, 1, 99) })),
    );
    const subproblem = singleSubproblem({ edges }, { problem: 'cycle', terminals });
    assert.equal(
      (await runAlone(subproblem, byPaths)).cost,
      (await runAlone(subproblem, byEdges)).cost,
      `seed ${seed}`,
    );
  }
  assert.ok(combs().length > 0);
});

test('a design that needs two trees of five leaves is found', async () => {
  const legs = [...'abcde'].map((site, at) => `${site}-north:${at + 1} ${site}-south:${10 - at}`);
  const result = await solve(networkOf(`${legs.join(' ')} north-south:1`), { terminals: [...'abcde'] });
  assert.deepEqual([result.status, result.cost, result.edges.length], ['optimal', 55, 10]);
});

test('the protected path for two terminals agrees with the edge engine', async () => {
  let collapsed = 0;
  for (let seed = 0; seed < 25; seed++) {
    const { network, terminals } = gridQuestion(seededRandom(seed), 9, 2);
    const [from, to] = terminals;
    // A third terminal on a free, safe ring through the second changes nothing but the route through the solver.
    const twin = networkOf(`${to}=twin:0`).edges;
    const neighbours = network.edges.filter(({ source, target }) => source === to || target === to);
    const dear = { source: 'twin', target: neighbours[0].source + neighbours[0].target - to, cost: 1e6 };
    const subproblem = singleSubproblem(
      { edges: [...network.edges, ...twin, dear] },
      { problem: 'flexible', terminals: [from, to, 'twin'] },
    );
    const result = await solve(network, { problem: 'flexible', terminals });
    assert.deepEqual(
      [result.status, result.cost],
      ['optimal', (await runAlone(subproblem, byEdges)).cost],
      `seed ${seed}`,
    );
    if (result.cost < (await solve(network, { problem: 'edge', terminals })).cost) collapsed++;
  }
  assert.ok(collapsed > 5);
});
