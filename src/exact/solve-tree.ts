/**
 * `tree`. Dual ascent, from one root after another, gives bounds, guides good trees and deletes edges. What is left goes
 * to a search over sets of terminals if those are few, and to the edge engine if they are many or that search is slow.
 */
import { blocksBetween } from '../graph/blocks.js';
import type { Task } from '../model/task.js';
import type { Piece } from '../reduce/split.js';
import { compose } from '../reduce/subgraph.js';
import { hopelessVariables } from './edges/elimination.js';
import { edgeEngine } from './edges/search.js';
import { edgeOf, ring, upperBounds } from './edges/variables.js';
import type { Incumbent } from './incumbent.js';
import { race } from './race.js';
import { edgesLeft, type Site, siteWithin } from './site.js';
import { dijkstraSteiner, suitsSets } from './trees/dijkstra-steiner.js';
import { dualAscent } from './trees/dual-ascent.js';
import { exchangeKeyPaths, growTree } from './trees/grow.js';

/** Ascents end after this many in a row have each left more than this share of the edges. */
const IDLE_ASCENTS = 3;
const IDLE_SHARE = 0.95;
/** An edge that the moats have not paid for counts this many times its cost, when a tree is grown along them. */
const UNPAID_FACTOR = 4;
/** The edge engine joins the search over sets after this much effort. */
const JOIN_EFFORT = 5e6;
/** It never joins if the search has no more than this many labels to make at all. */
const FEW_LABELS = 2 ** 21;

function* offerTree(site: Piece, weight: Float64Array, incumbent: Incumbent): Task {
  const grown = yield* growTree(site, weight);
  incumbent.offer(site.expand(grown));
  if (!incumbent.finished) incumbent.offer(site.expand(yield* exchangeKeyPaths(site, grown)));
}

/** One ascent. Returns its bound and what is left of the site, which is null if no better tree is. */
function* ascend(site: Piece, incumbent: Incumbent): Task<{ bound: number; rest: Piece | null }> {
  const { bound, reducedCost } = yield* dualAscent(site);
  incumbent.prove(bound);
  const isPaid = (edge: number): boolean => Math.min(reducedCost[ring(edge) + 1], reducedCost[ring(edge) + 2]) <= 0;
  if (!incumbent.finished) {
    yield* offerTree(
      site,
      site.graph.cost.map((cost, edge) => (isPaid(edge) ? cost : UNPAID_FACTOR * cost)),
      incumbent,
    );
  }
  if (incumbent.finished) return { bound, rest: null };

  const upper = upperBounds(site);
  for (const variable of hopelessVariables(site, upper, reducedCost, incumbent.room(bound))) upper[variable] = 0;
  const kept = siteWithin(site, [...upper.keys()].filter((variable) => upper[variable] > 0).map(edgeOf));
  const blocks = blocksBetween(kept.graph, kept.terminals);
  if (blocks === null) return { bound, rest: null };
  const trimmed = siteWithin(
    kept,
    blocks.flatMap(({ edges }) => [...edges]),
  );
  return { bound, rest: { ...compose(compose(site, kept), trimmed), problem: 'tree' } };
}

function rootedAt(site: Piece, root: number): Piece {
  return { ...site, terminals: [...site.terminals.slice(root), ...site.terminals.slice(0, root)] };
}

/** The site has three terminals or more. */
export function* solveTree(whole: Site, incumbent: Incumbent): Task {
  let site: Piece = { ...whole, expand: (edges) => [...edges] };
  const count = site.terminals.length;
  incumbent.offer(yield* growTree(site, site.graph.cost));

  let best = { root: 0, bound: -Infinity };
  for (let round = 0, idle = 0; idle < IDLE_ASCENTS; round++) {
    const root = round % count;
    const { bound, rest } = yield* ascend(rootedAt(site, root), incumbent);
    if (rest === null) return incumbent.prove(Infinity);
    if (bound > best.bound) best = { root, bound };
    idle = edgesLeft(rest) > IDLE_SHARE * edgesLeft(site) ? idle + 1 : 0;
    site = rootedAt(rest, count - root);
  }

  site = rootedAt(site, best.root);
  if (!suitsSets(site)) return yield* edgeEngine(site, incumbent).task;
  const main = dijkstraSteiner(site, incumbent);
  if (site.graph.nodeCount * 2 ** (count - 1) <= FEW_LABELS) return yield* main.task;
  yield* race(
    incumbent,
    main,
    (partner) => partner ?? (main.effort() > JOIN_EFFORT ? edgeEngine(site, incumbent) : null),
  );
}
