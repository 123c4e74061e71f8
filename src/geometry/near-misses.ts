/** Finds and closes the gaps where a line ends just short of another, or just beyond it. */
import { UnionFind } from '../graph/union-find.js';
import { insertVertices, mergeVertices, type Insertion, type LineWork } from './line-work.js';
import { neighboursIn, type Neighbours } from './neighbours.js';
import type { Screening } from './screening.js';
import type { Spot } from './segment-index.js';

/** An end that already meets a line is seldom meant to meet one more, unless that is this close, in metres. */
const JOINED_END_REACH = 1;
/** A line that can be reached along the map within this many times the radius is not missed: it is round the corner. */
const DETOUR_FACTOR = 2;

export interface NearMiss {
  /** The vertex at which a line ends. */
  readonly end: number;
  /** The nearest point of the line that it misses. */
  readonly spot: Spot;
  /** A vertex of that line that is in reach too, if any. */
  readonly vertex: number | undefined;
}

function verticesAround(work: LineWork, neighbours: Neighbours, start: number, reach: number): Set<number> {
  const travelled = new Map([[start, 0]]);
  for (const [vertex, sofar] of travelled) {
    for (const next of neighbours.of(vertex)) {
      const distance = sofar + work.ruler.distance(work.points[vertex], work.points[next]);
      if (distance <= reach && !travelled.has(next)) travelled.set(next, distance);
    }
  }
  return new Set(travelled.keys());
}

/** Each vertex at which a line ends, in the lines' order; and by such a vertex, the last line that ends there. */
function lineEnds({ points, lines }: LineWork): { ends: number[]; lineAtEnd: Int32Array } {
  const ends: number[] = [];
  const lineAtEnd = new Int32Array(points.length).fill(-1);
  const add = (end: number, line: number): void => {
    if (lineAtEnd[end] < 0) ends.push(end);
    lineAtEnd[end] = line;
  };
  lines.forEach(({ vertices }, line) => {
    add(vertices[0], line);
    add(vertices[vertices.length - 1], line);
  });
  return { ends, lineAtEnd };
}

/** How far a search within `radius` reaches from an end that already meets a line. */
export function joinedReach(radius: number): number {
  return Math.min(radius, JOINED_END_REACH);
}

/** Two ends that miss each other count once. The map must have been screened for `joinedReach(radius)`. */
export function findNearMisses(work: LineWork, { index, mayTouch }: Screening, radius: number): NearMiss[] {
  const { points, lines, ruler } = work;
  const neighbours = neighboursIn(work);
  const { ends, lineAtEnd } = lineEnds(work);
  const endsOf = ({ path, at }: Spot): number[] => lines[path].vertices.slice(at, at + 2);

  const misses = new Map<number, NearMiss>();
  for (const end of ends) {
    const isLoose = neighbours.count(end) === 1;
    if (!isLoose && !mayTouch[end]) continue;
    const reach = isLoose ? radius : joinedReach(radius);
    const spots = index.within(points[end], reach, (line, at) => {
      const { vertices, level } = lines[line];
      return vertices[at] !== end && vertices[at + 1] !== end && (isLoose || level === lines[lineAtEnd[end]].level);
    });
    if (spots.length === 0) continue;
    const around = verticesAround(work, neighbours, end, DETOUR_FACTOR * reach);
    const spot = spots.find((other) => !endsOf(other).some((vertex) => around.has(vertex)));
    if (spot === undefined) continue;
    const nearer = endsOf(spot)[Math.round(spot.fraction)];
    const vertex = ruler.distance(points[end], points[nearer]) <= reach ? nearer : undefined;
    if (vertex === undefined || misses.get(vertex)?.vertex !== end) misses.set(end, { end, spot, vertex });
  }
  return [...misses.values()];
}

/** Moves each end onto the line that it misses. */
export function closeGaps(work: LineWork, misses: readonly NearMiss[]): LineWork {
  const same = new UnionFind(work.points.length);
  const insertions: Insertion[] = [];
  for (const { end, spot, vertex } of misses) {
    if (vertex !== undefined) {
      same.join(vertex, end);
    } else {
      work.points[end] = spot.point;
      insertions.push({ line: spot.path, at: spot.at, fraction: spot.fraction, vertex: end });
    }
  }
  return mergeVertices(insertVertices(work, insertions), (vertex) => same.find(vertex));
}
