/**
 * How to split a branch whose LP optimum is no design. Which terminals are linked is settled first, because streets
 * offer countless near-equal detours. Routes are branched on only once the leaf sets are whole.
 */
import type { Disjunction, Side } from '../branching-rule.js';
import type { Risk } from '../risks/risks.js';
import type { PricingProblem } from './pricing-problem.js';
import {
  byLeafSet,
  distanceFromWhole,
  isNodeElement,
  type LeafSet,
  type LeafSetUse,
  type Support,
  WEIGHT_TOLERANCE,
} from './columns.js';
import type { Decision } from './restrictions.js';

function side(decision: Decision, shift: number): Side<Decision> {
  return { decision, key: `${decision.kind} ${decision.leafSet.key}`, shift };
}

function weightDisjunction({ leafSet, weight }: LeafSetUse): Disjunction<Decision> {
  return weight < 1
    ? [side({ kind: 'force', leafSet }, 1 - weight), side({ kind: 'ban', leafSet }, weight)]
    : [side({ kind: 'cap', leafSet }, weight - 1), side({ kind: 'double', leafSet }, Math.abs(2 - weight))];
}

/** A disjunction on an element that two leaf sets both use and only one may. */
function conflictDisjunction({ graph, traits }: PricingProblem, support: Support): Disjunction<Decision> | null {
  if (traits.copies > 1) return null;
  const users = new Map<number, { leafSet: LeafSet; weight: number }>();
  let best: { leafSet: LeafSet; element: number; score: number } | null = null;
  for (const { column, weight } of support.toSorted((a, b) => b.weight - a.weight)) {
    for (const element of column.elements) {
      if (!traits.nodesFail && isNodeElement(graph, element)) break;
      const user = users.get(element);
      if (user === undefined) users.set(element, { leafSet: column.leafSet, weight });
      else if (user.leafSet.key !== column.leafSet.key && (best === null || weight > best.score)) {
        best = { leafSet: user.leafSet, element, score: weight };
      }
    }
  }
  if (best === null) return null;
  return exclusion(best.leafSet, [best.element]);
}

function exclusion(leafSet: LeafSet, elements: readonly number[]): Disjunction<Decision> {
  return [side({ kind: 'reserve', leafSet, elements }, 0), side({ kind: 'forbid', leafSet, elements }, 0)];
}

/** The same for a known risk that two leaf sets both touch. */
function riskDisjunction({ risks }: PricingProblem, support: Support): Disjunction<Decision> | null {
  const heaviestFirst = support.toSorted((a, b) => b.weight - a.weight);
  let best: { leafSet: LeafSet; risk: Risk; score: number } | null = null;
  for (const [risk, touched] of risks?.touching(heaviestFirst.map(({ column }) => column.edges)) ?? []) {
    const [first, ...others] = touched.map((strand) => heaviestFirst[strand]);
    const { leafSet } = first.column;
    const score = others.find(({ column }) => column.leafSet.key !== leafSet.key)?.weight ?? 0;
    if (score > (best?.score ?? 0) && risk.classes() === null) best = { leafSet, risk, score };
  }
  return best && exclusion(best.leafSet, best.risk.edges);
}

/** The disjunctions worth trying, the most promising first. If there is none, `roundedEdges` is a design as cheap as the LP. */
export function candidateDisjunctions(pricing: PricingProblem, support: Support): Disjunction<Decision>[] {
  const leafSets = byLeafSet(support);
  const promise = (use: LeafSetUse): number => distanceFromWhole(use.weight) * use.columns[0].cost ** 0.5;
  const fractional = leafSets.filter(({ weight }) => distanceFromWhole(weight) > WEIGHT_TOLERANCE);
  // Which sites are served comes before all else.
  const skips = fractional.filter(({ leafSet }) => leafSet.leaves.length === 1);
  if (fractional.length > 0)
    return (skips.length > 0 ? skips : fractional).sort((a, b) => promise(b) - promise(a)).map(weightDisjunction);
  const conflict = riskDisjunction(pricing, support) ?? conflictDisjunction(pricing, support);
  if (conflict !== null) return [conflict];
  return leafSets
    .filter(({ weight }) => weight > 1.5 && (pricing.traits.copies === 1 || pricing.risks !== undefined))
    .slice(0, 1)
    .map(weightDisjunction);
}

/** The edges of each leaf set's cheapest columns, as many as its weight rounds to. An edge may be listed more than once. */
export function roundedEdges(support: Support): number[] {
  return byLeafSet(support).flatMap(({ weight, columns }) => {
    const cheapest = columns.toSorted((a, b) => a.cost - b.cost)[0].edges;
    return Array.from({ length: Math.round(weight) }, () => cheapest).flat();
  });
}
