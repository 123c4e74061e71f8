/**
 * Finds violated blossoms. A blossom is violated by half of what its losses leave of 1. It loses the degrees above 2 in
 * its handle and its guards, what each tooth lacks of weight 1, and the weight of every column that it rounds up.
 */
import { UnionFind } from '../../../graph/union-find.js';
import { byLeafSet, type Support, WEIGHT_TOLERANCE } from '../columns.js';
import type { PricingProblem } from '../pricing-problem.js';
import type { Duals } from './duals.js';
import { bestTeeth, candidateHandles, isCostly, type Strand } from './handles.js';
import { type BlossomRow, blossomRow } from './rows.js';

/** Blossoms that lose more than this are not worth a row. */
const MOST_LOSS = 0.8;
/** One search for handles gives this many rows at most. */
const ROWS_PER_SEARCH = 2;
/** An edge is tried as a tooth if fractional columns load it with this much. */
const LEAST_LOAD = 0.9;
/** Each tooth is priced on its own, and so is all that could be grafted on it. */
const MOST_TOOTH_LEAVES = 4;
/** Stands for the edge tooth, as if it were a leaf of the columns that use it, and one more member of the handle. */
const EDGE = -1;

type Strands = readonly Strand[];

interface SharedEdge {
  readonly edge: number;
  readonly users: Support;
}

/** A blossom needs every terminal served. `cycle` has combs instead. */
export function suitsBlossoms({ traits, prizes, risks }: PricingProblem): boolean {
  return traits.shape === 'any' && traits.failingEdges === 'all' && !prizes && !risks;
}

/** Only in a minimal `node` design is a second column on a tooth ruled out. */
function needsGuards({ traits }: PricingProblem): boolean {
  return !traits.nodesFail || traits.sparesRoot === true;
}

function totalWeight(support: Support): number {
  return support.reduce((sum, { weight }) => sum + weight, 0);
}

/** One strand for each leaf set, and one for each degree above 2. */
function strandsOf(pricing: PricingProblem, support: Support): Strands {
  const count = pricing.terminals.length;
  const surplus = Array<number>(count).fill(-2);
  for (const { column, weight } of support) for (const leaf of column.leafSet.leaves) surplus[leaf] += weight;
  const strands = byLeafSet(support).map(({ leafSet, weight }): Strand => {
    const { leaves, isTwin } = leafSet;
    if (isTwin || leaves.length === count || leaves.length > MOST_TOOTH_LEAVES) return { members: leaves, weight };
    const loss = (needsGuards(pricing) ? leaves : []).reduce((sum, leaf) => sum + surplus[leaf], 1 - weight);
    return { members: leaves, weight, asTooth: { tooth: leafSet, loss } };
  });
  return strands.concat(surplus.map((weight, terminal) => ({ members: [terminal], weight })).filter(isCostly));
}

/** By terminal: the strands that touch its part, which is all that costly strands join it to. A part has one list. */
function strandsByPart(count: number, strands: Strands): Strands[] {
  const parts = new UnionFind(count);
  for (const { members } of strands.filter(isCostly)) for (const member of members) parts.join(members[0], member);
  const lists = Array.from({ length: count }, (): Strand[] => []);
  for (const strand of strands)
    for (const part of new Set(strand.members.map((member) => parts.find(member)))) lists[part].push(strand);
  return lists.map((_, terminal) => lists[parts.find(terminal)]);
}

/** The edges that columns of several leaf sets fill. Of those with the same users, it gives the hardest to get round. */
function sharedEdges({ graph }: PricingProblem, support: Support, duals: Duals): SharedEdge[] {
  const toll = new Map(duals.flatMap(({ row, price }) => (row.kind === 'capacity' ? [[row.element, -price]] : [])));
  const isHarder = (edge: number, rival: number): boolean =>
    ((toll.get(edge) ?? 0) - (toll.get(rival) ?? 0) || graph.cost[edge] - graph.cost[rival]) > 0;
  const usersOf = new Map<number, number[]>();
  support.forEach(({ column, weight }, index) => {
    if (weight > 1 - WEIGHT_TOLERANCE) return;
    for (const edge of column.edges) if (!usersOf.get(edge)?.push(index)) usersOf.set(edge, [index]);
  });
  const best = new Map<string, number>();
  for (const [edge, indices] of usersOf) {
    if (indices.length < 2) continue;
    const rival = best.get(indices.join());
    if (rival === undefined || isHarder(edge, rival)) best.set(indices.join(), edge);
  }
  return [...best.values()]
    .map((edge) => ({ edge, users: usersOf.get(edge)!.map((index) => support[index]) }))
    .filter(({ users }) => totalWeight(users) >= LEAST_LOAD && byLeafSet(users).length > 1);
}

/** The strands around an edge, with the columns that use it set apart. */
function strandsAround({ users }: SharedEdge, byPart: readonly Strands[]): Strands {
  const near = new Set(users.flatMap(({ column }) => byPart[column.leafSet.leaves[0]]));
  const through = byLeafSet(users);
  const strands = [...near].flatMap((strand): Strands => {
    const { members } = strand;
    const weight = through.find(({ leafSet }) => leafSet.leaves.join() === members.join())?.weight;
    if (weight === undefined) return [strand];
    return [
      { members: [...members, EDGE], weight },
      { members, weight: strand.weight - weight },
    ];
  });
  return [{ members: [EDGE], weight: 1 - totalWeight(users) }, ...strands];
}

/** With an `edge`, only the blossoms that have it as a tooth. */
function blossomsAmong(pricing: PricingProblem, strands: Strands, edge = -1): BlossomRow[] {
  return candidateHandles(strands)
    .filter((handle) => edge < 0 || handle.has(EDGE))
    .map((handle) => ({ handle, ...bestTeeth(handle, strands, edge < 0 ? 1 : 0) }))
    .filter(({ loss }) => loss < MOST_LOSS)
    .sort((a, b) => a.loss - b.loss || a.handle.size - b.handle.size)
    .slice(0, ROWS_PER_SEARCH)
    .map(({ handle, teeth }) => ({ handle: [...handle].filter((member) => member !== EDGE), teeth, edge }))
    .map((blossom) => blossomRow(pricing.terminals.length, blossom, needsGuards(pricing)));
}

/** `duals` tell which edges are hard to get round. */
export function violatedBlossoms(pricing: PricingProblem, support: Support, duals: Duals): BlossomRow[] {
  const byPart = strandsByPart(pricing.terminals.length, strandsOf(pricing, support));
  const edges = pricing.traits.copies > 1 ? [] : sharedEdges(pricing, support, duals);
  return [
    ...[...new Set(byPart)].flatMap((strands) => blossomsAmong(pricing, strands)),
    ...edges.flatMap((shared) => blossomsAmong(pricing, strandsAround(shared, byPart), shared.edge)),
  ];
}
