/** A quick look at whether an edge list might give its streets in both directions. */
import type { Edge } from '../../model/network.js';

/** Looking for the reverses of this many edges takes one pass, and no memory to speak of. */
const PROBES = 64;

/** False means that hardly any edge has a reverse, so that a large list need not be sorted into pairs. */
export function mayHaveReverses(edges: readonly Edge[]): boolean {
  const probes = new Map<Edge['source'], Edge['source']>();
  const stride = Math.ceil(edges.length / PROBES);
  for (let edge = 0; edge < edges.length; edge += stride) {
    if (edges[edge].source !== edges[edge].target) probes.set(edges[edge].target, edges[edge].source);
  }
  let found = 0;
  for (let edge = 0; edge < edges.length; edge++) if (probes.get(edges[edge].source) === edges[edge].target) found++;
  return found > 0 && 8 * found >= probes.size;
}
