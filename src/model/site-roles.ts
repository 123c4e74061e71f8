/** Roles site by site, as people give and read them. */
import type { Id } from './network.js';
import type { Requirement } from './options.js';
import { PROMISES, TRAITS } from './problems.js';
import type { Result, StatedRoles } from './result.js';

export const ROLE_NAMES = ['protected', 'connect-only', 'hub'] as const;

export type RoleName = (typeof ROLE_NAMES)[number];

/** What is asked for one site. */
export interface SiteRole {
  /** Default: `protected`. */
  readonly role?: RoleName;
  /** The loss if it is skipped. Without one it must be served. */
  readonly prize?: number;
}

/** The options of `solve` that give roles. */
export type RoleOptions = Pick<Requirement, 'hubs' | 'connectOnly' | 'prizes'>;

/** What became of one site. */
export interface SiteOutcome extends SiteRole {
  readonly skipped?: boolean;
  /** The id of the hub that it reaches. */
  readonly hub?: string;
}

export type RoleOutcomes = StatedRoles & Pick<Result, 'skipped'>;

export const statesRoles = ({ hubs, connectOnly, prizes }: StatedRoles): boolean =>
  (hubs ?? connectOnly ?? prizes) !== undefined;

/** By a site's id. Where no site has a role, each outcome is empty. */
export function outcomesIn(result: RoleOutcomes): (id: string) => SiteOutcome {
  if (!statesRoles(result)) return () => ({});
  const [hubs, connectOnly, skipped] = [result.hubs, result.connectOnly, result.skipped].map((ids) => new Set(ids));
  const [prizes, hubOf] = [new Map(Object.entries(result.prizes ?? {})), new Map(Object.entries(result.hubOf ?? {}))];
  return (id) => ({
    role: hubs.has(id) ? 'hub' : connectOnly.has(id) ? 'connect-only' : 'protected',
    prize: prizes.get(id),
    skipped: result.prizes && skipped.has(id),
    hub: hubOf.get(id),
  });
}

/** What is minimised. Null without a design. */
export function totalOf({ cost, forgone }: Pick<Result, 'cost' | 'forgone'>): number | null {
  return cost === null ? null : cost + (forgone ?? 0);
}

type SiteLists = Partial<Pick<Requirement, 'terminals' | 'connectOnly'>>;

/** A design's lists of sites, without those that it skips. */
export function servedSites({ terminals, connectOnly, skipped }: SiteLists & { skipped?: readonly Id[] }): SiteLists {
  if (!skipped?.length) return { terminals, connectOnly };
  const gone = new Set(skipped.map(String));
  const isServed = (id: Id): boolean => !gone.has(String(id));
  return { terminals: terminals?.filter(isServed), connectOnly: connectOnly?.filter(isServed) };
}

/** What a reader might wrongly take a design with several hubs to promise. Null for any other. */
export function hubsCaveat({ hubs = [] }: Pick<Result, 'hubs'>): string | null {
  return hubs.length > 1 ? 'the hubs are taken to be linked already, so the design need not keep them joined' : null;
}

/** The limit of a promise under best effort. */
export const RESERVATION = ', where the network allows';

/** Empty where the design turned out to need none. */
export function reservationText({ bestEffort, cost, unprotected }: Result): string {
  return bestEffort && (cost === null || unprotected.length > 0) ? RESERVATION : '';
}

/** What a design for this problem does for sites with these roles. */
export function promiseText({ problem, hubs, connectOnly }: Pick<Result, 'problem' | 'hubs' | 'connectOnly'>): string {
  const { shape, nodesFail } = TRAITS[problem];
  if (shape === 'ring' && connectOnly) return 'one simple cycle visits every protected site, and trees join the others';
  if (shape !== 'any') return PROMISES[problem];
  const hub = hubs?.length === 1 ? 'the hub' : 'a hub';
  const holds = hubs ? `still reach ${hub}` : 'stay connected';
  return PROMISES[problem]
    .replace('the sites stay connected', `the ${connectOnly ? 'protected ' : ''}sites ${holds}`)
    .replace('are connected', hubs ? `reach ${hub}` : '$&')
    .replace('one node', nodesFail && hubs?.length === 1 ? 'other node' : '$&');
}
