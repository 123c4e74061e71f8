/**
 * Light cuts of a weighted hypergraph, by maximum-adjacency orderings (Stoer and Wagner; for hypergraphs, Klimmek and
 * Wagner). The last group of an ordering is a minimum cut between the last two, so those two can then be merged.
 */
import { UnionFind } from './union-find.js';

export interface Hyperedge {
  readonly members: readonly number[];
  readonly weight: number;
}

/** The hyperedges on the groups' representatives, without those that lie within one group. */
function contract(hyperedges: readonly Hyperedge[], groups: UnionFind): Hyperedge[] {
  const remaining: Hyperedge[] = [];
  for (const { members, weight } of hyperedges) {
    const roots: number[] = [];
    for (const member of members) if (!roots.includes(groups.find(member))) roots.push(groups.find(member));
    if (roots.length > 1) remaining.push({ members: roots, weight });
  }
  return remaining;
}

/** Orders `roots` in place, each next the one most tightly tied to those before. Returns those ties, by node. */
function orderByAdjacency(size: number, roots: number[], hyperedges: readonly Hyperedge[]): Float64Array {
  const incident: number[][] = [];
  for (const root of roots) incident[root] = [];
  hyperedges.forEach(({ members }, index) => members.forEach((member) => incident[member].push(index)));
  const tie = new Float64Array(size);
  const touched = new Uint8Array(hyperedges.length);
  for (let placed = 0; placed < roots.length; placed++) {
    let next = placed;
    for (let i = placed + 1; i < roots.length; i++) if (tie[roots[i]] > tie[roots[next]]) next = i;
    const root = roots[next];
    roots[next] = roots[placed];
    roots[placed] = root;
    for (const index of incident[root]) {
      if (touched[index] === 1) continue;
      touched[index] = 1;
      for (const member of hyperedges[index].members) if (member !== root) tie[member] += hyperedges[index].weight;
    }
  }
  return tie;
}

/**
 * Subsets of `nodes` whose crossing hyperedges weigh less than `limit`: at least one, if there is any.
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
      components.join(members[0], member);
      if (weight >= limit) groups.join(members[0], member);
    }
  }
  const rootsOf = (sets: UnionFind): number[] => nodes.filter((node) => sets.find(node) === node);
  const membersOf = (sets: UnionFind, root: number): number[] => nodes.filter((node) => sets.find(node) === root);
  const apart = rootsOf(components);
  if (apart.length > 1) return apart.map((root) => membersOf(components, root));

  const cuts: number[][] = [];
  for (let roots = rootsOf(groups); roots.length > 1; roots = rootsOf(groups)) {
    hyperedges = contract(hyperedges, groups);
    const tie = orderByAdjacency(size, roots, hyperedges);
    const last = roots[roots.length - 1];
    if (tie[last] < limit) cuts.push(membersOf(groups, last));
    groups.join(roots[roots.length - 2], last);
  }
  return cuts;
}
