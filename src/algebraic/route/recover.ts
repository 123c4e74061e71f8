/**
 * From the proof that a route exists to the route. The edges with a share in the polynomial are those of the shortest
 * routes: one route, or a thin bundle of ties in which a short search finds one. If it does not, an edge that some
 * route avoids is dropped, and what is left is evaluated again. A graph is only ever replaced by one that has a witness
 * of its own, so bad luck costs time but never the answer.
 */
import { buildGraph } from '../../graph/graph.js';
import type { Task } from '../../model/task.js';
import { fieldOf, MOST_BITS } from '../field/field.js';
import type { Run } from '../run.js';
import { evaluate, goalOf, sumAt, type Witness } from './evaluation.js';
import { edgeShares } from './shares.js';
import { restFrom, walkBounds, type WalkBounds } from './walk-bounds.js';

/** The search gives up after this many retreats, when it has cost about as much as a small evaluation. */
const PATIENCE = 10_000;

/** A depth-first search for a route of at most `cap`. Null if there is none, or if `patience` runs out. */
function searchRoute(bounds: WalkBounds, cap: number, patience: number): number[] | null {
  const { graph, from, to, via, stopAt } = bounds;
  const { firstArc, arcHead, arcEdge, cost } = graph;
  const isOnRoute = new Uint8Array(graph.nodeCount);
  const route = [{ node: from, edge: -1, arc: firstArc[from], set: 0, length: 0 }];
  isOnRoute[from] = 1;
  while (route.length > 0 && patience >= 0) {
    const last = route[route.length - 1];
    if (last.arc === firstArc[last.node + 1]) {
      isOnRoute[last.node] = 0;
      route.pop();
      patience--;
      continue;
    }
    const node = arcHead[last.arc];
    const edge = arcEdge[last.arc++];
    const length = last.length + cost[edge];
    if (edge === last.edge || length > cap) continue;
    if (node === to && last.set === (1 << via.length) - 1) return [...route.slice(1).map((step) => step.edge), edge];
    if (node === to || isOnRoute[node] === 1) continue;
    const set = stopAt[node] < 0 ? last.set : last.set | (1 << stopAt[node]);
    if (length + restFrom(bounds, set, node) > cap) continue;
    isOnRoute[node] = 1;
    route.push({ node, edge, arc: firstArc[node], set, length });
  }
  return null;
}

/** The edges of a route that is no longer than the witness says, in travel order. */
export function* recoverRoute(witness: Witness, run: Run, patience: number = PATIENCE): Task<number[]> {
  const field = fieldOf(MOST_BITS);
  for (;;) {
    const { bounds, length } = witness;
    const { graph } = bounds;
    const shares = yield* edgeShares(witness, run);
    const withoutEdge = (dropped: number): Task<WalkBounds> => {
      const thinner = buildGraph(graph.nodeCount, graph, (edge) => shares[edge] !== 0 && edge !== dropped);
      return walkBounds({ ...bounds, graph: thinner }, run);
    };
    const route = searchRoute(yield* withoutEdge(-1), length, patience);
    if (route !== null) return route;

    // An edge that is on every route has the whole sum as its share.
    const whole = sumAt(witness, goalOf(witness), length);
    const avoidable = [...shares.keys()].filter((edge) => shares[edge] !== 0 && shares[edge] !== whole);
    const dropped = avoidable[run.random() % avoidable.length] ?? -1;
    witness =
      (yield* evaluate(yield* withoutEdge(dropped), length, field, run)) ??
      (yield* evaluate(bounds, length, field, run)) ??
      witness;
  }
}
