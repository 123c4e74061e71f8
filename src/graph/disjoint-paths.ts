/**
 * The cheapest two disjoint paths from a node to a set of goals: a minimum-cost flow of two units (Suurballe).
 * The second search runs on weights reduced by the first one's distances, and may undo stretches of the first path.
 */
import { type Graph, otherEnd } from './graph.js';
import { SearchTree } from './search-tree.js';
import { searchUntil } from './shortest-paths.js';

/** What the two paths may not share: edges; edges and inner nodes; or those and their last nodes too. */
export type Disjointness = 'edges' | 'inner-nodes' | 'all-nodes';

/** With weights of zero, a flow can hold a cycle apart from its paths. This leaves it out. */
function reachableFrom(graph: Graph, root: number, edges: Set<number>): number[] {
  const reached: number[] = [];
  const nodes = [root];
  for (const node of nodes) {
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
      if (!edges.delete(graph.arcEdge[arc])) continue;
      reached.push(graph.arcEdge[arc]);
      nodes.push(graph.arcHead[arc]);
    }
  }
  return reached;
}

export class DisjointPaths {
  private readonly graph: Graph;
  private readonly first: SearchTree;
  private readonly second: SearchTree;
  /** By node: the edge by which the first path enters it, else -1. */
  private readonly entry: Int32Array;
  /** By node of the second search: the node of the first path that it bounced back from, else -1. */
  private readonly bouncedAt: Int32Array;

  constructor(graph: Graph) {
    this.graph = graph;
    this.first = new SearchTree(graph.nodeCount);
    this.second = new SearchTree(graph.nodeCount);
    this.entry = new Int32Array(graph.nodeCount).fill(-1);
    this.bouncedAt = new Int32Array(graph.nodeCount);
  }

  /** The edges of both paths, or null if there are no two. With `sharesSafe`, both may take one safe edge. */
  find(
    root: number,
    isGoal: (node: number) => boolean,
    apart: Disjointness,
    weight: Float64Array,
    sharesSafe = false,
  ): number[] | null {
    const { graph, first, second, entry, bouncedAt } = this;
    const end = searchUntil(graph, weight, first, root, isGoal);
    if (end < 0) return null;
    const path = first.pathFrom(graph, end);
    let node = end;
    for (const edge of path) {
      entry[node] = edge;
      node = otherEnd(graph, edge, node);
    }

    node = this.augment(root, end, isGoal, apart, weight, sharesSafe);
    const edges = node < 0 ? null : new Set(path);
    while (edges !== null && node !== root) {
      if (bouncedAt[node] >= 0) edges.delete(entry[bouncedAt[node]]);
      const edge = second.parentEdge[node];
      const isShared = edge === entry[node] && bouncedAt[node] < 0;
      if (!isShared && !edges.delete(edge)) edges.add(edge);
      node = otherEnd(graph, edge, bouncedAt[node] >= 0 ? bouncedAt[node] : node);
    }
    for (const edge of path) entry[graph.source[edge]] = entry[graph.target[edge]] = -1;
    return edges && reachableFrom(graph, root, edges);
  }

  /** The second search. Returns the goal that it ends at, or -1. */
  private augment(
    root: number,
    end: number,
    isGoal: (node: number) => boolean,
    apart: Disjointness,
    weight: Float64Array,
    sharesSafe: boolean,
  ): number {
    const { graph, first, second, entry, bouncedAt } = this;
    const { firstArc, arcHead, arcEdge } = graph;
    const radius = first.distance[end];
    second.start(root);
    for (let node = second.settleNext(); node >= 0; node = second.settleNext()) {
      if (isGoal(node)) return node;
      const potential = Math.min(first.distance[node], radius);
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        const head = arcHead[arc];
        const edge = arcEdge[arc];
        if (edge === entry[head] && !(sharesSafe && graph.safe[edge] === 1)) continue;
        const undoes = edge === entry[node];
        const step = undoes ? 0 : Math.max(0, weight[edge] + (potential - Math.min(first.distance[head], radius)));
        // A node that the first path has used up can only be left backwards along that path.
        const bounces = !undoes && entry[head] >= 0 && (head === end ? apart === 'all-nodes' : apart !== 'edges');
        const next = bounces ? otherEnd(graph, entry[head], head) : head;
        const length = second.distance[node] + step;
        if (!(length < second.distance[next])) continue;
        second.reach(next, length, edge, length);
        bouncedAt[next] = bounces ? head : -1;
      }
    }
    return -1;
  }
}
