/**
 * Deletion by a certificate of the flow model. Where only single edges fail, each edge of a minimal design lies on a
 * route from the root to some site. Besides its reduced costs, the design pays for each fall of that site's potential
 * along the route.
 */
import type { Task } from '../../model/task.js';
import { hopelessVariables } from '../edges/elimination.js';
import { edgeOf, ring, upperBounds } from '../edges/variables.js';
import type { Subproblem } from '../subproblem.js';
import type { Certificate } from './certificate.js';
import type { FlowModel } from './flow-model.js';

/** The edges that a design could use if it costs no more than `room` above the certificate's bound. */
export function* hopefulEdges(
  subproblem: Subproblem,
  { graph, root, sites }: FlowModel,
  { reducedCost, depths }: Certificate,
  room: number,
): Task<number[]> {
  const upper = upperBounds(subproblem);
  const isHopeful = new Uint8Array(graph.cost.length);
  const keep = (terminals: readonly number[], allowed: Uint8Array, price: Float64Array): void => {
    for (const variable of hopelessVariables({ ...subproblem, terminals }, allowed, price, room)) allowed[variable] = 0;
    for (let variable = 0; variable < allowed.length; variable++)
      if (allowed[variable] > 0) isHopeful[edgeOf(variable)] = 1;
  };
  if (subproblem.traits.nodesFail || subproblem.risks) keep([root, ...sites], upper, reducedCost);
  else {
    // Each way along an edge is entered as a bridge, at the price of its cheapest use.
    const cheapest = reducedCost.map((cost, variable) => (upper[variable] > 0 ? cost : Infinity));
    const allowed = new Uint8Array(upper.length);
    const price = new Float64Array(upper.length);
    for (const [k, depth] of depths.entries()) {
      for (let edge = 0, at = 0; edge < isHopeful.length; at = ring(++edge)) {
        const rise = depth[graph.source[edge]] - depth[graph.target[edge]];
        price[at + 1] = Math.min(cheapest[at], cheapest[at + 1]) + Math.max(0, -rise);
        price[at + 2] = Math.min(cheapest[at], cheapest[at + 2]) + Math.max(0, rise);
        allowed[at + 1] = allowed[at + 2] = 1;
      }
      keep([root, sites[k]], allowed, price);
      yield;
    }
  }
  return [...isHopeful.keys()].filter((edge) => isHopeful[edge] === 1);
}
