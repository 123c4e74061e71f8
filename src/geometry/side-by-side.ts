/** Finds edges between the same two nodes that never part by much, as a street that was traced twice does not. */
import type { Edge, Position } from '../model/network.js';
import { parallelEdges } from './parallels.js';
import { footOn, pathLength, type Ruler } from './ruler.js';

/** Edges shorter than this many times the gap are near each other whatever their course. */
const LEAST_LENGTH = 10;

/** Walks both paths from their common start, so the work is linear. */
function follows(ruler: Ruler, path: readonly Position[], other: readonly Position[], gap: number): boolean {
  let at = 1;
  return path.every((point) => {
    while (at < other.length && footOn(ruler, point, other[at - 1], other[at]).distance > gap) at++;
    return at < other.length;
  });
}

/** A position on each edge that stays within `gap` of the previous one with the same ends. */
export function sideBySide(ruler: Ruler, edges: readonly Edge[], gap: number): Position[] {
  const previous = new Map<string, readonly Position[]>();
  return parallelEdges(edges).flatMap(({ source, target, geometry }) => {
    if (!geometry || source === target) return [];
    const [key, path] =
      source < target ? [`${source} ${target}`, geometry] : [`${target} ${source}`, geometry.toReversed()];
    const other = previous.get(key);
    previous.set(key, path);
    const isTwin = other && follows(ruler, path, other, gap) && follows(ruler, other, path, gap);
    return isTwin && pathLength(ruler, path) > LEAST_LENGTH * gap ? [path[path.length >> 1]] : [];
  });
}
