/** Cuts the lines of a map at their junctions. */
import type { Line, LineWork } from './line-work.js';
import { neighboursIn } from './neighbours.js';

/** The part of a line from one junction to the next. `first` and `last` are positions among the line's vertices. */
export interface Stretch {
  readonly line: Line;
  readonly first: number;
  readonly last: number;
}

/** By vertex: 1 where a line ends, turns back, meets another or has a label. */
function junctionsOf(work: LineWork): Uint8Array {
  const neighbours = neighboursIn(work);
  const isJunction = new Uint8Array(work.points.length).map((_, vertex) => Number(neighbours.count(vertex) !== 2));
  for (const vertex of work.labels.keys()) isJunction[vertex] = 1;
  for (const { vertices } of work.lines) {
    isJunction[vertices[0]] = isJunction[vertices[vertices.length - 1]] = 1;
    for (let at = 2; at < vertices.length; at++)
      if (vertices[at] === vertices[at - 2]) isJunction[vertices[at - 1]] = 1;
  }
  return isJunction;
}

/**
 * A vertex with just two neighbours is passed in the same way by every line through it, so a street that is drawn twice
 * gives equal stretches.
 */
export function stretchesOf(work: LineWork): Stretch[] {
  const isJunction = junctionsOf(work);
  const stretches: Stretch[] = [];
  for (const line of work.lines) {
    for (let first = 0, last = 1; last < line.vertices.length; last++) {
      if (!isJunction[line.vertices[last]]) continue;
      stretches.push({ line, first, last });
      first = last;
    }
  }
  return stretches;
}
