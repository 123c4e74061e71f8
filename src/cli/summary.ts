/** A result as people read it. */
import type { NetworkFile } from '../formats/index.js';
import { isSafe } from '../model/indexed-network.js';
import type { Network } from '../model/network.js';
import type { Result } from '../model/result.js';
import { printable } from '../model/text.js';
import { guaranteeLines } from './guarantee.js';
import { PROMISES } from './help.js';
import { findRoutes, type Route } from './routes.js';
import { unprotectedLines } from './unprotected.js';
import { amount, count, field, list, paragraphs, percent } from './words.js';

/** On the screen, a longer route shows just its ends and the first node from each. */
const MOST_ROUTE_EDGES = 8;
const MOST_TERMINALS = 12;

export type Stop = 'interrupt' | 'time-limit' | 'gap';

export const STOPS: Record<Stop, string> = {
  interrupt: 'interrupted',
  'time-limit': 'stopped at the time limit',
  gap: 'stopped at the requested gap',
};

/** What a summary says beyond the result. */
export interface Circumstances {
  readonly networkName: string;
  readonly file: NetworkFile;
  /** Why the search ended, if it ended early. */
  readonly stop: Stop | undefined;
}

function countNodes({ nodes = [], edges }: Network): number {
  const ids = new Set(nodes.map(({ id }) => id));
  for (const { source, target } of edges) ids.add(source).add(target);
  return ids.size;
}

function describeSafety({ network, safetySource }: NetworkFile): string {
  if (safetySource === null) return 'none: no column is named safe; name one with --safe or --capacity';
  return `${network.edges.filter(isSafe).length} of ${network.edges.length}, by ${safetySource}`;
}

/** The sites, the network, and how it was read. */
export function inputLines(
  terminals: readonly string[],
  { networkName, file }: Omit<Circumstances, 'stop'>,
  { withSafety, complete }: { withSafety: boolean; complete: boolean },
): string[] {
  const { network, costSource } = file;
  return [
    field('Sites', `${terminals.length}: ${list(terminals, complete ? Infinity : MOST_TERMINALS)}`),
    field('Network', `${networkName}: ${count(countNodes(network), 'node')}, ${count(network.edges.length, 'edge')}`),
    field('Edge costs', costSource),
    ...(withSafety ? [field('Safe edges', describeSafety(file))] : []),
  ];
}

/** What was asked, and of which network. */
export function questionLines(
  { problem, terminals, bestEffort }: Pick<Result, 'problem' | 'terminals' | 'bestEffort'>,
  circumstances: Omit<Circumstances, 'stop'>,
  complete: boolean,
): string[] {
  const promise = bestEffort
    ? `, best effort: ${PROMISES[problem]}, where the network allows`
    : `: ${PROMISES[problem]}`;
  return [
    field('Problem', problem + promise),
    ...inputLines(terminals, circumstances, { withSafety: problem === 'flexible', complete }),
  ];
}

function answerLines({ status, cost, lowerBound, gap }: Result, stop: Stop | undefined): string[] {
  const why = stop ? ` (${STOPS[stop]})` : '';
  const words = {
    optimal: 'proven optimal',
    feasible: `a checked design, not proven cheapest${why}`,
    infeasible: 'infeasible: no design exists',
    unknown: `no design found yet${why}`,
  };
  const lines = [field('Status', words[status])];
  if (cost !== null) lines.push(field('Cost', amount(cost)));
  if (lowerBound !== null) {
    lines.push(field('Lower bound', amount(lowerBound) + (gap === null ? '' : ` (gap ${percent(gap)})`)));
  }
  return lines;
}

function describeRoute({ nodes, edges }: Route, complete: boolean): string {
  const names = nodes.map(printable);
  const twice = edges[0].copies > 1 ? ', bought twice' : '';
  if (!complete && edges.length > MOST_ROUTE_EDGES) {
    const shown = [...names.slice(0, 2), '...', ...names.slice(-2)];
    return `${shown.join(' - ')}  (${count(edges.length, 'edge')}${twice})`;
  }
  const ids = edges.map(({ id }) => printable(id)).join(', ');
  return `${names.join(' - ')}  (${edges.length === 1 ? 'edge' : 'edges'} ${ids}${twice})`;
}

function designLines(result: Result, complete: boolean): string[] {
  if (result.cost === null) return [];
  if (result.edges.length === 0) return ['Design: a single site needs no edges'];
  const routes = findRoutes(result);
  const costs = routes.map(({ edges }) => amount(edges.reduce((sum, { cost, copies }) => sum + cost * copies, 0)));
  const width = costs.reduce((widest, cost) => Math.max(widest, cost.length), 'Cost'.length);
  const kind =
    result.problem === 'cycle' || result.problem === 'path' ? 'in travel order' : 'between sites and junctions';
  const shortened = !complete && routes.some(({ edges }) => edges.length > MOST_ROUTE_EDGES);
  return [
    `Design: ${count(result.edges.length, 'edge')}, as ${count(routes.length, 'route')} ${kind}`,
    `  ${'Cost'.padStart(width)}  Route`,
    ...routes.map((route, index) => `  ${costs[index].padStart(width)}  ${describeRoute(route, complete)}`),
    ...(shortened ? ['Long routes are shortened here. -o design.csv or -o design.txt lists every edge.'] : []),
  ];
}

function nextSteps({ problem, infeasibility }: Result): string[] {
  const cause = infeasibility?.cause;
  const steps: string[] = [];
  if ((cause === 'bridge' || cause === 'cut-node') && problem !== 'path') {
    const flags = problem === 'cycle' ? '--problem node --best-effort' : '--best-effort';
    steps.push(`Run again with ${flags} to protect all that can be protected, and list the rest.`);
    steps.push('Run again with --problem multi if a second cable along the same edge is protection enough.');
  }
  if (cause === 'no-route' && infeasibility?.terminals.length === 0) {
    steps.push('Run again with --problem node to let the design branch.');
  }
  return [...steps, 'Add the missing link to the network file, or drop a site from the terminals.'];
}

function adviceLines(result: Result): string[] {
  if (result.status === 'unknown') return ['Give the search more time, with a larger --time-limit or none.'];
  if (result.infeasibility === null) return [];
  return [
    `Why: ${result.infeasibility.message}`,
    '',
    'What to do next:',
    ...nextSteps(result).map((step) => `  - ${step}`),
  ];
}

/** `complete` spells out every list, for a file; the screen gets long ones shortened. */
export function summarize(result: Result, circumstances: Circumstances, complete: boolean): string {
  return paragraphs([
    [
      ...answerLines(result, circumstances.stop),
      ...guaranteeLines(result),
      ...questionLines(result, circumstances, complete),
      ...result.notices.map((notice) => field('Note', notice)),
    ],
    designLines(result, complete),
    adviceLines(result),
    unprotectedLines(result.unprotected, complete),
  ]);
}
