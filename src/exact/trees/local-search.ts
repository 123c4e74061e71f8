/**
 * Improves a Steiner tree. Key paths run between terminals and forks. Taking out two that meet, or the three of a plain
 * fork, leaves three parts, which are then joined in the cheapest way.
 */
import { buildGraph, degree, type Graph, otherEnd, terminalIndex, totalCost } from '../../graph/graph.js';
import { SearchTree } from '../../graph/search-tree.js';
import { relaxArcs } from '../../graph/shortest-paths.js';
import type { Task } from '../../model/task.js';
import type { Subproblem } from '../subproblem.js';
import { spanningTree } from './grow.js';

/** A move must save this share of the paths that it removes, so that rounding cannot make it go round in circles. */
const LEAST_SAVING = 1e-9;

interface KeyPath {
  readonly edges: number[];
  readonly end: number;
}

class LocalSearch {
  edges: number[];
  private tree: Graph;
  private readonly subproblem: Subproblem;
  private readonly terminalAt: Int32Array;
  /** By node: its part, from 1 to 3, or 0. */
  private readonly partOf: Uint8Array;
  /** From each of the two smaller parts, and from both together. */
  private readonly searches: SearchTree[];

  constructor(subproblem: Subproblem, edges: number[]) {
    const { nodeCount } = subproblem.graph;
    this.subproblem = subproblem;
    this.terminalAt = terminalIndex(nodeCount, subproblem.terminals);
    this.partOf = new Uint8Array(nodeCount);
    this.searches = [0, 1, 2].map(() => new SearchTree(nodeCount));
    this.edges = edges;
    this.tree = this.treeGraph();
  }

  isKey(node: number): boolean {
    return this.terminalAt[node] >= 0 || degree(this.tree, node) > 2;
  }

  /** Makes the first move at a key node that saves anything, and says whether there was one. */
  improveAt(node: number): boolean {
    const { firstArc } = this.tree;
    const paths: KeyPath[] = [];
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) paths.push(this.keyPath(arc));
    if (paths.length === 3 && this.terminalAt[node] < 0)
      return this.rejoin(
        paths,
        paths.map(({ end }) => end),
      );
    return paths.slice(0, paths.length > 2 ? undefined : -1).some((path, at) => {
      const next = paths[(at + 1) % paths.length];
      return this.rejoin([path, next], [node, path.end, next.end]);
    });
  }

  private treeGraph(): Graph {
    const { graph } = this.subproblem;
    const isUsed = new Uint8Array(graph.cost.length);
    for (const edge of this.edges) isUsed[edge] = 1;
    return buildGraph(graph.nodeCount, graph, (edge) => isUsed[edge] === 1);
  }

  private keyPath(first: number): KeyPath {
    const { firstArc, arcHead, arcEdge } = this.tree;
    const edges: number[] = [];
    for (let arc = first; ;) {
      const [edge, end] = [arcEdge[arc], arcHead[arc]];
      edges.push(edge);
      if (this.isKey(end)) return { edges, end };
      arc = firstArc[end] + +(arcEdge[firstArc[end]] === edge);
    }
  }

  /** The nodes that `seed` still reaches without the `gaps`. */
  private partAround(seed: number, gaps: readonly number[]): number[] {
    const { firstArc, arcHead, arcEdge } = this.tree;
    const nodes = [seed];
    this.partOf[seed] = 1;
    for (let i = 0; i < nodes.length; i++) {
      for (let arc = firstArc[nodes[i]]; arc < firstArc[nodes[i] + 1]; arc++) {
        if (this.partOf[arcHead[arc]] !== 0 || (i === 0 && gaps.includes(arcEdge[arc]))) continue;
        this.partOf[arcHead[arc]] = 1;
        nodes.push(arcHead[arc]);
      }
    }
    return nodes;
  }

  /** Runs a search as far as `budget`, through no part but `own`. Returns the nodes that it settles, and by part the first. */
  private spread(search: SearchTree, own: number, budget: number): { nodes: number[]; first: number[] } {
    const { graph } = this.subproblem;
    const nodes: number[] = [];
    const first = [-1, -1, -1, -1];
    for (let node = search.settleNext(); node >= 0 && search.distance[node] < budget; node = search.settleNext()) {
      const part = this.partOf[node];
      if (first[part] < 0) first[part] = node;
      if (part === 0) nodes.push(node);
      if (part === 0 || part === own) relaxArcs(graph, graph.cost, search, node);
    }
    return { nodes, first };
  }

  private rejoin(paths: readonly KeyPath[], seeds: readonly number[]): boolean {
    const { graph } = this.subproblem;
    const gaps = paths.flatMap(({ edges }) => edges);
    const parts = seeds.map((seed) => this.partAround(seed, gaps)).sort((a, b) => a.length - b.length);
    parts.forEach((nodes, at) => {
      for (const node of nodes) this.partOf[node] = at + 1;
    });
    const links = this.cheapestLinks(parts, totalCost(graph, gaps) * (1 - LEAST_SAVING));
    for (const nodes of parts) for (const node of nodes) this.partOf[node] = 0;
    if (links === null) return false;
    const ends = links.flatMap((edge) => [graph.source[edge], graph.target[edge]]);
    this.edges = spanningTree(this.subproblem, new Set([...parts.flat(), ...ends]));
    this.tree = this.treeGraph();
    return true;
  }

  /** Edges that join the three parts for less than `budget`, by two paths or by a star. Null if there are none. */
  private cheapestLinks(parts: readonly number[][], budget: number): number[] | null {
    const { graph } = this.subproblem;
    const [a, b, both] = this.searches;
    const [fromA, fromB] = [a, b].map((search, at) => {
      search.clear();
      for (const node of parts[at]) search.reach(node, 0, -1, 0);
      return this.spread(search, at + 1, budget);
    });
    const pairs = [
      [a, fromA.first[2]],
      [a, fromA.first[3]],
      [b, fromB.first[3]],
    ] as const;
    const two = pairs
      .filter(([, end]) => end >= 0)
      .sort(([one, end], [other, itsEnd]) => one.distance[end] - other.distance[itsEnd])
      .slice(0, 2);
    const byPaths = two.length < 2 ? Infinity : two.reduce((sum, [search, end]) => sum + search.distance[end], 0);

    const most = Math.min(budget, byPaths);
    both.clear();
    for (const node of fromA.nodes) {
      const sum = a.distance[node] + b.distance[node];
      if (sum < most) both.reach(node, sum, -1, sum);
    }
    const end = this.spread(both, 0, most).first[3];
    if (end < 0) return byPaths < budget ? two.flatMap(([search, node]) => search.pathFrom(graph, node)) : null;
    const stem = both.pathFrom(graph, end);
    const centre = stem.reduce((node, edge) => otherEnd(graph, edge, node), end);
    return [...stem, ...a.pathFrom(graph, centre), ...b.pathFrom(graph, centre)];
  }
}

/** One pass over the key nodes of `tree`, whose leaves are all terminals. */
export function* improveTree(subproblem: Subproblem, tree: number[]): Task<number[]> {
  const { source, target } = subproblem.graph;
  const search = new LocalSearch(subproblem, tree);
  for (const node of new Set(tree.flatMap((edge) => [source[edge], target[edge]]))) {
    if (!search.isKey(node)) continue;
    search.improveAt(node);
    yield;
  }
  return search.edges;
}
