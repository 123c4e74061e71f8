import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edgeEngine } from '../../dist/exact/edges/search.js';
import { leafSetOf, makeColumn } from '../../dist/exact/paths/columns.js';
import { Master } from '../../dist/exact/paths/lp/master.js';
import { blossomRow, coefficient, splitRow } from '../../dist/exact/paths/lp/rows.js';
import { buildPricingProblem } from '../../dist/exact/paths/pricing-problem.js';
import { foreseeTolls } from '../../dist/exact/paths/pricing/pockets.js';
import { Pricer } from '../../dist/exact/paths/pricing/pricer.js';
import { Prices } from '../../dist/exact/paths/pricing/prices.js';
import { lightestTree } from '../../dist/exact/paths/pricing/steiner-tree.js';
import { Stems } from '../../dist/exact/paths/pricing/stems.js';
import { Restrictions } from '../../dist/exact/paths/restrictions.js';
import { searchPaths } from '../../dist/exact/solve-rings.js';
import { finish } from '../../dist/model/task.js';
import { gridQuestion, networkOf, runAlone, singleSubproblem } from '../support/questions.js';
import { between, pick, seededRandom, shuffled } from '../support/random.js';

const byEdges = (subproblem, incumbent) => edgeEngine(subproblem, incumbent).task;
const blossomsAdded = (addRows) =>
  addRows.mock.calls.flatMap((call) => call.arguments[0]).filter(({ kind }) => kind === 'blossom');

test('blossoms prove a prism without branching, though its half-weight triangles cost less', async (context) => {
  const prism = networkOf('a-b:10 b-c:10 c-a:10 x-y:10 y-z:10 z-x:10 a-x:1 b-y:2 c-z:3');
  const restrict = context.mock.method(Master.prototype, 'restrict');
  const subproblem = singleSubproblem(prism, { problem: 'node', terminals: [...'abcxyz'] });
  const { cost, finished } = await runAlone(subproblem, searchPaths);
  assert.deepEqual([cost, finished], [43, true]);
  assert.ok(restrict.mock.calls.every((call) => call.arguments[0].named.size === 0));
});

test('blossoms cut off no design', async (context) => {
  const addRows = context.mock.method(Master.prototype, 'addRows');
  for (let seed = 0; seed < 24; seed++) {
    const { network, terminals } = gridQuestion(seededRandom(seed), 6, 14);
    const subproblem = singleSubproblem(network, { problem: ['node', 'edge', 'multi'][seed % 3], terminals });
    const paths = await runAlone(subproblem, searchPaths);
    assert.deepEqual([paths.cost, paths.finished], [(await runAlone(subproblem, byEdges)).cost, true], `seed ${seed}`);
  }
  assert.ok(blossomsAdded(addRows).some(({ edge }) => edge >= 0));
  assert.ok(blossomsAdded(addRows).some(({ edge }) => edge < 0));
});

test('a guarded blossom holds for a design that doubles its teeth', () => {
  // Terminals 3, 4 and 5 each hang on one corner of a triangle by two paths, and the handle is those three.
  const teeth = [0, 1, 2].map((corner) => leafSetOf([corner, corner + 3]));
  const sides = [0, 1, 2].map((corner) => leafSetOf([corner, (corner + 1) % 3]));
  const row = blossomRow(6, { handle: [3, 4, 5], teeth, edge: -1 }, true);
  const columns = [...teeth, ...teeth, ...sides].map((leafSet) => ({ leafSet, elements: new Int32Array() }));
  assert.deepEqual([columns.reduce((sum, column) => sum + coefficient(row, column), 0), row.rhs], [9, 8]);
});

test('the proof does not need the blossoms that tangle pricing', async (context) => {
  const retire = context.mock.method(Master.prototype, 'retire');
  context.mock.method(Stems.prototype, 'tangled', function () {
    return this.prices.blossoms.map(({ row }) => row);
  });
  for (let seed = 0; seed < 12; seed++) {
    const { network, terminals } = gridQuestion(seededRandom(seed), 6, 14);
    const subproblem = singleSubproblem(network, { problem: 'node', terminals });
    const paths = await runAlone(subproblem, searchPaths);
    assert.deepEqual([paths.cost, paths.finished], [(await runAlone(subproblem, byEdges)).cost, true], `seed ${seed}`);
  }
  assert.ok(retire.mock.calls.some(({ result }) => result > 0));
});

/** Prices on overlapping blossoms and on degrees, in proportions that no LP would choose. */
function randomDuals(random, { terminals, graph }) {
  const all = [...terminals.keys()];
  const blossoms = Array.from({ length: between(random, 1, 5) }, () => {
    const order = shuffled(random, all);
    const size = between(random, 2, 5);
    const edge = random() < 0.6 ? pick(random, [...graph.cost.keys()]) : -1;
    const tooth = () => leafSetOf([pick(random, order.slice(0, size)), pick(random, order.slice(size))]);
    const teeth = new Map(Array.from({ length: between(random, 0, 2) }, tooth).map((each) => [each.key, each]));
    const blossom = { handle: order.slice(0, size), teeth: [...teeth.values()], edge };
    return { row: blossomRow(all.length, blossom, random() < 0.3), price: 20 * random() };
  });
  return [...blossoms, ...all.map((leaf) => ({ row: splitRow(all.length, [leaf]), price: 3 * random() }))];
}

/** Sites with two legs each on a small web of optional nodes, so that trees cost little more than their paths. */
function webPricing(random) {
  const { network } = gridQuestion(random, 3, 0, () => between(random, 1, 4));
  const terminals = [...'abcdefg'];
  for (const source of terminals)
    for (const target of shuffled(random, [...Array(9).keys()]).slice(0, 2))
      network.edges.push({ source, target, cost: between(random, 15, 20) });
  return finish(buildPricingProblem(singleSubproblem(network, { problem: 'node', terminals })));
}

function priceAll(pricing, duals) {
  const toll = new Float64Array(pricing.graph.cost.length + pricing.graph.nodeCount);
  const pricer = new Pricer(new Prices(pricing, duals, new Restrictions([]), toll), 1e-9);
  finish(pricer.pricePaths());
  const hasPaths = pricer.columns.length > 0;
  const isProof = !hasPaths && finish(pricer.priceTrees(() => true)).pricedAll && pricer.columns.length === 0;
  return { pricer, hasPaths, isProof };
}

test('under any prices on blossoms, pricing overlooks no tree', () => {
  let heldByTrees = 0;
  for (let seed = 0; seed < 120; seed++) {
    const random = seededRandom(seed);
    const pricing = webPricing(random);
    const duals = randomDuals(random, pricing);
    const scaled = (factor) => duals.map(({ row, price }) => ({ row, price: factor * price }));
    // The highest multiple of the duals under which pricing finds nothing is where it would overlook a tree.
    let [low, high] = [0, 16];
    while (high - low > 1e-3) {
      if (priceAll(pricing, scaled((low + high) / 2)).isProof) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    if (!priceAll(pricing, scaled(high)).hasPaths) heldByTrees++;
    const { prices } = priceAll(pricing, scaled(low)).pricer;
    for (let set = 0; set < 2 ** pricing.terminals.length; set++) {
      const leafSet = leafSetOf([...pricing.terminals.keys()].filter((terminal) => set & (1 << terminal)));
      if (leafSet.leaves.length < 3) continue;
      const tolls = prices.ownTolls(leafSet);
      prices.swapTolls(tolls);
      const tree = finish(lightestTree(pricing, prices.toll, leafSet.leaves, Infinity));
      prices.swapTolls(tolls);
      const column = makeColumn(pricing, leafSet, tree.edges);
      const byRows = scaled(low).reduce((rest, { row, price }) => rest - price * coefficient(row, column), column.cost);
      assert.ok(Math.abs(byRows - (tree.weight - prices.fullPrize(leafSet))) < 1e-6, `seed ${seed}, ${leafSet.key}`);
      assert.ok(byRows > -1e-6, `seed ${seed}: a tree on ${leafSet.key} was overlooked`);
    }
  }
  assert.ok(heldByTrees > 20, `${heldByTrees}`);
});

test('distances that foresee tolls are closer, and never too long', () => {
  const random = seededRandom(1);
  const { network, terminals } = gridQuestion(random, 40, 12);
  const subproblem = singleSubproblem(network, { problem: 'edge', terminals });
  const pricing = finish(buildPricingProblem(subproblem));
  const { graph } = pricing;
  const isNearTerminal = (edge) => pricing.reach.some((distances) => distances[graph.source[edge]] < 120);
  const tolls = graph.cost.map((_, edge) => (isNearTerminal(edge) ? between(random, 0, 900) : 0));
  const prizes = pricing.between.map((row, a) => row.map((length, b) => (a === b ? 0 : length + 500)));
  const { reach } = foreseeTolls(pricing, tolls, prizes, []);
  let closer = 0;
  pricing.terminals.forEach((root, from) => {
    if (reach[from].some((distance, node) => distance > pricing.reach[from][node])) closer++;
    assert.equal(reach[from][root], 0);
    for (let node = 0; node < graph.nodeCount; node++) {
      if (pricing.terminalAt[node] >= 0 && node !== root) continue;
      for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
        const edge = graph.arcEdge[arc];
        assert.ok(reach[from][graph.arcHead[arc]] <= reach[from][node] + graph.cost[edge] + tolls[edge]);
      }
    }
  });
  assert.ok(closer > 6, `${closer}`);
});
