/** Maximum flow by Dinic's method, and the minimum cuts that it leaves. */

/** Less spare capacity than this is rounding noise. */
const NOISE = 1e-12;
const UNREACHED = -1;

/** Arcs come in pairs: an even one, and after it its reverse, which has no capacity of its own. */
export interface FlowGraph {
  /** By arc: the vertex that it enters. */
  readonly head: Int32Array;
  /** The arcs that leave a vertex are in `arcs`, from its `first` up to the next vertex's. */
  readonly first: Int32Array;
  readonly arcs: Int32Array;
}

/** Searching from the source follows arcs; searching from the sinks goes against them. */
export const FORWARD = 0;
export const BACKWARD = 1;
type Direction = typeof FORWARD | typeof BACKWARD;

/** The arc from `from` to `to` at position `p` of the list gets the number `2 * p`. */
export function flowGraph(vertexCount: number, list: readonly { from: number; to: number }[]): FlowGraph {
  const head = Int32Array.from(list.flatMap(({ from, to }) => [to, from]));
  const first = new Int32Array(vertexCount + 1);
  for (const vertex of head) first[vertex + 1]++;
  for (let vertex = 0; vertex < vertexCount; vertex++) first[vertex + 1] += first[vertex];
  return { head, first, arcs: Int32Array.from(head.keys()).sort((a, b) => head[a ^ 1] - head[b ^ 1]) };
}

/** A breadth-first search over the arcs with spare capacity, which ends early if it reaches `goal`. */
function explore(
  { head, first, arcs }: FlowGraph,
  spare: Float64Array,
  starts: readonly number[],
  direction: Direction,
  goal?: number,
): { reached: number[]; distance: Int32Array } {
  const distance = new Int32Array(first.length - 1).fill(UNREACHED);
  const reached = [...starts];
  for (const start of starts) distance[start] = 0;
  for (let next = 0; next < reached.length && reached[next] !== goal; next++) {
    const vertex = reached[next];
    for (let at = first[vertex]; at < first[vertex + 1]; at++) {
      const arc = arcs[at];
      if (distance[head[arc]] !== UNREACHED || spare[arc ^ direction] <= NOISE) continue;
      distance[head[arc]] = distance[vertex] + 1;
      reached.push(head[arc]);
    }
  }
  return { reached, distance };
}

/** Fills every shortest path from `source` to distance 0, and returns the flow that this adds. */
function blockingFlow(graph: FlowGraph, spare: Float64Array, source: number, distance: Int32Array): number {
  const { head, first, arcs } = graph;
  const cursor = first.slice();
  const path: number[] = [];
  let sent = 0;
  while (cursor[source] < first[source + 1]) {
    const vertex = path.length > 0 ? head[path[path.length - 1]] : source;
    if (distance[vertex] === 0) {
      const amount = path.reduce((least, arc) => Math.min(least, spare[arc]), Infinity);
      for (const arc of path) {
        spare[arc] -= amount;
        spare[arc ^ 1] += amount;
      }
      sent += amount;
      path.length = path.findIndex((arc) => spare[arc] <= NOISE);
    } else if (cursor[vertex] === first[vertex + 1]) {
      distance[vertex] = UNREACHED;
      path.pop();
    } else {
      const arc = arcs[cursor[vertex]];
      if (spare[arc] > NOISE && distance[head[arc]] === distance[vertex] - 1) path.push(arc);
      else cursor[vertex]++;
    }
  }
  return sent;
}

/** Pushes flow, using up `spare`, until `wanted` has arrived or no more can. Returns how much did. */
export function augment(
  graph: FlowGraph,
  spare: Float64Array,
  source: number,
  sinks: readonly number[],
  wanted: number,
): number {
  let sent = 0;
  while (sent < wanted) {
    const { distance } = explore(graph, spare, sinks, BACKWARD, source);
    if (distance[source] === UNREACHED) break;
    sent += blockingFlow(graph, spare, source, distance);
  }
  return sent;
}

/** The arcs of the minimum cut nearest to `starts`, once the flow is at its maximum. */
export function nearestCut(
  graph: FlowGraph,
  spare: Float64Array,
  starts: readonly number[],
  direction: Direction,
): number[] {
  const { head, first, arcs } = graph;
  const { reached, distance } = explore(graph, spare, starts, direction);
  const cut: number[] = [];
  for (const vertex of reached) {
    for (let at = first[vertex]; at < first[vertex + 1]; at++) {
      const arc = arcs[at];
      if ((arc & 1) === direction && distance[head[arc]] === UNREACHED) cut.push(arc ^ direction);
    }
  }
  return cut;
}
