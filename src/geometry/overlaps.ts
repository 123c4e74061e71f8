/**
 * Gives lines that run along each other the same vertices, so that they can be recognised as one street.
 *
 * If two segments leave a vertex in the same direction, the longer is rerouted through the end of the shorter, and the
 * same is tried from there, like a zip. Each step swaps a segment for a shorter one, so it ends; and it joins nothing
 * that was not joined before.
 */
import { neighbourLists, redraw, type LineWork } from './line-work.js';
import { offset } from './ruler.js';

/** Segments that part more steeply than this are a fork, however short they are. It is about 14 degrees. */
const STEEPEST_OVERLAP = 0.25;

interface Spoke {
  readonly vertex: number;
  readonly east: number;
  readonly north: number;
  readonly length: number;
}

function liesAlong(short: Spoke, long: Spoke, tolerance: number): boolean {
  const along = (short.east * long.east + short.north * long.north) / long.length;
  const aside = Math.abs(short.east * long.north - short.north * long.east) / long.length;
  return along > 0 && short.length < long.length && aside <= Math.min(tolerance, STEEPEST_OVERLAP * along);
}

/** Pairs of neighbours of which the first lies on the way to the second. No neighbour is in two pairs. */
function overlapsAt(work: LineWork, hub: number, neighbours: readonly number[], tolerance: number): number[][] {
  const spokes = neighbours.map((vertex): Spoke => {
    const [east, north] = offset(work.ruler, work.points[hub], work.points[vertex]);
    return { vertex, east, north, length: Math.sqrt(east * east + north * north) };
  });
  if (spokes.length > 3) spokes.sort((a, b) => Math.atan2(a.north, a.east) - Math.atan2(b.north, b.east));
  const pairs: number[][] = [];
  for (let at = 0; at < spokes.length - (pairs[0]?.includes(spokes[0].vertex) ? 1 : 0); at++) {
    const [a, b] = [spokes[at], spokes[(at + 1) % spokes.length]];
    const [short, long] = a.length < b.length ? [a, b] : [b, a];
    if (!liesAlong(short, long, tolerance)) continue;
    pairs.push([short.vertex, long.vertex]);
    at++;
  }
  return pairs;
}

/** `tolerance` is how far apart two drawings of one street may be. */
export function alignOverlaps(work: LineWork, tolerance: number): LineWork {
  const { points, ruler } = work;
  const neighbours = neighbourLists(work);
  const keyOf = (a: number, b: number): number => Math.min(a, b) * points.length + Math.max(a, b);
  const length = (a: number, b: number): number => ruler.distance(points[a], points[b]);
  /** By segment: the vertex through which it now runs. */
  const detours = new Map<number, number>();
  const pending = new Set<number>();

  const relink = (vertex: number, lost: number, gained: number): void => {
    neighbours[vertex] = neighbours[vertex].filter((other) => other !== lost && other !== gained).concat(gained);
    pending.add(vertex);
  };
  const zip = (hub: number): void => {
    for (const [near, far] of overlapsAt(work, hub, neighbours[hub], tolerance)) {
      if (Math.max(length(hub, near), length(near, far)) >= length(hub, far)) continue;
      detours.set(keyOf(hub, far), near);
      relink(hub, far, near);
      relink(far, hub, near);
      relink(near, far, far);
    }
  };
  for (let vertex = 0; vertex < points.length; vertex++) if (neighbours[vertex].length > 1) zip(vertex);
  for (const vertex of pending) {
    pending.delete(vertex);
    zip(vertex);
  }
  if (detours.size === 0) return work;

  return redraw(work, ({ vertices }) => {
    const drawn = [vertices[0]];
    const ahead = vertices.slice(1).reverse();
    while (ahead.length > 0) {
      const detour = detours.get(keyOf(drawn[drawn.length - 1], ahead[ahead.length - 1]));
      if (detour === undefined) drawn.push(ahead.pop() as number);
      else ahead.push(detour);
    }
    return drawn;
  });
}
