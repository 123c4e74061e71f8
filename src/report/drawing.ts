/** A result, ready to draw over its network's backdrop. */
import { clearance, type Clearance } from '../analysis/clearance.js';
import { type Bill, billOfMaterials } from '../bill/bill.js';
import { designNodeNamer } from '../bill/survey.js';
import type { Level } from '../solve/compare.js';
import { isSafe } from '../model/indexed-network.js';
import type { CostUnit, Edge, Network } from '../model/network.js';
import { streetOf } from '../model/places.js';
import { heedsSafety, TRAITS } from '../model/problems.js';
import { isStretch, type Result, type Stretch } from '../model/result.js';
import { outcomesIn, type SiteOutcome } from '../model/site-roles.js';
import { isStreetMap } from '../model/streets.js';
import type { Atlas } from './atlas/atlas.js';
import type { Place } from './backdrop.js';
import { groupBySites } from './failure-groups.js';
import type { Line, Point } from './geometry.js';
import { type Terrain, terrainOf, unaskedStretches } from './risk-wording.js';
import { streetCauses } from './weak-wording.js';

export interface DrawnEdge {
  readonly id: string;
  /** A street's name, or empty. */
  readonly name: string;
  readonly source: string;
  readonly target: string;
  readonly cost: number;
  /** 0 for a bridge, or an edge of a fatal group, that is shown although there is no design. */
  readonly copies: number;
  readonly safe: boolean;
  readonly reused: boolean;
  readonly risks: readonly string[];
  /** Whether no design survives its failure, or that of a group that it is in. */
  readonly unprotected: boolean;
  readonly lines: readonly Line[];
}

export type DrawnSite = Place & SiteOutcome;

export interface DrawnStretch extends Stretch {
  readonly at: Point;
  readonly lines: readonly Line[];
}

export interface Drawing {
  readonly result: Result;
  /** In a comparison: the cost above the tree's, as a fraction. */
  readonly premium: number | null;
  /** The design's edges, or without a design the bridges. */
  readonly edges: readonly DrawnEdge[];
  /** Their ends, the sites and the cut nodes. */
  readonly nodes: readonly Place[];
  readonly sites: readonly DrawnSite[];
  readonly bill: Bill | null;
  readonly costUnit: CostUnit | undefined;
  /** Whether nodes are named as corners. */
  readonly onStreets: boolean;
  /** On streets, what cuts sites off: for each of `groupBySites` over the failures that are no stretches. */
  readonly causes: readonly string[];
  readonly terrain: Terrain;
  readonly clearance: Clearance | null;
  /** The result's own, and those that a trial hole finds although none was asked for. */
  readonly stretches: Readonly<Record<'unprotected' | 'unasked', readonly DrawnStretch[]>>;
  /** The length on the ground of one unit of the plane. Null unless holes can be dug in this drawing. */
  readonly unitLength: number | null;
}

export type Solved = Pick<Level, 'result'> & Partial<Level>;

function groundIn(
  network: Network,
  { point, scale }: Atlas,
  result: Result,
): Pick<Drawing, 'terrain' | 'clearance' | 'stretches' | 'unitLength'> {
  const closest = clearance(network, result);
  const draw = (stretch: Stretch): DrawnStretch => ({
    ...stretch,
    at: point(stretch.position),
    lines: stretch.course.map((line) => line.map(point)),
  });
  const isMap = result.separation !== undefined || network.edges.some(({ geometry }) => geometry);
  return {
    terrain: terrainOf(network),
    clearance: closest,
    stretches: {
      unprotected: result.unprotected.filter(isStretch).map(draw),
      unasked: unaskedStretches(closest, result).map(draw),
    },
    unitLength: isMap && scale && !scale.atEquator ? scale.unitLength : null,
  };
}

/** `network` is the one that was solved. */
export function makeDrawing(network: Network, atlas: Atlas, { result, premium = null }: Solved): Drawing {
  const trace = atlas.tracer(network);
  const { infeasibility } = result;
  const weak = (kind: 'edge' | 'node'): string[] => [
    ...result.unprotected.filter((failure) => failure.kind === kind).map(({ id }) => id),
    ...(infeasibility?.id && infeasibility.cause === (kind === 'edge' ? 'bridge' : 'cut-node')
      ? [infeasibility.id]
      : []),
  ];
  const bridges = new Set(weak('edge'));
  const groups = new Set(result.unprotected.flatMap(({ kind, id }) => (kind === 'risk' ? id : [])));
  const isTrusted = (edge: Edge): boolean => heedsSafety(TRAITS[result.problem]) && isSafe(edge, 0);
  const chosen = new Map(result.edges.map(({ id, copies }) => [id, copies]));
  const edges = network.edges.flatMap((edge, position): DrawnEdge[] => {
    const id = String(edge.id ?? position + 1);
    const inWeakGroup = groups.size > 0 && edge.risks?.some((risk) => groups.has(String(risk))) && !isTrusted(edge);
    if (!chosen.has(id) && !bridges.has(id) && !(inWeakGroup && result.cost === null)) return [];
    const risks = edge.risks?.map(String) ?? [];
    const [source, target, reused] = [String(edge.source), String(edge.target), edge.existing === true];
    const amounts = { cost: reused ? (edge.reuseCost ?? 0) : (edge.cost ?? 1), copies: chosen.get(id) ?? 0 };
    const kinds = { safe: isSafe(edge, position), reused, risks, unprotected: bridges.has(id) || inWeakGroup === true };
    return [{ id, name: streetOf(edge), source, target, ...amounts, ...kinds, lines: trace.edge(edge, id) }];
  });

  const nameOf = designNodeNamer(network, result);
  const siteNames = new Map(result.sites?.toReversed().map(({ node, name }) => [node, name]));
  const place = (id: string): Place => ({ id, name: siteNames.get(id) ?? nameOf(id), at: trace.node(id) });
  const outcomeOf = outcomesIn(result);
  const ids = new Set([...result.terminals, ...weak('node'), ...edges.flatMap((edge) => [edge.source, edge.target])]);
  const onStreets = isStreetMap(network);
  const failures = result.unprotected.filter((failure) => !isStretch(failure));
  return {
    result,
    bill: billOfMaterials(network, result),
    costUnit: network.costUnit,
    onStreets,
    causes: onStreets ? streetCauses(network, groupBySites(failures), nameOf) : [],
    premium,
    edges,
    nodes: [...ids].map(place),
    sites: result.terminals.map((id) => ({ ...place(id), ...outcomeOf(id) })),
    ...groundIn(network, atlas, result),
  };
}

/** From a node's id to its name. */
export function namer({ nodes }: Drawing): (id: string) => string {
  const names = new Map(nodes.map(({ id, name }) => [id, name]));
  return (id) => names.get(id) ?? id;
}
