import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edgeEngine } from '../../dist/exact/edges/search.js';
import { searchPaths } from '../../dist/exact/solve-rings.js';
import { solve } from '../../dist/index.js';
import { gridQuestion, networkOf, runAlone, subproblemOf } from '../support/questions.js';
import { between, knottyGraph, randomMultigraph, seededRandom } from '../support/random.js';
import { cheapestWithRoles, isRoleDesign, randomRoles, skipping } from '../support/roles.js';
import { randomMap, sharedFailures } from '../support/shared-risks.js';

const PROBLEMS = ['node', 'edge', 'flexible', 'multi', 'cycle', 'tree'];

async function assertOptimal(network, requirement, message) {
  const optimum = cheapestWithRoles(network, requirement);
  const { status, cost, forgone = 0, skipped = [], edges, lowerBound } = await solve(network, requirement);
  if (optimum === null) return assert.equal(status, 'infeasible', message);
  assert.deepEqual([status, cost + forgone, lowerBound], ['optimal', optimum, optimum], message);
  const served = skipping(requirement, skipped);
  const failures = sharedFailures(network, served);
  const chosen = edges.flatMap(({ id, copies }) => Array(copies).fill(id - 1));
  assert.ok(isRoleDesign(network, served, chosen, failures), message);
  for (const at of chosen.keys()) {
    assert.ok(!isRoleDesign(network, served, chosen.toSpliced(at, 1), failures), `${message} is not minimal`);
  }
}

function withRoles(random, seed, terminals) {
  const problem = PROBLEMS[seed % 6];
  return {
    problem,
    terminals,
    bestEffort: problem !== 'cycle' && random() < 0.5,
    ...randomRoles(random, terminals, problem),
  };
}

test('any mixture of roles agrees with brute force', async () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = seededRandom(seed);
    const costs = seed % 5 === 0 ? 'with-zeros' : 'whole';
    const { network, terminals } = randomMultigraph(random, { costs, maxEdges: seed % 6 === 3 ? 8 : 11 });
    await assertOptimal(network, withRoles(random, seed, [...new Set(terminals.map(String))]), `seed ${seed}`);
  }
});

test('so does a mixture of roles, groups and holes', async () => {
  for (let seed = 0; seed < 120; seed++) {
    const random = seededRandom(seed);
    const { network, terminals } = randomMap(random, { maxEdges: seed % 6 === 3 ? 8 : 10 });
    const holes = seed % 5 === 0 ? { separation: 25, siteRadius: 24 } : {};
    await assertOptimal(network, { ...withRoles(random, seed, terminals), ...holes }, `seed ${seed}`);
  }
});

/** The network of `text`, with these edges in one group. */
const grouped = (text, members) => ({
  edges: networkOf(text).edges.map((edge, at) => ({ ...edge, risks: members.includes(at) ? ['duct'] : [] })),
});

test('a skipped site that is passed on the way to others need not survive a group', async () => {
  const chain = grouped('r-s:1 r-s:1 r-s:50 s-t:1', [0, 1, 3]);
  for (const prizes of [{ s: 1 }, { s: 1, t: 100 }])
    await assertOptimal(chain, { terminals: ['r', 's', 't'], prizes, bestEffort: true });
  const ring = grouped('r-s:1 r-s:1 s-u:1 u-r:1 s-t:1', [2, 3]);
  await assertOptimal(ring, { terminals: ['r', 's', 't', 'u'], prizes: { s: 1 }, bestEffort: true });
});

test('a rung does not help a cycle to survive a group', async () => {
  for (const last of ['', ' s-t:50']) {
    const network = grouped(`s-a:1 a-t:1 s-b:1 b-t:1 a-b:5${last}`, [0, 3]);
    await assertOptimal(network, { problem: 'cycle', terminals: ['s', 't', 'a'], connectOnly: ['a'] });
  }
});

test('a tree is exact beside huge prizes and huge costs', async () => {
  for (let seed = 0; seed < 8; seed++) {
    const { network, terminals } = gridQuestion(seededRandom(seed), 10, 6);
    const { cost } = await solve(network, { problem: 'tree', terminals });
    const far = terminals.slice(0, 2).map((source) => ({ source, target: 'far', cost: 1e17 }));
    const prizes = { ...Object.fromEntries(terminals.slice(3).map((site) => [site, 1e17])), far: 1 };
    const result = await solve(
      { edges: [...network.edges, ...far] },
      { problem: 'tree', terminals: [...terminals, 'far'], prizes },
    );
    assert.deepEqual([result.cost, result.skipped], [cost, ['far']], `seed ${seed}`);
  }
});

test('a first design with several hubs has no edge to spare', async () => {
  for (let seed = 0; seed < 120; seed++) {
    const { network, terminals: given } = gridQuestion(seededRandom(seed), 4, 6);
    const terminals = given.map(String);
    const connectOnly = seed % 3 > 0 ? [] : terminals.slice(5);
    const requirement = { problem: PROBLEMS[seed % 4], terminals, hubs: terminals.slice(0, 3), connectOnly };
    const { edges } = await solve(network, { ...requirement, gap: 1 });
    const chosen = edges.flatMap(({ id, copies }) => Array(copies).fill(id - 1));
    const idle = chosen.filter((_, at) => isRoleDesign(network, requirement, chosen.toSpliced(at, 1)));
    assert.deepEqual(idle, [], `seed ${seed}`);
  }
});

test('hubs alone need no edges, whatever the separation', async () => {
  const nodes = ['a', 'b'].map((id, at) => ({ id, x: 100 * at, y: 0 }));
  const result = await solve({ nodes, edges: [] }, { terminals: ['a', 'b'], hubs: ['a', 'b'], separation: 5 });
  assert.deepEqual([result.status, result.cost], ['optimal', 0]);
});

const byEdges = (subproblem, incumbent) => edgeEngine(subproblem, incumbent).task;

test('each engine alone agrees with brute force on prizes, a lone hub and connect-only sites', async () => {
  let skips = 0;
  for (let seed = 0; seed < 80; seed++) {
    const random = seededRandom(seed);
    const problem = ['node', 'edge', 'cycle', 'multi'][seed % 4];
    const { network, terminals: given } = knottyGraph(random, {
      costs: 'whole',
      maxEdges: problem === 'multi' ? 9 : 12,
    });
    const terminals = given.map(String);
    const others = terminals.slice(problem === 'cycle' ? 2 : 1);
    const prizes = Object.fromEntries(others.slice(0, 3).map((site) => [site, between(random, 1, 30)]));
    const connectOnly = seed % 3 === 0 ? others.filter(() => random() < 0.5) : [];
    const hubs = seed % 8 === 0 ? terminals.slice(0, 1) : [];
    const requirement = { problem, terminals, prizes, connectOnly, hubs };
    const optimum = cheapestWithRoles(network, requirement) ?? Infinity;
    for (const engine of connectOnly.length > 0 ? [byEdges] : [byEdges, searchPaths]) {
      const { cost, finished, skipped } = await runAlone(subproblemOf(network, requirement), engine);
      assert.deepEqual([cost, finished], [optimum, true], `seed ${seed}, ${engine.name}`);
      skips += skipped.length;
    }
  }
  assert.ok(skips > 20);
});

test('on grids, solve agrees with the edge engine alone', async () => {
  for (let seed = 0; seed < 18; seed++) {
    const random = seededRandom(seed);
    const { network, terminals: given } = gridQuestion(random, 10, 9);
    const terminals = given.map(String);
    const prizes =
      seed % 4 === 3 ? {} : Object.fromEntries(terminals.slice(2).map((site) => [site, between(random, 20, 300)]));
    const connectOnly = seed % 4 > 1 && seed % 6 < 5 ? terminals.slice(4) : [];
    const requirement = { problem: PROBLEMS[seed % 6], terminals, prizes, connectOnly };
    const { cost } = await runAlone(subproblemOf(network, requirement), byEdges);
    const result = await solve(network, requirement);
    assert.deepEqual([result.status, result.cost + (result.forgone ?? 0)], ['optimal', cost], `seed ${seed}`);
  }
});

test('prizes behind a dead end pay for the way there together, or not at all', async () => {
  const network = networkOf('h-a:1 a-b:1 b-h:1 b-c:10 c-d:1 d-e:1 e-c:1');
  const ask = async (prize) => {
    const { cost, skipped } = await solve(network, {
      terminals: [...'hade'],
      hubs: ['h'],
      prizes: { d: prize, e: prize },
      bestEffort: true,
    });
    return [cost, skipped];
  };
  assert.deepEqual(
    [await ask(6), await ask(7)],
    [
      [3, ['d', 'e']],
      [16, []],
    ],
  );
});

test('the algebraic method refuses roles', async () => {
  const options = { terminals: [...'abc'], hubs: ['a'], method: 'algebraic' };
  await assert.rejects(solve(networkOf('a-b:1 b-c:1 c-a:1'), options), /algebraic method knows no hubs/);
});
