/** Groups and holes, carried out literally on small networks that lie on a plane. Nothing here comes from the library. */
import { isDesign } from './brute-force.js';
import { between, pick, shuffled } from './random.js';

const STEPS_PER_WIDTH = 128;
const TILE_STEPS = 32;

const isProtected = (problem) => problem !== 'tree' && problem !== 'path';

export function failingEdges({ edges }, problem) {
  const isSafe = ({ safe, capacity = 0 }) => problem === 'flexible' && (safe ?? capacity >= 2);
  return isProtected(problem) ? [...edges.keys()].filter((edge) => !isSafe(edges[edge])) : [];
}

/** Into how many groups the terminals fall along the edges with these indices, perhaps without one node. */
export function countGroups(network, terminals, edges, lostNode) {
  const leaders = new Map();
  const find = (node) => (leaders.has(node) ? find(leaders.get(node)) : node);
  for (const edge of edges) {
    const ends = [network.edges[edge].source, network.edges[edge].target].map(String);
    const [a, b] = ends.map(find);
    if (a !== b && !ends.includes(lostNode)) leaders.set(a, b);
  }
  const left = terminals.map(String).filter((node) => node !== lostNode);
  return new Set(left.map(find)).size;
}

/**
 * Zero if all is well. With hubs, how many protected sites reach none; without, how many groups they form beyond one.
 * The loss of the only hub does no harm.
 */
export function harmTo(network, { terminals, hubs = [], connectOnly = [] }, edges, lostNode) {
  const sites = terminals.filter((site) => !connectOnly.includes(site));
  if (hubs.length === 0) return Math.max(0, countGroups(network, sites, edges, lostNode) - 1);
  const fed = countGroups(network, hubs, edges, lostNode);
  return fed === 0 ? 0 : sites.filter((site) => countGroups(network, [...hubs, site], edges, lostNode) > fed).length;
}

const without = (edges, lost) => edges.filter((edge) => !lost.includes(edge));

function positionOf({ nodes }, id) {
  const { x, y } = nodes.find((node) => String(node.id) === String(id));
  return [x, y];
}

export function courseOf(network, { geometry, source, target }) {
  return geometry ?? [positionOf(network, source), positionOf(network, target)];
}

export function distanceToCourse(x, y, course) {
  let least = Infinity;
  for (let at = 1; at < course.length; at++) {
    const east = x - course[at - 1][0];
    const north = y - course[at - 1][1];
    const dx = course[at][0] - course[at - 1][0];
    const dy = course[at][1] - course[at - 1][1];
    const along = Math.min(1, Math.max(0, (east * dx + north * dy) / (dx * dx + dy * dy || 1)));
    least = Math.min(least, Math.sqrt((east - along * dx) ** 2 + (north - along * dy) ** 2));
  }
  return least;
}

/** The ends of the edges, and the nodes, whose single failure no design survives. */
function weakNodes(network, requirement) {
  const { problem } = requirement;
  if (problem === 'multi') return [];
  const all = [...network.edges.keys()];
  const ends = failingEdges(network, problem)
    .filter((edge) => harmTo(network, requirement, without(all, [edge])) > 0)
    .flatMap((edge) => [network.edges[edge].source, network.edges[edge].target]);
  const ids = problem === 'node' ? network.nodes.map(({ id }) => String(id)) : [];
  return [...ends, ...ids.filter((id) => harmTo(network, requirement, all, id) > 0)];
}

/** Digs at every point of the grid, and gives each set of edges that a hole that counts takes out. At most 31 edges. */
function holeLosses(network, requirement) {
  const { problem, terminals, bestEffort, separation, siteRadius = 2 * separation } = requirement;
  const step = separation / STEPS_PER_WIDTH;
  const reach = separation / 2 + step * Math.SQRT1_2;
  const siteReach = siteRadius - step * Math.SQRT1_2;
  const courses = network.edges.map((edge) => courseOf(network, edge));
  const span = (points, axis, margin) => [
    Math.floor((Math.min(...points.map((point) => point[axis])) - margin) / step),
    Math.ceil((Math.max(...points.map((point) => point[axis])) + margin) / step),
  ];
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => span(courses.flat(), axis, reach));
  const height = top - bottom + 1;
  const eachPoint = (points, margin, visit) => {
    const [[west, east], [south, north]] = [0, 1].map((axis) => span(points, axis, margin));
    for (let i = Math.max(west, left); i <= Math.min(east, right); i++) {
      for (let j = Math.max(south, bottom); j <= Math.min(north, top); j++)
        visit(i, j, (i - left) * height + j - bottom);
    }
  };

  /** By point: a bit for each edge that its hole takes out. */
  const masks = new Int32Array((right - left + 1) * height);
  for (const edge of failingEdges(network, problem)) {
    const [[west, east], [south, north]] = [0, 1].map((axis) => span(courses[edge], axis, reach));
    for (let i = west; i <= east; i++) {
      for (let j = south, at = (i - left) * height + j - bottom; j <= north;) {
        // A step changes the distance by a step at most, so the next points have the same answer.
        const excess = distanceToCourse(i * step, j * step, courses[edge]) - reach;
        const alike = Math.min(Math.max(1, Math.floor(Math.abs(excess) / step)), north + 1 - j);
        if (excess < 0) for (let next = at; next < at + alike; next++) masks[next] |= 1 << edge;
        j += alike;
        at += alike;
      }
    }
  }
  const spare = (id) => {
    const [x, y] = positionOf(network, id);
    eachPoint([[x, y]], siteReach, (i, j, at) => {
      if (masks[at] !== 0 && Math.hypot(i * step - x, j * step - y) < siteReach) masks[at] = 0;
    });
  };
  const tiles = () => {
    const found = new Map();
    eachPoint(courses.flat(), reach, (i, j, at) => {
      if (masks[at] === 0 || (masks[at] === masks[at - 1] && j % TILE_STEPS !== 0 && j > bottom)) return;
      const [column, row] = [Math.floor(i / TILE_STEPS), Math.floor(j / TILE_STEPS)];
      const key = column * height + row;
      if (!found.has(key)) found.set(key, { column, row, masks: new Set() });
      found.get(key).masks.add(masks[at]);
    });
    return [...found.values()];
  };
  const all = [...network.edges.keys()];
  const edgesIn = (mask) => all.filter((edge) => mask & (1 << edge));
  const isFatal = (mask) => harmTo(network, requirement, edgesIn(~mask)) > 0;

  terminals.forEach(spare);
  const weak = bestEffort ? tiles().filter((tile) => [...tile.masks].some(isFatal)) : [];
  if (bestEffort) new Set(weakNodes(network, requirement)).forEach(spare);
  const isExcused = ({ column, row }) =>
    weak.some((tile) => Math.hypot(tile.column - column, tile.row - row) * TILE_STEPS * step <= siteRadius);
  return [...new Set(tiles().flatMap((tile) => (isExcused(tile) ? [] : [...tile.masks])))].map(edgesIn);
}

/**
 * Every group and hole that counts, as `{ kind, id, lost, mostHarm }`: the indices of the edges that it takes out, and
 * the `harmTo` that it may do. The time grows with the area, in separations: keep that near 100.
 */
export function sharedFailures(network, { problem = 'node', ...rest }) {
  const { bestEffort, separation } = rest;
  const failing = failingEdges(network, problem);
  const all = [...network.edges.keys()];
  const groups = [...new Set(network.edges.flatMap(({ risks = [] }) => risks))].map((id) => {
    const lost = failing.filter((edge) => network.edges[edge].risks?.includes(id));
    return { kind: 'risk', id, lost, mostHarm: bestEffort ? harmTo(network, rest, without(all, lost)) : 0 };
  });
  const holes = separation === undefined ? [] : holeLosses(network, { problem, ...rest });
  return [...groups, ...holes.map((lost) => ({ kind: 'hole', lost, mostHarm: 0 }))];
}

/** Those of the failures that the edges do not survive. */
export function brokenBy(network, requirement, failures, edges) {
  return failures.filter(({ lost, mostHarm }) => harmTo(network, requirement, without(edges, lost)) > mostHarm);
}

/** As `isDesign`, with groups and holes. Give `failures` to judge many designs for one question. */
export function isSharedRiskDesign(network, requirement, edges, failures = sharedFailures(network, requirement)) {
  return isDesign(network, requirement, edges) && brokenBy(network, requirement, failures, edges).length === 0;
}

/** `{ network, terminals }` on a square around the origin: a ring with chords and spurs, some bent, safe or in groups. */
export function randomMap(random, { side = 60, maxNodes = 7, maxEdges = 12, groups = ['duct', 'river', 'pole'] } = {}) {
  const point = () => [0, 1].map(() => side * (random() - 0.5));
  const nodes = Array.from({ length: between(random, 4, maxNodes) }, point)
    .sort((a, b) => Math.atan2(...a) - Math.atan2(...b))
    .map(([x, y], at) => ({ id: `n${at}`, x, y }));
  const ring = random() < 0.3 ? nodes.slice(1) : nodes;
  const pairs = ring.map((node, at) => [node, ring.at(at - 1)]);
  if (ring !== nodes) pairs.push([nodes[0], nodes[1]]);
  const edgeCount = between(random, nodes.length, maxEdges);
  while (pairs.length < edgeCount) pairs.push([pick(random, nodes), pick(random, nodes)]);
  const edges = shuffled(random, pairs).map(([a, b]) => ({
    source: a.id,
    target: b.id,
    cost: between(random, 1, 30),
    safe: random() < 0.3,
    risks: groups.filter(() => random() < 0.15),
    ...(random() < 0.3 && { geometry: [[a.x, a.y], point(), [b.x, b.y]] }),
  }));
  const terminals = shuffled(random, nodes).slice(0, between(random, 2, 4));
  return { network: { nodes, edges }, terminals: terminals.map(({ id }) => id) };
}
