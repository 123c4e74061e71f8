/** Finds and joins the places where lines on one level cross or touch without a shared vertex. */
import { UnionFind } from '../graph/union-find.js';
import type { Position } from '../model/network.js';
import { insertVertices, mergeVertices, type Insertion, type LineWork } from './line-work.js';
import { between } from './ruler.js';
import type { SegmentIndex } from './segment-index.js';

/** A crossing within this fraction of a segment's end is at that end; the rest is rounding. */
const AT_END = 1e-7;
/** Crossings within the same millimetre are one. */
const STEPS_PER_METRE = 1000;
/** Up to this many segments of a line share one search of the index. More would bring in too much that is far off. */
const LONGEST_RUN = 8;

export interface Crossing {
  readonly point: Position;
  /** The segments through the point. `vertex` is set where the point is one of a segment's ends. */
  readonly segments: (Omit<Insertion, 'vertex'> & { readonly vertex: number | undefined })[];
}

/** How far along a-b, and along c-d, the two meet. Undefined if they do not, or are parallel. */
function meeting(a: Position, b: Position, c: Position, d: Position): [number, number] | undefined {
  const determinant = (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]);
  const first = ((c[0] - a[0]) * (d[1] - c[1]) - (c[1] - a[1]) * (d[0] - c[0])) / determinant;
  const second = ((c[0] - a[0]) * (b[1] - a[1]) - (c[1] - a[1]) * (b[0] - a[0])) / determinant;
  return Math.abs(first - 0.5) <= 0.5 + AT_END && Math.abs(second - 0.5) <= 0.5 + AT_END ? [first, second] : undefined;
}

/** By segment: the vertices at its ends. */
interface Ends {
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** Whether `other` comes after `one` and shares no vertex with it. Other pairs are tried the other way round, or meet. */
function isPair({ from, to }: Ends, one: number, other: number): boolean {
  const a = from[one];
  const b = to[one];
  return other > one && from[other] !== a && from[other] !== b && to[other] !== a && to[other] !== b;
}

function meetsAny(points: readonly Position[], ends: Ends, one: number, others: readonly number[]): boolean {
  const { from, to } = ends;
  const a = points[from[one]];
  const b = points[to[one]];
  return others.some((other) => isPair(ends, one, other) && meeting(a, b, points[from[other]], points[to[other]]));
}

/** In order, the segments that meet a later one, and perhaps a few more. Most maps have hardly any. */
function* suspects({ points }: LineWork, { pathOf, inBox }: SegmentIndex, ends: Ends): Generator<number> {
  const { from, to } = ends;
  for (let first = 0, end = 0; first < pathOf.length; first = end) {
    const low = [points[from[first]][0], points[from[first]][1]];
    const high = low.slice();
    for (; end < first + LONGEST_RUN && pathOf[end] === pathOf[first]; end++) {
      for (let axis = 0; axis < 2; axis++) {
        low[axis] = Math.min(low[axis], points[to[end]][axis]);
        high[axis] = Math.max(high[axis], points[to[end]][axis]);
      }
    }
    const nearby = inBox(low, high);
    for (let one = first; one < end; one++) if (meetsAny(points, ends, one, nearby)) yield one;
  }
}

/** `index` is of the lines' paths. A map with more than `most` meetings of two segments is not searched further. */
export function findCrossings(work: LineWork, index: SegmentIndex, most: number): Crossing[] | undefined {
  const { points, lines, ruler } = work;
  const { pathOf, startOf } = index;
  const from = pathOf.map((line, segment) => lines[line].vertices[startOf[segment]]);
  const to = pathOf.map((line, segment) => lines[line].vertices[startOf[segment] + 1]);
  const ends = { from, to };
  const isWrapped = (segment: number): boolean => {
    const width = points[to[segment]][0] - points[from[segment]][0];
    return ruler.wrap(width) !== width;
  };
  const part = (segment: number, fraction: number): Crossing['segments'][number] => {
    const vertex = Math.abs(fraction - 0.5) < 0.5 - AT_END ? undefined : (fraction < 0.5 ? from : to)[segment];
    return { line: pathOf[segment], at: startOf[segment], fraction, vertex };
  };

  const crossings = new Map<string, Crossing>();
  const steps = STEPS_PER_METRE * ruler.scaleY(0);
  let meetings = 0;
  for (const one of suspects(work, index, ends)) {
    if (isWrapped(one)) continue;
    const [a, b] = [from[one], to[one]];
    for (const other of index.inBox(points[a], points[b])) {
      if (!isPair(ends, one, other)) continue;
      const fractions = meeting(points[a], points[b], points[from[other]], points[to[other]]);
      if (!fractions || lines[pathOf[one]].level !== lines[pathOf[other]].level || isWrapped(other)) continue;
      if (++meetings > most) return undefined;
      const point = between(ruler, points[a], points[b], fractions[0]);
      const key = `${Math.round(point[0] * steps)} ${Math.round(point[1] * steps)}`;
      const crossing = crossings.get(key) ?? { point, segments: [] };
      crossing.segments.push(part(one, fractions[0]), part(other, fractions[1]));
      crossings.set(key, crossing);
    }
  }
  return [...crossings.values()];
}

/** Gives the lines of each crossing a shared vertex. */
export function joinCrossings(work: LineWork, crossings: readonly Crossing[]): LineWork {
  const same = new UnionFind(work.points.length + crossings.length);
  const insertions: Insertion[] = [];
  for (const { point, segments } of crossings) {
    const shared = segments.find(({ vertex }) => vertex !== undefined)?.vertex ?? work.points.push(point) - 1;
    for (const segment of segments) {
      if (segment.vertex === undefined) insertions.push({ ...segment, vertex: shared });
      else same.join(shared, segment.vertex);
    }
  }
  return mergeVertices(insertVertices(work, insertions), (vertex) => same.find(vertex));
}
