/**
 * `tree`. Dual ascent, from one root after another, gives bounds, guides good trees and deletes edges. With many terminals,
 * flows then do so more closely. What is left goes to a search over sets of terminals, or to the flow engine, or to both.
 */
import type { Task } from '../model/task.js';
import type { Piece } from '../reduce/split.js';
import { hopelessVariables } from './edges/elimination.js';
import { edgeEngine } from './edges/search.js';
import { edgeOf, ring, upperBounds } from './edges/variables.js';
import { fitsFlows } from './flows/relaxation.js';
import { FlowSearch } from './flows/search.js';
import type { Incumbent } from './incumbent.js';
import { type Engine, race } from './race.js';
import { edgesLeft, narrowed, type Subproblem } from './subproblem.js';
import { dijkstraSteiner, MOST_LABELS, suitsSets } from './trees/dijkstra-steiner.js';
import { dualAscent } from './trees/dual-ascent.js';
import { growTree } from './trees/grow.js';
import { improveTree } from './trees/local-search.js';

/** Ascents end after this many in a row have each left more than this share of the edges. */
const IDLE_ASCENTS = 3;
const IDLE_SHARE = 0.95;
/** On so many edges an ascent is dear, and the flows take over once one has left more than this share. */
const MANY_EDGES = 5000;
const DEAR_IDLE_SHARE = 0.75;
/** An edge that the moats have not paid for counts this many times its cost, when a tree is grown along them. */
const UNPAID_FACTOR = 4;
/** With so few terminals the search over sets is mostly quicker than the flows, and goes first. */
const FEW_TERMINALS = 24;
/** Another engine joins the search over sets after this much effort. */
const JOIN_EFFORT = 5e6;
/** Nothing else is tried if the search has no more than this many pairs of labels to join at all. */
const FEW_MERGES = 1e8;

function* offerTree(subproblem: Piece, weight: Float64Array, incumbent: Incumbent): Task {
  const grown = yield* growTree(subproblem, weight);
  incumbent.offer(subproblem.expand(grown));
  if (!incumbent.finished) incumbent.offer(subproblem.expand(yield* improveTree(subproblem, grown)));
}

/** One ascent. Returns its bound and what is left of the subproblem, which is null if no better tree is. */
function* ascend(subproblem: Piece, incumbent: Incumbent): Task<{ bound: number; rest: Piece | null }> {
  const { bound, reducedCost } = yield* dualAscent(subproblem);
  incumbent.prove(bound);
  const isPaid = (edge: number): boolean => Math.min(reducedCost[ring(edge) + 1], reducedCost[ring(edge) + 2]) <= 0;
  if (!incumbent.finished) {
    yield* offerTree(
      subproblem,
      subproblem.graph.cost.map((cost, edge) => (isPaid(edge) ? cost : UNPAID_FACTOR * cost)),
      incumbent,
    );
  }
  if (incumbent.finished) return { bound, rest: null };

  const upper = upperBounds(subproblem);
  for (const variable of hopelessVariables(subproblem, upper, reducedCost, incumbent.room(bound))) upper[variable] = 0;
  return { bound, rest: narrowed(subproblem, [...upper.keys()].filter((variable) => upper[variable] > 0).map(edgeOf)) };
}

function hasFewMerges({ graph, terminals }: Subproblem): boolean {
  const others = terminals.length - 1;
  return graph.nodeCount * 3 ** others <= FEW_MERGES && graph.nodeCount * 2 ** others <= MOST_LABELS;
}

function rootedAt(subproblem: Piece, root: number): Piece {
  return { ...subproblem, terminals: [...subproblem.terminals.slice(root), ...subproblem.terminals.slice(0, root)] };
}

/** Ascends until that stops paying, or `isEnough` of what it leaves. Returns that, from its best root, or null if no better tree is. */
function* ascendFromRoots(
  subproblem: Piece,
  incumbent: Incumbent,
  isEnough: (rest: Piece, share: number) => boolean,
): Task<Piece | null> {
  const count = subproblem.terminals.length;
  let best = { root: 0, bound: -Infinity };
  for (let round = 0, idle = 0; idle < IDLE_ASCENTS; round++) {
    const root = round % count;
    const { bound, rest } = yield* ascend(rootedAt(subproblem, root), incumbent);
    if (rest === null) return null;
    if (bound > best.bound) best = { root, bound };
    const share = edgesLeft(rest) / edgesLeft(subproblem);
    idle = share > IDLE_SHARE ? idle + 1 : 0;
    subproblem = rootedAt(rest, count - root);
    if (isEnough(rest, share)) break;
  }
  return rootedAt(subproblem, best.root);
}

/** Flows and then branching, or the edge engine where flows do not suit. */
function flowsOrEdges(whole: Subproblem, first: Piece, incumbent: Incumbent): Engine {
  const flows = new FlowSearch(whole, incumbent);
  const edges = edgeEngine(first, incumbent);
  function* work(): Task {
    const narrowing = yield* flows.narrow(first);
    if (narrowing === null) return yield* edges.task;
    const rest = yield* narrowing();
    if (rest !== null) yield* flows.branchOn(rest);
  }
  return { task: work(), effort: () => flows.effort + edges.effort() };
}

/** The search over sets, joined by the `other` engine if it is slow. */
function searchSets(rest: Piece, incumbent: Incumbent, other: Engine): Task {
  if (!suitsSets(rest)) return other.task;
  const main = dijkstraSteiner(rest, incumbent);
  return race(incumbent, main, () => (main.effort() > JOIN_EFFORT && !hasFewMerges(rest) ? other : null));
}

/** The subproblem has three terminals or more. */
export function* solveTree(whole: Subproblem, incumbent: Incumbent): Task {
  incumbent.offer(yield* growTree(whole, whole.graph.cost));
  const flowsGoFirst = whole.terminals.length > FEW_TERMINALS;
  let isCutShort = false;
  let rest = yield* ascendFromRoots({ ...whole, expand: (edges) => [...edges] }, incumbent, (left, share) => {
    isCutShort = flowsGoFirst && share > DEAR_IDLE_SHARE && edgesLeft(left) > MANY_EDGES && fitsFlows(left);
    return isCutShort;
  });
  if (rest === null) return incumbent.prove(Infinity);
  if (!flowsGoFirst) return yield* searchSets(rest, incumbent, flowsOrEdges(whole, rest, incumbent));

  const flows = new FlowSearch(whole, incumbent);
  const narrowing = yield* flows.narrow(rest);
  if (narrowing) rest = yield* narrowing();
  else if (isCutShort) rest = yield* ascendFromRoots(rest, incumbent, () => false);
  if (rest === null) return incumbent.prove(Infinity);
  const before = flows.effort;
  const other = narrowing
    ? { task: flows.branchOn(rest), effort: () => flows.effort - before }
    : edgeEngine(rest, incumbent);
  yield* searchSets(rest, incumbent, other);
}
