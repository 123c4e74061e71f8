/** Finds and joins the places where lines on one level cross or touch without a shared vertex. */
import { UnionFind } from '../graph/union-find.js';
import type { Position } from '../model/network.js';
import { insertVertices, mergeVertices, type Insertion, type LineWork } from './line-work.js';
import { between } from './ruler.js';
import type { Screening } from './screening.js';
import { AT_END, meeting, shareVertex } from './segment-pairs.js';

/** Crossings within the same millimetre are one. */
const STEPS_PER_METRE = 1000;

export interface Crossing {
  readonly point: Position;
  /** The segments through the point. `vertex` is set where the point is one of a segment's ends. */
  readonly segments: (Omit<Insertion, 'vertex'> & { readonly vertex: number | undefined })[];
}

/** A map with more than `most` meetings of two segments is not searched further. */
export function findCrossings(work: LineWork, screening: Screening, most: number): Crossing[] | undefined {
  const { points, lines, ruler } = work;
  const { index, from, to, mayCross } = screening;
  const { pathOf, startOf } = index;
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
  for (let one = 0; one < pathOf.length; one++) {
    if (!mayCross[one] || isWrapped(one)) continue;
    const [a, b] = [from[one], to[one]];
    for (const other of index.inBox(points[a], points[b])) {
      if (other <= one || shareVertex(screening, one, other)) continue;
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
