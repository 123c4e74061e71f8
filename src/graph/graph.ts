/** An undirected multigraph on integer ids, in flat arrays. Each edge is listed as an arc at both of its ends. */
export interface Graph {
  readonly nodeCount: number;
  /** By edge: its ends and its cost. */
  readonly source: Int32Array;
  readonly target: Int32Array;
  readonly cost: Float64Array;
  /** By edge: 1 if it cannot fail. */
  readonly safe: Uint8Array;
  /** The arcs out of node v are firstArc[v] to firstArc[v + 1] - 1. */
  readonly firstArc: Int32Array;
  /** By arc: the node that it leads to, and the edge that it belongs to. */
  readonly arcHead: Int32Array;
  readonly arcEdge: Int32Array;
}

export type EdgeArrays = Pick<Graph, 'source' | 'target' | 'cost' | 'safe'>;

/** Loops, and edges that `keep` refuses, hold on to their ids but get no arcs. */
export function buildGraph(nodeCount: number, edges: EdgeArrays, keep?: (edge: number) => boolean): Graph {
  const { source, target, cost, safe } = edges;
  const absent = new Uint8Array(source.length);
  const firstArc = new Int32Array(nodeCount + 1);
  for (let edge = 0; edge < source.length; edge++) {
    if (source[edge] === target[edge] || (keep !== undefined && !keep(edge))) {
      absent[edge] = 1;
      continue;
    }
    firstArc[source[edge] + 1]++;
    firstArc[target[edge] + 1]++;
  }
  for (let node = 0; node < nodeCount; node++) firstArc[node + 1] += firstArc[node];

  const nextArc = firstArc.slice();
  const arcHead = new Int32Array(firstArc[nodeCount]);
  const arcEdge = new Int32Array(firstArc[nodeCount]);
  for (let edge = 0; edge < source.length; edge++) {
    if (absent[edge] === 1) continue;
    const forward = nextArc[source[edge]]++;
    const backward = nextArc[target[edge]]++;
    arcHead[forward] = target[edge];
    arcHead[backward] = source[edge];
    arcEdge[forward] = arcEdge[backward] = edge;
  }
  return { nodeCount, source, target, cost, safe, firstArc, arcHead, arcEdge };
}

export function otherEnd(edges: EdgeArrays, edge: number, node: number): number {
  return edges.source[edge] + edges.target[edge] - node;
}

export function degree(graph: Graph, node: number): number {
  return graph.firstArc[node + 1] - graph.firstArc[node];
}

export function totalCost(edges: EdgeArrays, chosen: Iterable<number>): number {
  let total = 0;
  for (const edge of chosen) total += edges.cost[edge];
  return total;
}

/** A safe edge does the work of two, so at half its cost a bound for `edge` also holds for `flexible`. */
export function halveSafeEdges(graph: Graph): Graph {
  return { ...graph, cost: graph.cost.map((cost, edge) => (graph.safe[edge] === 1 ? cost / 2 : cost)) };
}

/** By node: those of the `chosen` edges that end there, in their order. */
export function edgesByNode(edges: EdgeArrays, chosen: readonly number[]): Map<number, number[]> {
  const edgesAt = new Map<number, number[]>();
  for (const edge of chosen) {
    for (const end of [edges.source[edge], edges.target[edge]]) edgesAt.set(end, [...(edgesAt.get(end) ?? []), edge]);
  }
  return edgesAt;
}

/** By node: its position among `terminals`, or -1 for an optional node. */
export function terminalIndex(nodeCount: number, terminals: readonly number[]): Int32Array {
  const index = new Int32Array(nodeCount).fill(-1);
  terminals.forEach((node, position) => (index[node] = position));
  return index;
}
