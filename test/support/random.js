/** Small random questions for property tests. The same seed always gives the same ones. */

/** A function that gives numbers in [0, 1): a Weyl sequence, scrambled by MurmurHash3's finalizer. */
export function seededRandom(seed) {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** A whole number from `least` to `most`, both included. */
export function between(random, least, most) {
  return least + Math.floor(random() * (most - least + 1));
}

export function pick(random, items) {
  return items[between(random, 0, items.length - 1)];
}

export function shuffled(random, items) {
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = between(random, 0, last);
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}

const COST_MAKERS = {
  whole: (random) => between(random, 1, 100),
  unit: () => 1,
  'with-zeros': (random) => (random() < 0.4 ? 0 : between(random, 1, 5)),
  'all-zero': () => 0,
  fractional: (random) => 10 * random(),
  unequal: (random) => 10 ** (21 * random() - 9),
  'unequal-whole': (random) => Math.round(10 ** (12 * random())),
};

/** The values of the makers' `costs` option. */
export const COST_STYLES = Object.keys(COST_MAKERS);

function names(prefix, count) {
  return Array.from({ length: count }, (_, index) => `${prefix}${index}`);
}

/** Gives the pairs costs and safety, and hides how they were made by shuffling their order and direction. */
function toEdges(random, pairs, costs) {
  const safeShare = pick(random, [0.15, 0.3, 0.5, 0.8]);
  return shuffled(random, pairs).map((pair) => {
    const [source, target] = shuffled(random, pair);
    return { source, target, cost: COST_MAKERS[costs](random), safe: random() < safeShare };
  });
}

/**
 * `{ network, terminals }` for a multigraph with loops and parallel edges. Most are grown from a tree or a ring, so
 * that bridges, cut nodes and feasible questions are all common; the rest are often disconnected.
 */
export function randomMultigraph(random, { costs = 'whole', maxNodes = 8, maxEdges = 12, maxTerminals = 5 } = {}) {
  const nodes = names('n', between(random, 2, Math.min(maxNodes, maxEdges)));
  const skeleton = pick(random, ['tree', 'tree', 'ring', 'none']);
  const pairs = [];
  if (skeleton === 'tree') nodes.slice(1).forEach((node, at) => pairs.push([node, nodes[between(random, 0, at)]]));
  if (skeleton === 'ring') nodes.forEach((node, at) => pairs.push([node, nodes.at(at - 1)]));

  const edgeCount = between(random, nodes.length, Math.min(maxEdges, 3 * nodes.length));
  while (pairs.length < edgeCount) {
    const [a, b] = shuffled(random, nodes);
    pairs.push(random() < 0.08 ? [a, a] : [a, b]);
  }
  return {
    network: { nodes: nodes.map((id) => ({ id })), edges: toEdges(random, pairs, costs) },
    terminals: shuffled(random, nodes).slice(0, random() < 0.08 ? 1 : between(random, 2, maxTerminals)),
  };
}

/**
 * `{ network, terminals }` in which each terminal hangs by two or three edges on a small mesh of optional nodes, so that
 * the best designs tend to branch away from the terminals. `maxEdges` must be 9 or more.
 */
export function knottyGraph(random, { costs = 'whole', maxEdges = 18, maxTerminals = 6 } = {}) {
  const terminals = names('t', between(random, 3, Math.min(maxTerminals, Math.floor(maxEdges / 3))));
  const spare = maxEdges - 2 * terminals.length;
  const mesh = names('s', between(random, 3, Math.min(spare, terminals.length + 2)));
  const pairs = mesh.slice(1).map((node, at) => [node, mesh[between(random, 0, at)]]);

  let thirdLegs = spare - pairs.length;
  for (const terminal of terminals) {
    const legs = random() < 0.25 && thirdLegs-- > 0 ? 3 : 2;
    for (const node of shuffled(random, mesh).slice(0, legs)) pairs.push([terminal, node]);
  }
  const edgeCount = Math.min(maxEdges, pairs.length + between(random, 0, mesh.length));
  while (pairs.length < edgeCount) pairs.push(shuffled(random, mesh).slice(0, 2));
  return { network: { edges: toEdges(random, pairs, costs) }, terminals };
}
