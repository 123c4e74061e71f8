/** Which vertices of a map are one segment apart. The lists share one array, since a city has some 100,000 of them. */
import type { LineWork } from './line-work.js';

/** Each neighbour is listed once, in the order in which the lines first lead to it. */
class Neighbours {
  /** Vertex v has its neighbours in `listed`, from `start[v]` to before `end[v]`. */
  private readonly start: Int32Array;
  private readonly end: Int32Array;
  private readonly listed: Int32Array;

  constructor({ points, lines }: LineWork) {
    const start = new Int32Array(points.length + 1);
    for (const { vertices } of lines) {
      for (let at = 1; at < vertices.length; at++) {
        start[vertices[at - 1] + 1]++;
        start[vertices[at] + 1]++;
      }
    }
    for (let vertex = 0; vertex < points.length; vertex++) start[vertex + 1] += start[vertex];
    const [end, listed] = [start.slice(0, -1), new Int32Array(start[points.length])];
    for (const { vertices } of lines) {
      for (let at = 1; at < vertices.length; at++) {
        listed[end[vertices[at - 1]]++] = vertices[at];
        listed[end[vertices[at]]++] = vertices[at - 1];
      }
    }
    [this.start, this.end, this.listed] = [start, end, listed];
    this.dropRepeats();
  }

  private dropRepeats(): void {
    const { start, end, listed } = this;
    const lastSeenFrom = new Int32Array(end.length).fill(-1);
    for (let vertex = 0; vertex < end.length; vertex++) {
      let kept = start[vertex];
      for (let at = kept; at < end[vertex]; at++) {
        if (lastSeenFrom[listed[at]] === vertex) continue;
        lastSeenFrom[listed[at]] = vertex;
        listed[kept++] = listed[at];
      }
      end[vertex] = kept;
    }
  }

  count(vertex: number): number {
    return this.end[vertex] - this.start[vertex];
  }

  /** A new list, which the caller may change. */
  of(vertex: number): number[] {
    const list = new Array<number>(this.count(vertex));
    for (let at = 0; at < list.length; at++) list[at] = this.listed[this.start[vertex] + at];
    return list;
  }
}

export type { Neighbours };

const known = new WeakMap<LineWork['lines'], Neighbours>();

/** Lines never change, so the checks that look at the same ones share their lists. */
export function neighboursIn(work: LineWork): Neighbours {
  const neighbours = known.get(work.lines) ?? new Neighbours(work);
  known.set(work.lines, neighbours);
  return neighbours;
}
