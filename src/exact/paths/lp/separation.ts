/** Finds rows that a solution of the master problem violates. Cuts are sought among the terminals alone. */
import { type Hyperedge, lightCuts } from '../../../graph/light-cuts.js';
import { heedsSafety } from '../../../model/problems.js';
import type { Risk, Risks } from '../../risks/risks.js';
import type { PricingProblem } from '../pricing-problem.js';
import {
  byLeafSet,
  isNodeElement,
  overloadedElements,
  skipsIn,
  type Support,
  uses,
  WEIGHT_TOLERANCE,
} from '../columns.js';
import { violatedCombs } from './combs.js';
import { prizeSplitRow, type Skips, violatedPrizeSplits } from './prize-splits.js';
import { capacityRow, type Failed, riskRow, type Row, splitRow } from './rows.js';

/** With more violated splits than this, the solution will change too much for its overloads to matter. */
const FEW_SPLITS = 2;

/** The rows of single terminals, which every solve needs. A cycle passes each exactly once. */
export function degreeRows({ terminals, traits, prizes }: PricingProblem): Row[] {
  const skips = prizes && skipsIn(prizes, []);
  return terminals.map((_, terminal) => ({
    ...(skips ? prizeSplitRow(skips, [terminal]) : splitRow(terminals.length, [terminal])),
    sense: traits.shape === 'ring' ? '=' : '>=',
  }));
}

function hyperedges(support: Support): Hyperedge[] {
  return support
    .filter(({ column }) => column.leafSet.leaves.length > 1)
    .map(({ column, weight }) => ({ members: column.leafSet.leaves, weight }));
}

/** The number of terminals, or where some have prizes, how much of each is skipped. */
type Sites = number | Skips;

function violatedSplits(sites: Sites, leafSets: readonly Hyperedge[], failed?: Failed): Row[] {
  if (typeof sites !== 'number') return violatedPrizeSplits(sites, leafSets, failed);
  const alive = [...Array(sites).keys()].filter((terminal) => terminal !== failed?.terminal);
  const cuts = lightCuts(sites, alive, leafSets, (failed ? 1 : 2) - WEIGHT_TOLERANCE);
  return cuts.map((members) => splitRow(sites, members, failed));
}

function afterTerminalFailure(sites: Sites, leafSets: readonly Hyperedge[], terminal: number): Row[] {
  const left = leafSets.map(({ members, weight }) =>
    members.includes(terminal)
      ? { members: members.filter((member) => member !== terminal), weight: weight / 2 }
      : { members, weight },
  );
  return violatedSplits(sites, left, { terminal });
}

/** The risks that more than one whole column touches, if all terminals must stay joined after them. */
function overloadedRisks(risks: Risks, support: Support): Risk[] {
  const strands = support.map(({ column }) => column.edges);
  const isOverloaded = (touched: readonly number[]): boolean =>
    touched.reduce((sum, strand) => sum + support[strand].weight, 0) > 1 + WEIGHT_TOLERANCE;
  const known = risks.touching(strands).filter(([risk, touched]) => isOverloaded(touched) && risk.classes() === null);
  return known.length > 0 ? known.map(([risk]) => risk) : risks.dig(strands, isOverloaded);
}

/** The elements that the solution overloads, and the rows of those that it may not. `scratch` is working memory, by element. */
function overloads(
  { graph, traits }: PricingProblem,
  support: Support,
  scratch: Float64Array,
): { overloaded: number[]; rows: Row[] } {
  // The relaxation of `flexible` lets two columns share a safe edge.
  const capacity = (element: number): number => (heedsSafety(traits) && graph.safe[element] === 1 ? 2 : 1);
  const overloaded = traits.copies > 1 ? [] : overloadedElements(support, scratch, capacity);
  const limited = overloaded.filter((element) => isNodeElement(graph, element) === (traits.shape === 'ring'));
  return { overloaded, rows: limited.map((element) => capacityRow(element, capacity(element))) };
}

/** Empty only if the solution meets every row of the problem. `scratch` is working memory, by element. */
export function separate(pricing: PricingProblem, support: Support, scratch: Float64Array): Row[] {
  const { terminals, traits, prizes, risks } = pricing;
  const sites = prizes ? skipsIn(prizes, support) : terminals.length;
  const leafSets = hyperedges(support);
  const splits = violatedSplits(sites, leafSets);
  if (splits.length > FEW_SPLITS || (risks && splits.length > 0)) return splits;
  const shared = risks ? overloadedRisks(risks, support) : [];
  if (shared.length > 0) return shared.map(riskRow);

  const { overloaded, rows } = overloads(pricing, support, scratch);
  if (splits.length + rows.length > 0) return [...splits, ...rows];
  if (traits.shape === 'ring') {
    if (prizes) return [];
    const links = byLeafSet(support).map(({ leafSet, weight }) => ({ members: leafSet.leaves, weight }));
    return violatedCombs(terminals.length, links);
  }
  if (!traits.nodesFail) return [];
  // At degree 2, the rows of a terminal's failure follow from the plain ones.
  const degree = new Float64Array(terminals.length);
  for (const { members, weight } of leafSets) for (const member of members) degree[member] += weight;
  const mayFail = (terminal: number): boolean =>
    degree[terminal] > 2 + WEIGHT_TOLERANCE && !(terminal === 0 && traits.sparesRoot);
  return [
    ...[...terminals.keys()].filter(mayFail).flatMap((terminal) => afterTerminalFailure(sites, leafSets, terminal)),
    ...overloaded.flatMap((element) =>
      violatedSplits(sites, hyperedges(support.filter(({ column }) => !uses(column, element))), { element }),
    ),
  ];
}
