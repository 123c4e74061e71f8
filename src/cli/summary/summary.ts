/** A result as people read it. */
import { clearance } from '../../analysis/clearance.js';
import { exposures, exposureText } from '../../bill/exposure.js';
import { findRoutes, type Route } from '../../bill/routes.js';
import { costText } from '../../model/figures.js';
import { nodeNamer } from '../../model/names.js';
import type { Network } from '../../model/network.js';
import { heedsSafety, TRAITS } from '../../model/problems.js';
import type { Breakdown, Result } from '../../model/result.js';
import { isStreetMap } from '../../model/streets.js';
import { printable } from '../../model/text.js';
import { alsoSurvived, terrainOf } from '../../report/risk-wording.js';
import type { Background } from '../../report/tile-source.js';
import { promiseText, RESERVATION } from '../../model/site-roles.js';
import { clearanceField, trialLines } from './clearance.js';
import { guaranteeLines } from './guarantee.js';
import { inputLines } from './input-lines.js';
import type { Inputs } from '../input/inputs.js';
import { forgoneFields, roleLines } from './roles.js';
import { unprotectedLines } from './unprotected.js';
import { amount, count, designHeading, field, paragraphs, percent } from './words.js';

/** On the screen, a longer route shows just its ends and the first node from each. */
const MOST_ROUTE_EDGES = 8;

export type Stop = 'interrupt' | 'time-limit' | 'gap' | Breakdown;

export const STOPS: Record<Stop, string> = {
  interrupt: 'interrupted',
  'time-limit': 'stopped at the time limit',
  gap: 'stopped at the requested gap',
  'lp-failure': 'the LP solver failed',
  'out-of-memory': 'memory ran out',
};

/** What a summary says beyond the result. */
export interface RunContext extends Inputs {
  /** Why the search ended, if it ended early. */
  readonly stop: Stop | undefined;
  readonly background?: Background | undefined;
  readonly title?: string | undefined;
}

export function sharedRiskLines(asked: Parameters<typeof alsoSurvived>[1], { file }: Inputs): string[] {
  const also = alsoSurvived(terrainOf(file.network), asked);
  return also ? [field('Also against', also)] : [];
}

/** What was asked, and of which network. */
export function questionLines(
  asked: Pick<Result, 'problem' | 'terminals' | 'bestEffort' | 'separation' | 'siteRadius' | 'hubs' | 'connectOnly'>,
  context: Inputs,
  complete: boolean,
): string[] {
  const { problem, terminals, bestEffort } = asked;
  const promise = bestEffort ? `, best effort: ${promiseText(asked)}${RESERVATION}` : `: ${promiseText(asked)}`;
  return [
    field('Problem', problem + promise),
    ...sharedRiskLines(asked, context),
    ...inputLines(terminals, context, { withSafety: heedsSafety(TRAITS[problem]), complete }),
  ];
}

export function protectionField(exposed: number, result: Pick<Result, 'terminals' | 'skipped'>): string[] {
  return exposed === 0 ? [] : [field('Protection', exposureText(exposed, result))];
}

function answerLines(result: Result, exposed: number, { stop, file: { network } }: RunContext): string[] {
  const { status, cost, lowerBound, gap, edges } = result;
  const why = stop ? ` (${STOPS[stop]})` : '';
  const words = {
    optimal: 'proven optimal',
    feasible: `a checked design, not proven cheapest${why}`,
    infeasible: 'infeasible: no design exists',
    unknown: `no design found yet${why}`,
  };
  const lines = [field('Status', words[status]), ...protectionField(exposed, result)];
  if (cost !== null) lines.push(field('Cost', costText(cost, network.costUnit)), ...forgoneFields(result, network));
  if (lowerBound !== null) {
    lines.push(
      field('Lower bound', costText(lowerBound, network.costUnit) + (gap === null ? '' : ` (gap ${percent(gap)})`)),
    );
  }
  if (edges.some(({ reused }) => reused !== undefined)) {
    const reused = edges.filter((edge) => edge.reused).length;
    lines.push(field('To build', `${count(edges.length - reused, 'new edge')}, with ${reused} reused`));
  }
  return lines;
}

function describeRoute({ nodes, edges }: Route, nameOf: (id: string) => string, complete: boolean): string {
  const names = nodes.map(nameOf).map(printable);
  const remarks = (edges[0].copies > 1 ? ', bought twice' : '') + (edges[0].reused ? ', reused' : '');
  if (!complete && edges.length > MOST_ROUTE_EDGES) {
    const shown = [...names.slice(0, 2), '...', ...names.slice(-2)];
    return `${shown.join(' - ')}  (${count(edges.length, 'edge')}${remarks})`;
  }
  const ids = edges.map(({ id }) => printable(id)).join(', ');
  return `${names.join(' - ')}  (${edges.length === 1 ? 'edge' : 'edges'} ${ids}${remarks})`;
}

function designLines(result: Result, { nodes, costUnit }: Network, complete: boolean): string[] {
  if (result.cost === null) return [];
  if (result.edges.length === 0)
    return [`Design: ${result.terminals.length > 1 ? 'nothing is built' : 'a single site needs no edges'}`];
  const [routes, nameOf] = [findRoutes(result), nodeNamer(nodes)];
  const heading = costUnit ? `Cost (${costUnit.name})` : 'Cost';
  const costs = routes.map(({ edges }) => amount(edges.reduce((sum, { cost, copies }) => sum + cost * copies, 0)));
  const width = costs.reduce((widest, cost) => Math.max(widest, cost.length), heading.length);
  const shortened = !complete && routes.some(({ edges }) => edges.length > MOST_ROUTE_EDGES);
  return [
    designHeading(result, routes.length),
    `  ${heading.padStart(width)}  Route`,
    ...routes.map((route, index) => `  ${costs[index].padStart(width)}  ${describeRoute(route, nameOf, complete)}`),
    ...(shortened ? ['Long routes are shortened here. -o design.csv or -o design.txt lists every edge.'] : []),
  ];
}

/** Whether a site that is cut off was moved to its nearest street, and so might do better from where it stands. */
function lacksConnections({ infeasibility }: Result, { file, sites = [] }: Inputs): boolean {
  const moved = sites.filter(({ distance, reach }) => distance !== null && distance > 0 && reach === undefined);
  return isStreetMap(file.network) && moved.some(({ node }) => infeasibility?.terminals.includes(node));
}

function nextSteps(result: Result, inputs: Inputs): string[] {
  const { problem, infeasibility } = result;
  const cause = infeasibility?.cause;
  const { shape } = TRAITS[problem];
  const steps: string[] = [];
  if (cause && cause !== 'disconnected' && cause !== 'no-route' && shape !== 'line') {
    if (lacksConnections(result, inputs))
      steps.push('Run again with --connections to let each building join any of the streets near it.');
    const flags = shape === 'ring' ? '--problem node --best-effort' : '--best-effort';
    steps.push(`Run again with ${flags} to protect all that can be protected, and list the rest.`);
    if (cause === 'hole')
      steps.push('Run again with a smaller --separation, or a larger --site-radius if the place is near a site.');
    else if (cause !== 'risk')
      steps.push('Run again with --problem multi if a second cable along the same edge is protection enough.');
  }
  if (cause === 'no-route' && infeasibility?.terminals.length === 0) {
    steps.push('Run again with --problem node to let the design branch.');
  }
  return [...steps, 'Add the missing link to the network file, or drop a site from the terminals.'];
}

function adviceLines(result: Result, inputs: Inputs): string[] {
  if (result.status === 'unknown' && !result.breakdown)
    return ['Give the search more time, with a larger --time-limit or none.'];
  if (result.infeasibility === null) return [];
  return [
    `Why: ${result.infeasibility.message}`,
    '',
    'What to do next:',
    ...nextSteps(result, inputs).map((step) => `  - ${step}`),
  ];
}

/** A plain list of edges has its routes and roles. A map or a price list has a bill, whose code is loaded just for them. */
async function bodyOf(
  result: Result,
  context: RunContext,
  complete: boolean,
): Promise<{ exposed: number; blocks: string[][] }> {
  const { network } = context.file;
  const [roles, design] = [
    (): string[] => roleLines(result, context, complete),
    (): string[] => designLines(result, network, complete),
  ];
  const billing =
    result.edges.length > 0 &&
    network.edges.some(({ geometry, kind }) => geometry ?? kind) &&
    (await import('./bill.js'));
  const bill = billing && billing.billOfMaterials(network, result);
  if (!billing || !bill) return { exposed: exposures(network, result).size, blocks: [roles(), design()] };
  return {
    exposed: bill.sites.filter(({ status }) => status === 'exposed').length,
    blocks: [
      billing.materialLines(bill),
      billing.siteLines(bill, complete),
      bill.onStreets ? billing.streetLines(bill, result, complete) : design(),
    ],
  };
}

/** `complete` spells out every list, for a file; the screen gets long ones shortened. */
export async function summarize(result: Result, context: RunContext, complete: boolean): Promise<string> {
  const { network } = context.file;
  const closest = clearance(network, result);
  const { exposed, blocks } = await bodyOf(result, context, complete);
  return paragraphs([
    [
      ...answerLines(result, exposed, context),
      ...guaranteeLines(result),
      ...clearanceField(network, closest),
      ...questionLines(result, context, complete),
      ...result.notices.map((notice) => field('Note', notice)),
    ],
    ...blocks,
    adviceLines(result, context),
    unprotectedLines(result.unprotected, network, complete),
    trialLines(network, closest, result, complete),
  ]);
}
