/**
 * The variables of the master problem. Cut a design apart at its terminals and what is left are paths and trees with
 * terminals as leaves: columns. A column's leaf set is the set of terminals that it joins, whatever its route.
 *
 * An element is an edge or an optional node, in one numbering: edge e is e, and node v is the edge count plus v.
 */
import { type Graph, totalCost } from '../../graph/graph.js';
import type { PricingProblem } from './pricing-problem.js';

const HASH_FACTOR = 0x9e3779b1;

export interface LeafSet {
  readonly key: string;
  /** Terminals, in rising order. */
  readonly leaves: readonly number[];
  /** A twin stands for a second column on the same leaves. It exists only below a branch that asks for two. */
  readonly isTwin: boolean;
}

export interface Column {
  /** Should two columns share one, the second stays out of the LP. That can cost a proof, but never makes a bound false. */
  readonly key: string;
  readonly leafSet: LeafSet;
  readonly cost: number;
  readonly edges: readonly number[];
  /** Its edges and inner nodes, in rising order. */
  readonly elements: Int32Array;
}

export function leafSetOf(leaves: readonly number[]): LeafSet {
  const sorted = leaves.toSorted((a, b) => a - b);
  return { key: sorted.join(), leaves: sorted, isTwin: false };
}

export function twinOf({ key, leaves }: LeafSet): LeafSet {
  return { key: `${key}'`, leaves, isTwin: true };
}

function nodeElement(graph: Graph, node: number): number {
  return graph.cost.length + node;
}

export function isNodeElement(graph: Graph, element: number): boolean {
  return element >= graph.cost.length;
}

export function makeColumn({ graph, terminalAt }: PricingProblem, leafSet: LeafSet, route: readonly number[]): Column {
  const all = new Int32Array(3 * route.length);
  let size = 0;
  for (const edge of route) {
    all[size++] = edge;
    if (terminalAt[graph.source[edge]] < 0) all[size++] = nodeElement(graph, graph.source[edge]);
    if (terminalAt[graph.target[edge]] < 0) all[size++] = nodeElement(graph, graph.target[edge]);
  }
  all.subarray(0, size).sort();
  let [count, edgeCount, hash] = [0, 0, 0];
  for (let i = 0; i < size; i++) {
    if (count > 0 && all[i] === all[count - 1]) continue;
    if (!isNodeElement(graph, all[i])) edgeCount++;
    hash = Math.imul(hash ^ (hash >>> 15) ^ (all[count++] = all[i]), HASH_FACTOR);
  }
  const edges = edgeCount === route.length ? route : [...new Set(route)];
  const cost = totalCost(graph, all.subarray(0, edgeCount));
  return { key: `${leafSet.key}:${edgeCount}:${hash}`, leafSet, cost, edges, elements: all.slice(0, count) };
}

/** Stands for skipping a terminal, at the cost of its prize. It alone has a single leaf. */
export function skipColumn(terminal: number, prize: number): Column {
  return { key: `${terminal}:`, leafSet: leafSetOf([terminal]), cost: prize, edges: [], elements: new Int32Array() };
}

export function uses({ elements }: Column, element: number): boolean {
  let low = 0;
  let high = elements.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (elements[middle] < element) low = middle + 1;
    else high = middle;
  }
  return low < elements.length && elements[low] === element;
}

/** The columns of a solution of the master problem that have a weight above zero. */
export type Support = readonly { readonly column: Column; readonly weight: number }[];

/** Weights this close to a whole number are whole, and rows violated by less are met. HiGHS works to 1e-7. */
export const WEIGHT_TOLERANCE = 1e-5;

export function distanceFromWhole(weight: number): number {
  return Math.abs(weight - Math.round(weight));
}

/** By element: the weight of the columns that use it. */
export function loads(support: Support): Map<number, number> {
  const load = new Map<number, number>();
  for (const { column, weight } of support) {
    for (const element of column.elements) load.set(element, (load.get(element) ?? 0) + weight);
  }
  return load;
}

/** The elements that columns use more than their `capacity`, which is 1 or more. `load` is working memory, by element. */
export function overloadedElements(
  support: Support,
  load: Float64Array,
  capacity: (element: number) => number,
): number[] {
  const crowded = new Set<number>();
  load.fill(0);
  for (const { column, weight } of support) {
    const { elements } = column;
    for (let i = 0; i < elements.length; i++)
      if ((load[elements[i]] += weight) > 1 + WEIGHT_TOLERANCE) crowded.add(elements[i]);
  }
  return [...crowded].filter((element) => load[element] > capacity(element) + WEIGHT_TOLERANCE);
}

/** By terminal: how much of it is skipped, or -1 if it has no prize. */
export function skipsIn(prizes: readonly number[], support: Support): number[] {
  const skips = prizes.map((prize): number => (prize < Infinity ? 0 : -1));
  for (const { column, weight } of support)
    if (column.leafSet.leaves.length === 1) skips[column.leafSet.leaves[0]] += weight;
  return skips;
}

export interface LeafSetUse {
  readonly leafSet: LeafSet;
  weight: number;
  readonly columns: Column[];
}

export function byLeafSet(support: Support): LeafSetUse[] {
  const leafSets = new Map<string, LeafSetUse>();
  for (const { column, weight } of support) {
    const use = leafSets.get(column.leafSet.key) ?? { leafSet: column.leafSet, weight: 0, columns: [] };
    use.weight += weight;
    use.columns.push(column);
    leafSets.set(column.leafSet.key, use);
  }
  return [...leafSets.values()];
}
