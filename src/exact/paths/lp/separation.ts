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

/** The rows of single terminals, which every solve needs. A cycle passes each exactly once. */
export function degreeRows({ terminals, traits, prizes }: PricingProblem): Row[] {
  const skips = prizes && skipsIn(prizes, []);
  return terminals.map((_, terminal) => ({
    ...(skips ? prizeSplitRow(skips, [terminal]) : splitRow(terminals.length, [terminal])),
    sense: traits.shape === 'ring' ? '=' : '>=',
  }));
}

function hyperedges(support: Support): Hyperedge[] {
  return byLeafSet(support).flatMap(({ leafSet: { leaves }, weight }) =>
    leaves.length > 1 ? { members: leaves, weight } : [],
  );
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
  // At degree 2, these rows follow from the plain ones.
  const degree = leafSets.reduce((sum, { members, weight }) => sum + (members.includes(terminal) ? weight : 0), 0);
  if (degree <= 2 + WEIGHT_TOLERANCE) return [];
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

/** Empty only if the solution meets every row of the problem. `scratch` is working memory, by element. */
export function separate(
  { graph, terminals, traits, prizes, risks }: PricingProblem,
  support: Support,
  scratch: Float64Array,
): Row[] {
  const sites = prizes ? skipsIn(prizes, support) : terminals.length;
  const leafSets = hyperedges(support);
  const splits = violatedSplits(sites, leafSets);
  if (splits.length > 0) return splits;
  const shared = risks ? overloadedRisks(risks, support) : [];
  if (traits.copies > 1 || shared.length > 0) return shared.map(riskRow);

  // The relaxation of `flexible` lets two columns share a safe edge.
  const capacity = (element: number): number => (heedsSafety(traits) && graph.safe[element] === 1 ? 2 : 1);
  const overloaded = overloadedElements(support, scratch, capacity);
  const isRing = traits.shape === 'ring';
  const limited = overloaded.filter((element) => isNodeElement(graph, element) === isRing);
  if (isRing && limited.length === 0) return prizes ? [] : violatedCombs(terminals.length, leafSets);
  if (isRing || !traits.nodesFail || limited.length > 0)
    return limited.map((element) => capacityRow(element, capacity(element)));

  return [
    ...terminals.flatMap((_, terminal) =>
      terminal === 0 && traits.sparesRoot ? [] : afterTerminalFailure(sites, leafSets, terminal),
    ),
    ...overloaded.flatMap((element) =>
      violatedSplits(sites, hyperedges(support.filter(({ column }) => !uses(column, element))), { element }),
    ),
  ];
}
