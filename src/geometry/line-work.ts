/** The lines of a map as runs of numbered vertices. Two lines meet exactly where they have the same vertex. */
import type { Position } from '../model/network.js';
import type { Ruler } from './ruler.js';

export interface Line {
  /** At least two, and no vertex twice in a row. */
  readonly vertices: readonly number[];
  /** The feature or way that it belongs to. */
  readonly owner: number;
  /** Lines on different levels, such as a bridge and the road below, cross without meeting. */
  readonly level: string;
}

export interface LineWork {
  readonly ruler: Ruler;
  /** By vertex. Mending adds to these. */
  readonly points: Position[];
  readonly lines: readonly Line[];
  /** By vertex: the name of a place there. */
  readonly labels: ReadonlyMap<number, string>;
}

/** A vertex to put into the segment that starts at position `at` of a line. */
export interface Insertion {
  readonly line: number;
  readonly at: number;
  readonly fraction: number;
  readonly vertex: number;
}

/** The lines with other vertices. One that shrinks to a point is dropped. */
export function redraw(work: LineWork, verticesOf: (line: Line, index: number) => readonly number[]): LineWork {
  const lines = work.lines.flatMap((line, index) => {
    const vertices = verticesOf(line, index).filter((vertex, at, all) => vertex !== all[at - 1]);
    return vertices.length > 1 ? { ...line, vertices } : [];
  });
  return { ...work, lines };
}

/** Puts `find(vertex)` in the place of every vertex. */
export function mergeVertices(work: LineWork, find: (vertex: number) => number): LineWork {
  const labels = new Map(Array.from(work.labels, ([vertex, label]) => [find(vertex), label]));
  return redraw({ ...work, labels }, ({ vertices }) => vertices.map(find));
}

export function insertVertices(work: LineWork, insertions: readonly Insertion[]): LineWork {
  const sorted = insertions.toSorted((a, b) => a.line - b.line || a.at - b.at || a.fraction - b.fraction);
  let next = 0;
  return redraw(work, ({ vertices }, line) => {
    if (sorted[next]?.line !== line) return vertices;
    return vertices.flatMap((vertex, at) => {
      const run = [vertex];
      while (sorted[next]?.line === line && sorted[next].at === at) run.push(sorted[next++].vertex);
      return run;
    });
  });
}

/** By vertex: the distinct vertices that one segment leads to. */
export function neighbourLists({ points, lines }: LineWork): number[][] {
  const lists = points.map((): number[] => []);
  for (const { vertices } of lines) {
    for (let at = 1; at < vertices.length; at++) {
      lists[vertices[at - 1]].push(vertices[at]);
      lists[vertices[at]].push(vertices[at - 1]);
    }
  }
  return lists.map((list) => (list.length === 2 && list[0] !== list[1] ? [list[0], list[1]] : [...new Set(list)]));
}

export function pathsOf({ points, lines }: LineWork): Position[][] {
  return lines.map(({ vertices }) => vertices.map((vertex) => points[vertex]));
}

/**
 * Cuts the lines at their junctions: where one ends, turns back, meets another or has a label. A vertex with just two
 * neighbours is passed in the same way by every line through it, so a street that is drawn twice gives equal stretches.
 */
export function stretchesOf(work: LineWork): Line[] {
  const isJunction = Uint8Array.from(neighbourLists(work), (list) => Number(list.length !== 2));
  for (const vertex of work.labels.keys()) isJunction[vertex] = 1;
  for (const { vertices } of work.lines) {
    isJunction[vertices[0]] = isJunction[vertices[vertices.length - 1]] = 1;
    for (let at = 2; at < vertices.length; at++)
      if (vertices[at] === vertices[at - 2]) isJunction[vertices[at - 1]] = 1;
  }
  const stretches: Line[] = [];
  for (const { vertices, owner, level } of work.lines) {
    for (let start = 0, at = 1; at < vertices.length; at++) {
      if (!isJunction[vertices[at]]) continue;
      stretches.push({ vertices: vertices.slice(start, at + 1), owner, level });
      start = at;
    }
  }
  return stretches;
}
