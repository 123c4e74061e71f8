/**
 * The whole, positive lengths that the tables need in place of costs.
 *
 * Exact lengths keep the order of any two designs that differ in cost. Rounded lengths (Proposition 6) count in steps of
 * epsilon * lowerBound / mostEdges and add at most one step to each edge, so they overstate the cheapest design by at
 * most epsilon * lowerBound. The shortest design in lengths then costs at most 1 + epsilon times the optimum.
 */
import type { Graph } from '../graph/graph.js';
import { InputError } from '../model/errors.js';
import { EPSILON, EXACT_METHOD, refuseSize } from './limits.js';

/** A share that covers the rounding errors in a sum of millions of costs. Bounds and steps are lowered by it. */
export const ROUNDING_MARGIN = 1e-9;
/** Sums of several designs' lengths, in halves, must be exact in a double. */
const LARGEST_TOTAL = 2 ** 48;

/** What is known of the cheapest design. */
export interface Bracket {
  readonly lowerBound: number;
  readonly upperBound: number;
  readonly mostEdges: number;
}

export interface Scaled {
  /** The graph with lengths as its costs. */
  readonly graph: Graph;
  readonly isRounded: boolean;
}

export function requireWholeCosts({ cost }: Graph): void {
  const fraction = cost.find((value) => !Number.isInteger(value));
  if (fraction === undefined) return;
  throw new InputError(
    'invalid-option',
    `the algebraic method is exact only for whole costs, and an edge costs ${fraction}; ` +
      `set ${EPSILON}, such as 0.1 for a design within 10% of the cheapest, or use ${EXACT_METHOD}`,
  );
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/** The largest unit of the whole costs that a cheapest design can hold. */
export function costUnit(cost: Float64Array, upperBound: number): number {
  return cost.reduce((unit, value) => (value > upperBound ? unit : commonDivisor(value, unit)), 0) || 1;
}

/** A free edge gets length 1, and the others are stretched until all free edges of a design weigh less than one unit. */
function exactLengths(cost: Float64Array, { upperBound, mostEdges }: Bracket): Float64Array {
  const unit = costUnit(cost, upperBound);
  const stretch = 1 + Math.min(mostEdges, cost.filter((value) => value === 0).length);
  return cost.map((value) => Math.max(1, (value > upperBound ? upperBound / unit + 1 : value / unit) * stretch));
}

function roundedLengths(
  cost: Float64Array,
  { lowerBound, upperBound, mostEdges }: Bracket,
  epsilon: number,
): Float64Array {
  const steps = (value: number): number =>
    Math.floor(((value / lowerBound) * mostEdges) / (epsilon * (1 - ROUNDING_MARGIN)));
  // An edge that costs more than a whole design need only be longer than that design.
  const tooLong = steps(upperBound) + mostEdges + 2;
  return cost.map((value) => (value > upperBound ? tooLong : steps(value) + 1));
}

const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);

/** Costs are rounded only where that gives shorter lengths. Without `epsilon` they must be whole. */
export function scaleCosts(graph: Graph, bracket: Bracket, epsilon: number | undefined): Scaled {
  const { cost } = graph;
  const isWhole = bracket.upperBound <= Number.MAX_SAFE_INTEGER && cost.every(Number.isInteger);
  const exact = isWhole ? exactLengths(cost, bracket) : null;
  const rounded = epsilon === undefined ? null : roundedLengths(cost, bracket, epsilon);
  const lengths = exact !== null && (rounded === null || sum(exact) <= sum(rounded)) ? exact : rounded;
  const total = sum(lengths ?? cost);
  if (lengths === null || !(total <= LARGEST_TOTAL)) {
    refuseSize(`a table over lengths that add up to ${total.toPrecision(2)}`, 'lengths');
  }
  return { graph: { ...graph, cost: lengths }, isRounded: lengths === rounded };
}
