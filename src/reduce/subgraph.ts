import { buildGraph, type EdgeArrays, type Graph } from '../graph/graph.js';

/** A smaller graph, numbered afresh, that stands for part of a larger one. */
export interface Reduced {
  readonly graph: Graph;
  readonly terminals: readonly number[];
  /** The larger graph's edges that these edges stand for. */
  readonly expand: (edges: readonly number[]) => number[];
}

/** Numbers nodes in the order of first sight. An array is faster than a map unless the graph is a small part. */
function nodeNumbering(
  nodeCount: number,
  edgeCount: number,
): { number: (node: number) => number; count: () => number } {
  if (nodeCount > 64 * edgeCount) {
    const numbers = new Map<number, number>();
    const number = (node: number): number => numbers.get(node) ?? numbers.set(node, numbers.size).size - 1;
    return { number, count: () => numbers.size };
  }
  const numbers = new Int32Array(nodeCount);
  let count = 0;
  return { number: (node) => (numbers[node] ||= ++count) - 1, count: () => count };
}

/** The graph of `edges` alone. An edge that is listed twice becomes two parallel edges. */
export function subgraph(
  whole: EdgeArrays & { readonly nodeCount: number },
  edges: ArrayLike<number>,
  wholeTerminals: readonly number[],
): Reduced {
  const { number, count } = nodeNumbering(whole.nodeCount, edges.length);
  const source = new Int32Array(edges.length);
  const target = new Int32Array(edges.length);
  const cost = new Float64Array(edges.length);
  const safe = new Uint8Array(edges.length);
  for (let edge = 0; edge < edges.length; edge++) {
    source[edge] = number(whole.source[edges[edge]]);
    target[edge] = number(whole.target[edges[edge]]);
    cost[edge] = whole.cost[edges[edge]];
    safe[edge] = whole.safe[edges[edge]];
  }
  const terminals = wholeTerminals.map(number);
  const graph = buildGraph(count(), { source, target, cost, safe });
  return { graph, terminals, expand: (chosen) => chosen.map((edge) => edges[edge]) };
}

/** `inner` was made from the graph of `outer`; the result expands all the way out. */
export function compose(outer: Reduced, inner: Reduced): Reduced {
  const { expand } = outer;
  return { ...inner, expand: (edges) => expand(inner.expand(edges)) };
}
