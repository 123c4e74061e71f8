import type { Position } from './network.js';
import type { Method } from './options.js';
import type { Problem } from './problems.js';

export const FORMAT_VERSION = 1;

/**
 * - `optimal`: a checked design, and a proof that none is cheaper.
 * - `feasible`: a checked design that is not proven cheapest.
 * - `infeasible`: no design exists. That is proven, unless a `guarantee` gives the chance that it is wrong.
 * - `unknown`: stopped before a design was found.
 */
export type Status = 'optimal' | 'feasible' | 'infeasible' | 'unknown';

export const STATUS_TITLES: Record<Status, string> = {
  optimal: 'Proven cheapest',
  feasible: 'Checked, not proven cheapest',
  infeasible: 'No design exists',
  unknown: 'No design found yet',
};

/**
 * What can end a search against the user's will.
 *
 * - `lp-failure`: the LP solver failed, or came to no answer that a proof could rest on.
 * - `out-of-memory`: an allocation failed, or memory was about to run out.
 */
export type Breakdown = 'lp-failure' | 'out-of-memory';

/** An edge of a design. */
export interface ChosenEdge {
  readonly id: string;
  /** For `cycle` and `path`, the end that the traveller reaches first. */
  readonly source: string;
  readonly target: string;
  /** The cost of one copy. */
  readonly cost: number;
  /** 1, or for `multi` 1 or 2. */
  readonly copies: number;
  /** Whether the edge is already built. Only present if some edge of the network is. */
  readonly reused?: boolean;
}

/** A site as it was given, and the node that stands for it. */
export interface Site {
  readonly name: string;
  readonly node: string;
  /** The point that was given, and how far that is from the node. Null for a site that was given by name. */
  readonly x: number | null;
  readonly y: number | null;
  readonly distance: number | null;
  /** Only for a site with building connections: the `connectionReach` with which they were made. */
  readonly reach?: number;
}

/** The sites for a result. Undefined where they would only repeat its terminals. */
export function tellingSites(sites: readonly Site[]): readonly Site[] | undefined {
  return sites.some(({ name, node, distance }) => name !== node || distance !== null) ? sites : undefined;
}

/** A stretch of ground in which one hole separates terminals. Positions are in the network's own coordinates. */
export interface Place {
  /** The centre of one such hole, among those that cut off the most. */
  readonly position: Position;
  /** Up to three names of the edges there. */
  readonly streets: readonly string[];
  /** Only where those have no names: a street close by. */
  readonly near?: string;
  /** The ids of the edges that its holes take out. */
  readonly edges: readonly string[];
  /** In the unit of the separation, and true to about one separation. */
  readonly length: number;
  /** Lines along its middle. There are several if it branches. */
  readonly course: readonly (readonly Position[])[];
}

/** A loss that separates terminals: of an edge, a node, a group of edges, or all that a hole touches. Only a `hole` is a `Place`. */
export interface Failure extends Partial<Place> {
  readonly kind: 'edge' | 'node' | 'risk' | 'hole';
  /** For a `risk` the group's name, and for a `hole` its position as text. */
  readonly id: string;
  /**
   * The terminals outside the largest group that stays connected. In a tie, the earliest terminal's group stays.
   * With hubs, those that reach none. Only protected sites count.
   */
  readonly cutOff: readonly string[];
}

/** A failure of kind `hole`. */
export type Stretch = Failure & Place;

export const isStretch = (failure: Failure): failure is Stretch => failure.kind === 'hole';

/** Why no design exists. */
export interface Infeasibility {
  /**
   * - `disconnected`: no route at all reaches some terminals.
   * - `bridge`, `cut-node`: every route to some terminals takes one edge, or one node.
   * - `risk`, `hole`: one group of edges, or one hole, takes out every route to some terminals.
   * - `no-route`: nothing so simple is to blame, but no cycle or path visits all the terminals.
   */
  readonly cause: 'disconnected' | 'bridge' | 'cut-node' | 'risk' | 'hole' | 'no-route';
  /** The bridge, cut node, group or hole, as a `Failure` names it; else null. */
  readonly id: string | null;
  /** The centre of the hole. */
  readonly position?: Position;
  /** The terminals that are out of reach or behind it. */
  readonly terminals: readonly string[];
  /** The cause, and what to do next, in words. */
  readonly message: string;
}

/** The roles that a design was held to. Each is only present if some site has it. */
export interface StatedRoles {
  readonly hubs?: readonly string[];
  readonly connectOnly?: readonly string[];
  readonly prizes?: Readonly<Record<string, number>>;
  /** With hubs and a design: for each other site that is served, the hub that is nearest by cost along the design. */
  readonly hubOf?: Readonly<Record<string, string>>;
}

/** What `solve` returns and `--json` prints. Absent values are null, never NaN or Infinity. */
export interface Result extends StatedRoles {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly problem: Problem;
  readonly method: Method;
  readonly terminals: readonly string[];
  /** The command adds these where sites have labels or coordinates. In a program, copy them from the plan. */
  readonly sites?: readonly Site[];
  readonly bestEffort: boolean;
  /** The holes that the design was held to. Only present if there were any. */
  readonly separation?: number;
  readonly siteRadius?: number;
  readonly status: Status;
  /** The sum of the chosen edges' costs, or null without a design. */
  readonly cost: number | null;
  /** Only with prizes: the sites that the design skips, and the sum of their prizes. Null without a design. */
  readonly skipped?: readonly string[];
  readonly forgone?: number | null;
  /** With prizes, this, `gap` and `optimal` speak of `cost + forgone`. No design costs less. Null when no design exists. */
  readonly lowerBound: number | null;
  /** `(cost - lowerBound) / cost`, or null without a design. */
  readonly gap: number | null;
  /** In travel order for `cycle` and `path`, with any trees after the cycle; else in the network's order. Empty without a design. */
  readonly edges: readonly ChosenEdge[];
  /** What a randomized method promises in place of a proof. Null for the exact method, and if it was stopped or broke down. */
  readonly guarantee: { readonly ratio: number; readonly failureProbability: number } | null;
  /** The failures that no design survives. With a design, also the holes beside those that best effort excuses. */
  readonly unprotected: readonly Failure[];
  /** Remarks on how the question was read, such as that `flexible` found no safe edge. */
  readonly notices: readonly string[];
  /** Set when the status is `infeasible`. */
  readonly infeasibility: Infeasibility | null;
  /** Set if the search broke down. The design and the bound still hold, and a notice says what happened. */
  readonly breakdown: Breakdown | null;
}

type LastFields = Pick<
  Result,
  'gap' | 'edges' | 'guarantee' | 'unprotected' | 'notices' | 'infeasibility' | 'breakdown'
>;

/** The last fields of a result, before anything is found. */
export function noFindings(notices: readonly string[]): LastFields {
  return { gap: null, edges: [], guarantee: null, unprotected: [], notices, infeasibility: null, breakdown: null };
}
