/**
 * The flow model. Each site draws one unit from the root. A ring edge carries half a unit either way for each copy, and a
 * bridge a whole unit forwards, though not to a protected site if it can fail. Where nodes fail, no node passes on more
 * than half a unit to a protected site.
 */
import { canFail, isProtected } from '../../model/problems.js';
import { protectedTerminals, servedTerminals } from '../../reduce/demands.js';
import type { RingCut } from './cycle-cone.js';
import type { Subproblem } from '../subproblem.js';

export interface FlowModel extends Pick<Subproblem, 'graph' | 'traits'> {
  readonly root: number;
  /** The nodes that draw a unit, protected ones first. */
  readonly sites: readonly number[];
  /** By edge: how many of the first sites may use it only as part of a ring. */
  readonly ringOnly: Int32Array;
  /** How many of the first sites need routes that share no node. */
  readonly nodeDisjoint: number;
  /** Whether every ring edge lies on a cycle of other edges. */
  readonly hasCycles: boolean;
}

/** The subproblem is of a protected kind, and has no prizes. */
export function flowModel(subproblem: Subproblem): FlowModel {
  const { graph, traits } = subproblem;
  const guarded = protectedTerminals(subproblem);
  const [root, ...sites] = new Set([...guarded, ...servedTerminals(subproblem)]);
  const ringOnly = Int32Array.from(graph.safe, (safe) => (canFail(traits, safe) ? guarded.length - 1 : 0));
  const hasCycles = isProtected(traits) && traits.copies === 1;
  return { graph, traits, root, sites, ringOnly, nodeDisjoint: traits.nodesFail ? guarded.length - 1 : 0, hasCycles };
}

/** What the sites pay, for a unit of flow. Both arrays hold one number for each site in turn. */
export interface Payments {
  /** By edge: positive for flow from source to target, and negative for the other way. */
  readonly shares: Float64Array;
  /** By node: paid on each edge that ends there. Zero at the root, at the site, and for sites that may share nodes. */
  readonly tolls: Float64Array;
  readonly ringCuts: readonly RingCut[];
  /** Whether as much of the edge is bought as a ring as can be. */
  isFullRing(edge: number): boolean;
}
