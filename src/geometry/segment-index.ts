/** A spatial index of the straight segments of many paths. */
import Flatbush from 'flatbush';
import type { Position } from '../model/network.js';
import { visitCloseBoxes, type BoxTree, type Margins } from './close-boxes.js';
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
  /** Whether the segment's box is near enough for `within` to try it. */
  readonly mayBeWithin: (point: Position, radius: number, segment: number) => boolean;
  /**
   * Visits, in both orders, at least the pairs of segments that come within `radius`. False means that some were left
   * out, since the paths are a tangle or cross the date line.
   */
  readonly visitClosePairs: (radius: number, visit: (one: number, other: number) => void) => boolean;
}

/** Boxes are flat and distances may be round, so a search reaches a little further than asked. */
const SEARCH_MARGIN = 1.05;

interface Boxed extends BoxTree, Pick<SegmentIndex, 'pathOf' | 'startOf'> {
  /** Segments across the date line, which no box describes. */
  readonly wrapped: readonly number[];
}

function boxSegments(ruler: Ruler, paths: readonly (readonly Position[])[]): Boxed {
  const count = paths.reduce((sum, path) => sum + Math.max(0, path.length - 1), 0);
  const [pathOf, startOf] = [new Int32Array(count), new Int32Array(count)];
  const [tree, boxes] = [new Flatbush(count), new Float64Array(4 * count)];
  const wrapped: number[] = [];
  let segment = 0;
  paths.forEach((vertices, path) => {
    for (let at = 0; at + 1 < vertices.length; at++, segment++) {
      const a = vertices[at];
      const b = vertices[at + 1];
      const isWrapped = ruler.wrap(b[0] - a[0]) !== b[0] - a[0];
      const x = isWrapped ? a[0] : b[0];
      tree.add(
        (boxes[4 * segment] = Math.min(a[0], x)),
        (boxes[4 * segment + 1] = Math.min(a[1], b[1])),
        (boxes[4 * segment + 2] = Math.max(a[0], x)),
        (boxes[4 * segment + 3] = Math.max(a[1], b[1])),
      );
      if (isWrapped) wrapped.push(segment);
      pathOf[segment] = path;
      startOf[segment] = at;
    }
  });
  tree.finish();
  return { pathOf, startOf, tree, boxes, wrapped };
}

/** There must be a path with two vertices or more. */
export function indexSegments(ruler: Ruler, paths: readonly (readonly Position[])[]): SegmentIndex {
  const { pathOf, startOf, tree, boxes, wrapped } = boxSegments(ruler, paths);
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
  const mayBeWithin = (point: Position, radius: number, segment: number): boolean => {
    const x = point[0];
    const y = point[1];
    const dy = (SEARCH_MARGIN * radius) / ruler.scaleY(y);
    if (boxes[4 * segment + 1] > y + dy || boxes[4 * segment + 3] < y - dy) return false;
    const dx = (SEARCH_MARGIN * radius) / ruler.scaleX(y);
    return boxes[4 * segment] <= x + dx && boxes[4 * segment + 2] >= x - dx;
  };
  const visitClosePairs: SegmentIndex['visitClosePairs'] = (radius, visit) => {
    // A scale only shrinks away from the equator, so it is least at one of the extremes.
    const marginsAt: Margins = (minY, maxY) => ({
      dx: (SEARCH_MARGIN * radius) / Math.min(ruler.scaleX(minY), ruler.scaleX(maxY)),
      dy: (SEARCH_MARGIN * radius) / Math.min(ruler.scaleY(minY), ruler.scaleY(maxY)),
    });
    return wrapped.length === 0 && visitCloseBoxes({ tree, boxes }, marginsAt, visit);
  };
  return { pathOf, startOf, inBox, within, nearest, mayBeWithin, visitClosePairs };
}
