/**
 * Light cuts of a weighted hypergraph. Nodes are merged wherever that keeps a light cut, if there is one: by the tests of
 * Padberg and Rinaldi, and by maximum-adjacency orderings (Nagamochi and Ibaraki; for hypergraphs, Klimmek and Wagner).
 * Each merged group that is light itself is a cut.
 */
import { Heap } from './heap.js';
import { UnionFind } from './union-find.js';

export interface Hyperedge {
  readonly members: readonly number[];
  readonly weight: number;
}

/** The hyperedges on the groups' representatives: without those that lie within one group, and with equal pairs as one. */
function contract(size: number, hyperedges: readonly Hyperedge[], groups: UnionFind): Hyperedge[] {
  const remaining: { members: number[]; weight: number }[] = [];
  const pairs = new Map<number, { weight: number }>();
  for (const { members, weight } of hyperedges) {
    const roots: number[] = [];
    for (const member of members) {
      const root = groups.find(member);
      if (!roots.includes(root)) roots.push(root);
    }
    if (roots.length < 2) continue;
    const key = roots.length > 2 ? -1 : Math.min(roots[0], roots[1]) * size + Math.max(roots[0], roots[1]);
    const twin = pairs.get(key);
    if (twin) twin.weight += weight;
    else remaining.push({ members: roots, weight });
    if (!twin && key >= 0) pairs.set(key, remaining[remaining.length - 1]);
  }
  return remaining;
}

/**
 * Merges the ends of each pair that weighs half the degree of one of them, since that one may as well follow the other
 * across a cut. No node follows twice, nor after it was followed. Says whether there was such a pair.
 */
function mergeHeavyPairs(hyperedges: readonly Hyperedge[], degree: Float64Array, groups: UnionFind): boolean {
  const isTaken = new Uint8Array(degree.length);
  let hasMerged = false;
  for (const { members, weight } of hyperedges) {
    if (members.length > 2 || isTaken[members[0]] === 1 || isTaken[members[1]] === 1) continue;
    if (2 * weight < Math.min(degree[members[0]], degree[members[1]])) continue;
    isTaken[members[0]] = isTaken[members[1]] = 1;
    hasMerged = groups.join(members[0], members[1]);
  }
  return hasMerged;
}

/**
 * Orders the nodes, each next the one most tightly tied to those before. No cut between a node and the one before it
 * is lighter than its tie, so they are merged if that is `limit` or more. The last two are merged in any case.
 */
function mergeByAdjacency(size: number, hyperedges: readonly Hyperedge[], limit: number, groups: UnionFind): void {
  const incident: number[][] = [];
  hyperedges.forEach(({ members }, index) => members.forEach((member) => (incident[member] ??= []).push(index)));
  const tie = new Float64Array(size);
  const isPlaced = new Uint8Array(size);
  const touched = new Uint8Array(hyperedges.length);
  const heap = new Heap();
  heap.push(0, hyperedges[0].members[0]);
  let [before, last] = [-1, -1];
  while (heap.size > 0) {
    const node = heap.pop();
    if (isPlaced[node] === 1) continue;
    isPlaced[node] = 1;
    [before, last] = [last, node];
    if (tie[node] >= limit) groups.join(before, node);
    for (const index of incident[node]) {
      if (touched[index] === 1) continue;
      touched[index] = 1;
      for (const member of hyperedges[index].members)
        if (member !== node) heap.push(-(tie[member] += hyperedges[index].weight), member);
    }
  }
  groups.join(before, last);
}

/**
 * Subsets of `nodes` whose crossing hyperedges weigh less than `limit`, which is above zero: at least one, if there is any.
 * Nodes are integers below `size`.
 */
export function lightCuts(
  size: number,
  nodes: readonly number[],
  hyperedges: readonly Hyperedge[],
  limit: number,
): number[][] {
  const groups = new UnionFind(size);
  const components = new UnionFind(size);
  for (const { members, weight } of hyperedges) {
    for (const member of members) {
      if (weight > 0) components.join(members[0], member);
      if (weight >= limit) groups.join(members[0], member);
    }
  }
  const membersOf = (sets: UnionFind, root: number): number[] => nodes.filter((node) => sets.find(node) === root);
  const apart = nodes.filter((node) => components.find(node) === node);
  if (apart.length > 1) return apart.map((root) => membersOf(components, root));

  const cuts = new Map<string, number[]>();
  const degree = new Float64Array(size);
  while ((hyperedges = contract(size, hyperedges, groups)).length > 0) {
    degree.fill(0);
    for (const { members, weight } of hyperedges) for (const member of members) degree[member] += weight;
    for (const node of nodes) {
      if (degree[node] === 0 || degree[node] >= limit) continue;
      const members = membersOf(groups, node);
      cuts.set(`${members[0]} ${members.length}`, members);
    }
    if (!mergeHeavyPairs(hyperedges, degree, groups)) mergeByAdjacency(size, hyperedges, limit, groups);
  }
  return [...cuts.values()];
}
