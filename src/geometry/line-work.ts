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

/** Leaves out each vertex that is the same as the one before. Mostly there is none, and then nothing is copied. */
export function withoutRepeats(vertices: readonly number[]): readonly number[] {
  const isNew = (vertex: number, at: number): boolean => at === 0 || vertex !== vertices[at - 1];
  return vertices.every(isNew) ? vertices : vertices.filter(isNew);
}

/** The lines with other vertices. One that shrinks to a point is dropped, and one that keeps its list is shared. */
export function redraw(work: LineWork, verticesOf: (line: Line, index: number) => readonly number[]): LineWork {
  const lines = work.lines.map((line, index) => {
    const vertices = verticesOf(line, index);
    return vertices === line.vertices ? line : { ...line, vertices: withoutRepeats(vertices) };
  });
  return { ...work, lines: lines.filter(({ vertices }) => vertices.length > 1) };
}

/** Puts `find(vertex)` in the place of every vertex. */
export function mergeVertices(work: LineWork, find: (vertex: number) => number): LineWork {
  const labels = new Map(Array.from(work.labels, ([vertex, label]) => [find(vertex), label]));
  const stays = (vertex: number): boolean => find(vertex) === vertex;
  return redraw({ ...work, labels }, ({ vertices }) => (vertices.every(stays) ? vertices : vertices.map(find)));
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

export function pathsOf({ points, lines }: LineWork): Position[][] {
  return lines.map(({ vertices }) => vertices.map((vertex) => points[vertex]));
}
