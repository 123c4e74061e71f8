/** A design's edges with their kinds and lengths, and the names of its places. */
import { COST_DECIMALS, decimalsFor } from '../model/figures.js';
import { nodeNamer } from '../model/names.js';
import type { Edge, Network } from '../model/network.js';
import type { ChosenEdge, Result } from '../model/result.js';
import { cornerNamer } from '../model/streets.js';
import { quantities, type Quantity } from '../planning/quantities.js';
import { sum } from './apportion.js';
import { builtPart } from './exposure.js';

export interface Item extends Pick<Quantity, 'work' | 'kind' | 'metres'> {
  readonly chosen: ChosenEdge;
  readonly edge: Edge;
}

/** Adds up edges as the bill has rounded them, with one copy of each or with all. */
export type Adder = (items: readonly Item[], copies: 'one' | 'all') => { metres: number | null; cost: number };

export interface Survey {
  /** By the edge's id, in the design's order. */
  readonly items: ReadonlyMap<string, Item>;
  /** Whether every length is known. If not, none is given. */
  readonly hasMetres: boolean;
  readonly decimals: { readonly metres: number; readonly cost: number };
  readonly nameOf: (node: string) => string;
}

/** From a node's id to its name. A site has the one that it was given, even if that is an id; any other node is a corner. */
export function designNodeNamer(
  network: Network,
  { terminals, sites = [] }: Pick<Result, 'terminals' | 'sites'>,
): Survey['nameOf'] {
  const [labelOf, cornerOf] = [nodeNamer(network.nodes), cornerNamer(network)];
  const given = new Map(terminals.map((id) => [id, new Set<string>()]));
  for (const { node, name } of sites) given.get(node)?.add(name);
  return (id) => {
    const names = given.get(id);
    if (!names) return cornerOf(id);
    return names.size > 1 ? [...names].join(' and ') : labelOf(id);
  };
}

export function surveyOf(network: Network, result: Result): Survey {
  const built = builtPart(network, result);
  const measured = quantities(built, result);
  const edges = new Map(built.edges.map((edge) => [edge.id, edge]));
  const hasMetres = measured.every(({ metres }) => metres !== null);
  const items = measured.map(({ id, work, kind, metres }, at): [string, Item] => {
    const chosen = result.edges[at];
    return [id, { work, kind, metres: hasMetres ? metres : null, chosen, edge: edges.get(id) ?? chosen }];
  });
  const isWhole = network.costUnit?.kind !== 'money' && measured.every(({ cost }) => Number.isInteger(cost));
  const costDecimals = decimalsFor(result.cost ?? 0, COST_DECIMALS);
  const decimals = {
    metres: decimalsFor(sum(measured.map(({ metres, copies }) => (metres ?? 0) * copies)), 0),
    cost: isWhole ? Math.min(0, costDecimals) : costDecimals,
  };
  return { items: new Map(items), hasMetres, decimals, nameOf: designNodeNamer(network, result) };
}
