import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edgeEngine } from '../../dist/exact/edges/search.js';
import { certify } from '../../dist/exact/flows/certificate.js';
import { hopefulEdges } from '../../dist/exact/flows/elimination.js';
import { flowModel } from '../../dist/exact/flows/flow-model.js';
import { eliminateNodes } from '../../dist/exact/flows/laplacian.js';
import { FlowSearch } from '../../dist/exact/flows/search.js';
import { Splitting } from '../../dist/exact/flows/splitting.js';
import { thinRingCuts } from '../../dist/exact/flows/thin-ring-cuts.js';
import { conductances } from '../../dist/exact/flows/weights.js';
import { incumbentFor } from '../../dist/exact/incumbent.js';
import { solve } from '../../dist/index.js';
import { finish } from '../../dist/model/task.js';
import { gridQuestion, networkOf, runAlone, runTask, singleSubproblem, subproblemOf } from '../support/questions.js';
import { between, knottyGraph, randomMultigraph, seededRandom } from '../support/random.js';
import { cheapestWithRoles } from '../support/roles.js';

const PROBLEMS = ['node', 'edge', 'flexible', 'multi', 'cycle', 'tree'];

const byEdges = (subproblem, incumbent) => edgeEngine(subproblem, incumbent).task;

function splittingFor(subproblem) {
  const model = flowModel(subproblem);
  const conductance = conductances(model);
  return { model, splitting: new Splitting(model, conductance, finish(eliminateNodes(model.graph, conductance))) };
}

test('at every step the bound is true and an optimal design keeps its edges; mostly the bound ends at the optimum', () => {
  let [tried, tight, tolled, closed, deleted] = [0, 0, 0, 0, 0];
  for (let seed = 0; seed < 240; seed++) {
    const random = seededRandom(seed);
    const problem = PROBLEMS[seed % 6];
    const size = { costs: seed % 5 === 0 ? 'with-zeros' : 'whole', maxEdges: problem === 'multi' ? 8 : 12 };
    const { network, terminals: given } = (seed % 12 < 6 ? knottyGraph : randomMultigraph)(random, size);
    const terminals = [...new Set(given.map(String))];
    const requirement = { problem, terminals, connectOnly: terminals.slice(2).filter(() => random() < 0.5) };
    const optimum = cheapestWithRoles(network, requirement);
    if (optimum === null || terminals.length < 2) continue;
    const subproblem = subproblemOf(network, requirement);
    const { model, splitting } = splittingFor(subproblem);
    let certificate;
    const checked = new Set();
    for (const steps of [0, 1, 2, 5, 20, 200]) {
      finish(splitting.advance(steps));
      certificate = finish(certify(model, splitting));
      assert.ok(certificate.bound <= optimum, `seed ${seed}: ${certificate.bound} after ${steps} more steps`);
      const kept = finish(hopefulEdges(subproblem, model, certificate, optimum - certificate.bound + 1e-6));
      if (kept.length === network.edges.length || checked.size === checked.add(kept.join()).size) continue;
      const nodes = network.edges.flatMap(({ source, target }) => [String(source), String(target)]);
      const rest = { nodes: [...new Set(nodes)].map((id) => ({ id })), edges: kept.map((edge) => network.edges[edge]) };
      assert.equal(cheapestWithRoles(rest, requirement), optimum, `seed ${seed}, after ${steps} more steps`);
    }
    tried++;
    if (certificate.bound > optimum - 0.01) tight++;
    if (splitting.tolls.some((toll) => toll > 0)) tolled++;
    if (splitting.ringCuts.some(({ multiplier }) => multiplier > 0)) closed++;
    if (checked.size > 0) deleted++;
  }
  assert.ok(tried > 100 && tight > 0.75 * tried && deleted > 0.5 * tried, `${tight} and ${deleted} of ${tried}`);
  assert.ok(tolled > 0 && closed > 10, `${tolled} with tolls, ${closed} with ring cuts`);
});

test('a bar between two small rings is a thin cut, and two bars are none', () => {
  const network = networkOf('a-b:1 b-c:1 c-a:1 c-d:1 d-e:1 e-f:1 f-d:1 a-f:1');
  const { graph } = subproblemOf(network, { terminals: ['a', 'e'] });
  const cutsFor = (last) => finish(thinRingCuts(graph, Float64Array.of(1, 1, 1, 1, 1, 1, 1, last), 0.05));
  assert.deepEqual(
    cutsFor(0).map((edges) => [...edges].sort()),
    [[3, 7]],
  );
  assert.deepEqual(cutsFor(1), []);
});

test('branching never proves more than the optimum, even if it is given no good design', async () => {
  let [tried, branched] = [0, 0];
  for (let seed = 0; seed < 90; seed++) {
    const random = seededRandom(seed);
    const { network, terminals: given } =
      seed < 6 ? gridQuestion(random, 6, 5, () => between(random, 20, 30)) : knottyGraph(random, { maxEdges: 24 });
    const terminals = given.map(String);
    const problem = seed % 2 > 0 ? 'flexible' : PROBLEMS[(seed / 2) % 6];
    const subproblem =
      problem === 'flexible' || problem === 'tree'
        ? singleSubproblem(network, { problem, terminals })
        : { ...subproblemOf(network, { problem, terminals, connectOnly: terminals.slice(2) }), prizes: undefined };
    const best = subproblem && (await runAlone(subproblem, byEdges));
    if (!best?.design) continue;
    const incumbent = incumbentFor(subproblem, subproblem.graph.cost);
    Object.assign(incumbent, { design: best.design, cost: best.cost + 3, offer: () => false });
    let mostTerminals = 0;
    const search = new FlowSearch(subproblem, incumbent, (part) => {
      mostTerminals = Math.max(mostTerminals, part.terminals.length);
      return part.graph.cost.length < 8;
    });
    await runTask(search.branchOn(subproblem));
    assert.equal(incumbent.bound, best.cost, `seed ${seed}`);
    tried++;
    if (mostTerminals > terminals.length) branched++;
  }
  assert.ok(branched >= 5, `${branched} of ${tried}`);
});

test('on grids that are large enough for flows, solve agrees with the edge engine alone', async () => {
  for (let seed = 0; seed < 6; seed++) {
    const random = seededRandom(seed);
    const problem = seed % 2 === 0 ? 'flexible' : 'tree';
    const cost = () => between(random, 10, 99) * (seed < 4 ? 1 : Math.PI);
    const { network, terminals } = gridQuestion(
      random,
      problem === 'tree' ? 18 : 11,
      problem === 'tree' ? 24 : 4,
      cost,
    );
    const alone = await runAlone(singleSubproblem(network, { problem, terminals }), byEdges);
    const result = await solve(network, { problem, terminals });
    assert.ok(result.status === 'optimal' && Math.abs(result.cost - alone.cost) < 1e-9 * alone.cost, `seed ${seed}`);
  }
});

test('the flows come near the optimum where most edges have a token cost', async () => {
  for (const [token, width, share] of [
    [1e-6, 6, 0.98],
    [1e-200, 30, 0.8],
  ]) {
    const random = seededRandom(1);
    const { network, terminals } = gridQuestion(random, 4, 6, () => between(random, 20, 22));
    for (const { source, target, cost } of gridQuestion(random, width, 0, () => token * (1 + random())).network.edges)
      network.edges.push({ source: `z${source}`, target: `z${target}`, cost });
    network.edges.push({ source: 0, target: 'z0', cost: 20 }, { source: 3, target: 'z30', cost: 20 });
    const requirement = { problem: 'tree', terminals: ['z20', ...terminals] };
    const { model, splitting } = splittingFor(subproblemOf(network, requirement));
    finish(splitting.advance(200));
    const [{ bound }, { cost }] = [finish(certify(model, splitting)), await solve(network, requirement)];
    assert.ok(bound > share * cost, `${bound} for ${cost}`);
  }
});
