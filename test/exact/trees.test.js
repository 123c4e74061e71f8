import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CostGrid } from '../../dist/exact/cost-grid.js';
import { edgeEngine } from '../../dist/exact/edges/search.js';
import { protectedTrees } from '../../dist/exact/heuristics/protected-trees.js';
import { Incumbent } from '../../dist/exact/incumbent.js';
import { dijkstraSteiner } from '../../dist/exact/trees/dijkstra-steiner.js';
import { flexibleBound } from '../../dist/exact/trees/flexible-bound.js';
import { improveTree } from '../../dist/exact/trees/local-search.js';
import { TerminalSets } from '../../dist/exact/trees/terminal-sets.js';
import { WallFinder } from '../../dist/exact/trees/ties.js';
import { totalCost } from '../../dist/graph/graph.js';
import { solve } from '../../dist/index.js';
import { toInstance } from '../../dist/model/instance.js';
import { heedsSafety } from '../../dist/model/problems.js';
import { finish } from '../../dist/model/task.js';
import { wholePiece } from '../../dist/solve/rewrite.js';
import { cheapest } from '../support/brute-force.js';
import { gridQuestion, networkOf, runAlone, singleSubproblem } from '../support/questions.js';
import { between, knottyGraph, seededRandom, shuffled } from '../support/random.js';

const SIX = ['t0', 't1', 't2', 't3', 't4', 't5'];

async function assertTree(network, terminals, optimum) {
  const { status, cost } = await solve(network, { problem: 'tree', terminals });
  assert.equal(status, 'optimal');
  assert.ok(Math.abs(cost - optimum) <= 1e-10 * optimum, `${cost} is not ${optimum}`);
}

test('a tiny subtree that rounding makes a little too dear is kept', async () => {
  const network = networkOf(`t0-s5:13 t0-s1:10 t0-s4:11 t1-s6:10 t1-s7:11 t1-s5:11 t2-s6:13 t2-s1:12 t2-s0:12 t3-s4:12
    t3-s3:10 t4-s0:11 t4-s3:10 t4-s4:12 t5-s0:13 t5-s6:12 t5-s2:13 s0-s7:11 s1-s4:11 s2-s3:10 s3-s5:9 s6-s5:12 s7-s4:8
    d-u:0.0009999999999994458 b-c:0.0030000000000001137 b-u:0.0009999999999998899 c-a:0.001000000000000334
    b-a:0.0030000000000001137 u-a:0.0009999999999998899 t1-c:0.0009999999999994458 c-d:0.0030000000000001137
    t1-a:0.0020000000000000018 u-s0:12 b-s5:10 c-s1:11 d-s0:12`);
  await assertTree(network, [...SIX, 'u'], 83.003);
});

test('a long path whose sum drifts is kept', async () => {
  const { edges } = networkOf(`t0-s7:12 t0-s6:11 t0-s3:13 t1-s0:13 t1-s5:10 t1-s2:10 t2-s3:11 t2-s5:11 t2-s6:12 t3-s2:13
    t3-s4:11 t3-s5:13 t4-s1:12 t4-s2:11 t4-s4:12 t5-s7:11 t5-s5:10 t5-s3:11 s0-s2:10 s1-s6:9 s2-s4:9 s4-s2:10 s5-s1:10
    s6-s5:12 b0-s0:13`);
  for (const edge of edges) edge.cost *= 1000;
  const rungs = 3000;
  const rail = (rung) => (rung === 0 ? 't1' : `a${rung}`);
  for (let rung = 0; rung <= rungs; rung++) {
    if (rung < rungs) edges.push({ source: rail(rung), target: rail(rung + 1), cost: 1 / 3 });
    if (rung < rungs) edges.push({ source: `b${rung}`, target: `b${rung + 1}`, cost: 2 / 3 });
    edges.push({ source: rail(rung), target: `b${rung}`, cost: 1 / 3 });
  }
  await assertTree({ edges }, [...SIX, rail(rungs)], 87000);
});

test('a saving of one decimal step is found behind a sum that drifts', async () => {
  const { edges } = networkOf('a-p0:4096 p3000-b:2 p3000-c:2 b-c:3 a-b:4397.000001');
  for (let at = 0; at < 3000; at++) edges.push({ source: `p${at}`, target: `p${at + 1}`, cost: 0.1 });
  await assertTree({ edges }, ['a', 'b', 'c'], 4400);
});

test('the search over sets agrees with the edge engine on grids with many terminals', async () => {
  const random = seededRandom(5);
  for (const count of [8, 16, 24, 31, 32, 33, 40, 62, 65]) {
    const { network, terminals } = gridQuestion(random, 11, count);
    const subproblem = singleSubproblem(network, { problem: 'tree', terminals });
    const bySets = await runAlone(subproblem, (...given) => dijkstraSteiner(...given).task);
    const byEdges = await runAlone(subproblem, (...given) => edgeEngine(...given).task);
    assert.deepEqual([bySets.finished, bySets.cost], [true, byEdges.cost], `${count} terminals`);
  }
});

test('sets of terminals get one number each, however they are made', () => {
  const random = seededRandom(6);
  const sets = new TerminalSets(100);
  const members = new Map();
  for (let round = 0; round < 2000; round++) {
    const drawn = shuffled(random, [1, 2, 29, 30, 31, 32, 60, 61, 90, 91, 99]).slice(0, between(random, 2, 6));
    const [a, b, both] = [sets.of(drawn.slice(0, 1)), sets.of(drawn.slice(1)), sets.of(drawn)];
    assert.equal(sets.union(a, b), both);
    assert.deepEqual([sets.areDisjoint(a, b), sets.areDisjoint(a, both)], [true, false]);
    assert.deepEqual([sets.isWithin(b, both), sets.isWithin(both, b)], [true, false]);
    const held = [...Array(100).keys()].filter((terminal) => sets.has(both, terminal));
    assert.deepEqual(new Set(held), new Set(drawn));
    assert.equal(members.get(held.join()) ?? both, both);
    members.set(held.join(), both);
  }
});

test('a wall is as near as the farthest way round it', () => {
  // The subtree a-b is 2 from the street through m, and 3 from that through n. Both lead from the root r to t.
  const network = networkOf('a-b:1 r-m:9 m-t:9 r-n:9 n-t:9 a-m:2 b-n:3 r-u:1');
  const walls = new WallFinder(wholePiece(toInstance(network, { terminals: ['r', 'a', 'b', 'u', 't'] })));
  assert.deepEqual(walls.find([0], [0, 3, 4], 10), { distance: 3, anchor: 4 });
  assert.equal(walls.find([0], [0, 3], 10).distance, 10);
});

test('without a design, no edge is too dear', () => {
  const { graph } = wholePiece(toInstance(networkOf('a-b:1'), { terminals: ['a'] }));
  assert.equal(new Incumbent(graph, new CostGrid(graph.cost)).room(5), Infinity);
});

test('the ascent bounds every flexible design, and can beat the cheapest tree', () => {
  let aboveTree = 0;
  for (let seed = 0; seed < 150; seed++) {
    const { network, terminals } = knottyGraph(seededRandom(seed), { maxEdges: 13 });
    const subproblem = singleSubproblem(network, { problem: 'flexible', terminals });
    if (subproblem === null || !heedsSafety(subproblem.traits)) continue;
    const bound = finish(flexibleBound(subproblem));
    assert.ok(bound <= cheapest(network, { problem: 'flexible', terminals }), `seed ${seed}`);
    if (bound > cheapest(network, { problem: 'tree', terminals })) aboveTree++;
  }
  assert.ok(aboveTree >= 10, `only ${aboveTree}`);
});

test('where most edges are safe, protected trees cost far less than a ring', async () => {
  const random = seededRandom(7);
  const { network, terminals } = gridQuestion(random, 40, 6);
  for (const edge of network.edges) edge.safe = random() < 0.85;
  const subproblem = singleSubproblem(network, { problem: 'flexible', terminals });
  const best = Math.min(...finish(protectedTrees(subproblem)).map((design) => totalCost(subproblem.graph, design)));
  const ring = await solve(network, { problem: 'edge', terminals });
  assert.ok(best < 0.85 * ring.cost, `${best} against ${ring.cost}`);
  const { cost, status } = await solve(network, { problem: 'flexible', terminals, gap: 0.25 });
  assert.ok(status === 'feasible' && cost <= best, `${cost} against ${best}`);
});

test('local search moves a fork, and makes one where two paths meet', () => {
  const network = networkOf('a-x:5 b-x:5 c-x:5 a-y:4 b-y:4 c-y:4 a-b:7 b-c:7');
  const subproblem = wholePiece(toInstance(network, { problem: 'tree', terminals: ['a', 'b', 'c'] }));
  assert.deepEqual(finish(improveTree(subproblem, [0, 1, 2])).sort(), [3, 4, 5]);
  assert.deepEqual(finish(improveTree(subproblem, [6, 7])).sort(), [3, 4, 5]);
});
