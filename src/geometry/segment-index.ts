/** A spatial index of the straight segments of many paths. */
import Flatbush from 'flatbush';
import type { Position } from '../model/network.js';
import { footOn, type Foot, type Ruler } from './ruler.js';

/** A point on the segment from vertex `at` of a path to the next. */
export interface Spot extends Foot {
  readonly path: number;
  readonly at: number;
}

export interface SegmentIndex {
  /** By segment: its path, and the position of its first vertex in that path. */
  readonly pathOf: Int32Array;
  readonly startOf: Int32Array;
  /** The segments whose boxes meet the box with these corners. */
  readonly inBox: (a: Position, b: Position) => number[];
  /**
   * The nearest point of every segment within `radius`: nearest first, and in a tie in the paths' order. Segments that
   * are not `wanted` are left out before they are measured.
   */
  readonly within: (point: Position, radius: number, wanted?: (path: number, at: number) => boolean) => Spot[];
  readonly nearest: (point: Position) => Spot;
}

/** Boxes are flat and distances may be round, so a search reaches a little further than asked. */
const SEARCH_MARGIN = 1.05;

/** There must be a path with two vertices or more. */
export function indexSegments(ruler: Ruler, paths: readonly (readonly Position[])[]): SegmentIndex {
  const count = paths.reduce((sum, path) => sum + Math.max(0, path.length - 1), 0);
  const [pathOf, startOf] = [new Int32Array(count), new Int32Array(count)];
  const tree = new Flatbush(count);
  /** Segments across the date line, which no box describes. */
  const wrapped: number[] = [];
  paths.forEach((vertices, path) => {
    for (let at = 0; at + 1 < vertices.length; at++) {
      const a = vertices[at];
      const b = vertices[at + 1];
      const isWrapped = ruler.wrap(b[0] - a[0]) !== b[0] - a[0];
      const x = isWrapped ? a[0] : b[0];
      const segment = tree.add(Math.min(a[0], x), Math.min(a[1], b[1]), Math.max(a[0], x), Math.max(a[1], b[1]));
      if (isWrapped) wrapped.push(segment);
      pathOf[segment] = path;
      startOf[segment] = at;
    }
  });
  tree.finish();

  const spotOn = (point: Position, segment: number): Spot => {
    const [path, at] = [pathOf[segment], startOf[segment]];
    return { path, at, ...footOn(ruler, point, paths[path][at], paths[path][at + 1]) };
  };
  const inBox = (a: Position, b: Position): number[] =>
    tree.search(Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1]));
  const within: SegmentIndex['within'] = (point, radius, wanted) => {
    const x = point[0];
    const y = point[1];
    const dx = (SEARCH_MARGIN * radius) / ruler.scaleX(y);
    const dy = (SEARCH_MARGIN * radius) / ruler.scaleY(y);
    const isWanted = (segment: number): boolean => !wanted || wanted(pathOf[segment], startOf[segment]);
    const segments = tree.search(x - dx, y - dy, x + dx, y + dy);
    for (const segment of wrapped) segments.push(segment);
    if (!segments.some(isWanted)) return [];
    return segments
      .filter(isWanted)
      .map((segment) => spotOn(point, segment))
      .filter(({ distance }) => distance <= radius)
      .sort((a, b) => a.distance - b.distance || a.path - b.path || a.at - b.at);
  };
  const nearest = (point: Position): Spot => {
    // The nearest box need not hold the nearest segment, but it bounds the search.
    const guess = spotOn(point, tree.neighbors(point[0], point[1], 1)[0] ?? 0);
    return within(point, guess.distance)[0] ?? guess;
  };
  return { pathOf, startOf, inBox, within, nearest };
}
