/** The searches yield often and keep little, even on hubs and far ends. Steps and entries are counted, never seconds. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { EarSearch } from '../../dist/algebraic/ears.js';
import { Metric } from '../../dist/algebraic/metric.js';
import { rulesOutRoutes } from '../../dist/algebraic/route/existence.js';
import { SEARCH_WORK, walkBounds } from '../../dist/algebraic/route/walk-bounds.js';
import { Run, WORK_PER_TURN } from '../../dist/algebraic/run.js';
import { buildGraph } from '../../dist/graph/graph.js';
import { toInstance } from '../../dist/model/instance.js';
import { finish } from '../../dist/model/task.js';
import { runScript } from '../support/command.js';
import { grid } from '../support/grid.js';

function indexed(network, names) {
  const { network: edges, terminals } = toInstance(network, { terminals: names });
  return { graph: buildGraph(edges.nodeIds.length, edges), terminals };
}

/** Asks whether a cycle passes two nodes. Returns, for each random element that was drawn, the yields before it. */
function turnsOfDraws(edges, names) {
  const { graph, terminals } = indexed({ edges }, names);
  const [from, ...via] = terminals;
  const bounds = finish(walkBounds({ graph, from, to: from, via }, new Run(1)));
  const run = new Run(1);
  const { random } = run;
  const turns = [];
  let turn = 0;
  run.random = () => {
    turns.push(turn);
    return random();
  };
  const task = rulesOutRoutes(bounds, 1e-6, run);
  while (!task.next().done) turn++;
  return turns;
}

const SPOKES = 2000;
const PORTS = 2 * SPOKES;
/** The last draws are one for each spoke, as the sum leaves the first hub by it. The draw before those is a pivot. */
const turnsOnHubs = () =>
  turnsOfDraws(Array.from({ length: SPOKES }, (_, target) => ['a', 'b'].map((source) => ({ source, target }))).flat(), [
    'a',
    'b',
  ]);

test('the sum over all lengths yields while it lays out the legs between hubs', () => {
  const turns = turnsOnHubs();
  const yields = turns.at(-SPOKES) - turns.at(-SPOKES - 1);
  assert.ok(yields >= PORTS ** 2 / (2 * WORK_PER_TURN), `${yields} yields`);
});

test('the sum over all lengths yields within one set of stops', () => {
  const departures = turnsOnHubs().slice(-SPOKES);
  const mostInOneTurn = Math.max(...departures.map((turn, at) => departures.lastIndexOf(turn) - at + 1));
  assert.ok(mostInOneTurn * PORTS <= 2 * WORK_PER_TURN, `${mostInOneTurn * PORTS} products between two yields`);
});

test('the sum over all lengths yields while it eliminates a dense graph', () => {
  const nodes = [...Array(120).keys()];
  const edges = nodes.flatMap((source) => nodes.slice(0, source).map((target) => ({ source, target })));
  const leastUpdates = (nodes.length - 2) ** 3 / 3;
  const yields = turnsOfDraws(edges, [0, 1]).at(-1);
  assert.ok(yields >= (SEARCH_WORK * leastUpdates) / (2 * WORK_PER_TURN), `${yields} yields`);
});

test('a million pairs of ends are listed in order, in a heap too small to hold them as objects', async () => {
  const url = (path) => JSON.stringify(new URL(path, import.meta.url).href);
  const script = `
    import { EarSearch } from ${url('../../dist/algebraic/ears.js')};
    import { Metric } from ${url('../../dist/algebraic/metric.js')};
    import { Run } from ${url('../../dist/algebraic/run.js')};
    import { buildGraph } from ${url('../../dist/graph/graph.js')};
    import { indexNetwork } from ${url('../../dist/model/indexed-network.js')};
    import { finish } from ${url('../../dist/model/task.js')};
    import { grid } from ${url('../support/grid.js')};

    const graph = buildGraph(38 ** 2, indexNetwork(grid(38, () => 1)));
    const run = new Run(1);
    const ears = new EarSearch(graph, new Metric(graph, run), 1e-6, run);
    let [count, bound] = [0, 0];
    for (const { earBound, restBound } of finish(ears.listEnds([0], [1], Infinity))) {
      if (earBound + restBound < bound) throw new Error('out of order');
      [count, bound] = [count + 1, earBound + restBound];
    }
    process.stdout.write(String(count));`;
  const ended = runScript(script, ['--max-old-space-size=32']);
  const { status, stdout, stderr } = await ended;
  assert.equal(status, 0, stderr);
  const candidates = 38 ** 2 - 1;
  assert.equal(Number(stdout), (candidates * (candidates - 1)) / 2);
});

test('full memos are emptied, and later routes get half the chance to err', () => {
  const { graph, terminals } = indexed(
    grid(4, () => 1),
    ['0.0', '0.3', '3.3'],
  );
  const run = new Run(1);
  const ears = new EarSearch(graph, new Metric(graph, run), 1e-6, run);
  const { routes, blocks, failureProbability } = ears;
  for (let key = 0; key <= 500_000; key++) for (const memo of [routes, blocks]) memo.set(key, 1);
  assert.equal(finish(ears.shortestBlock(terminals, 20)).length, 12);
  assert.ok(routes.size + blocks.size < 1000);
  assert.equal(ears.failureProbability, failureProbability / 2);
});
