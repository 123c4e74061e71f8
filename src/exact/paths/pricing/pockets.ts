/**
 * Closer distances for terminals that tolls have shut in. Were those tolls not foreseen, every search that heads for
 * such a terminal would stray as far as they amount to.
 *
 * A route's _excess_ is its weight less the distance between its ends, and never falls along it. So a search in order of
 * excess can stop anywhere: a route to any node not yet settled weighs at least its distance plus the excess reached.
 */
import type { PricingProblem } from '../pricing-problem.js';

/** With fewer nodes than this for each terminal, no search can stray far. */
const FEWEST_NODES_EACH = 100;
/** A terminal is tried if, tolls aside, paths to this many others would pay off. */
const MANY_PARTNERS = 10;
/** Its search settles at most this many times its share of the nodes. */
const POCKET_SHARE = 2;
/** The excess is of use if it is this share of what its best path has to spare. */
const USEFUL_EXCESS = 0.2;

/** Settles the nodes of least excess, and returns them with the excess that all others have. It need be no more than `enough`. */
function searchPocket(
  { graph, terminals, terminalAt, reach, tree }: PricingProblem,
  tolls: Float64Array,
  from: number,
  enough: number,
): { pocket: number[]; excess: number } {
  const { firstArc, arcHead, arcEdge, cost } = graph;
  const most = (POCKET_SHARE * graph.nodeCount) / terminals.length;
  const plain = reach[from];
  const pocket: number[] = [];
  let excess = 0;
  tree.start(terminals[from]);
  for (let node = tree.settleNext(); node >= 0; node = tree.settleNext()) {
    excess = tree.distance[node] - plain[node];
    if (pocket.push(node) > most || excess > enough) break;
    if (terminalAt[node] >= 0 && node !== terminals[from]) continue;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const head = arcHead[arc];
      const weight = tree.distance[node] + cost[arcEdge[arc]] + tolls[arcEdge[arc]];
      if (weight < tree.distance[head] && tree.settled[head] === 0)
        tree.reach(head, weight, arcEdge[arc], weight - plain[head]);
    }
  }
  return { pocket, excess };
}

/**
 * The pricing problem with distances that hold under `tolls` on edges, or higher ones. They are written into `spare`,
 * which grows as needed, and so last until the next call.
 */
export function foreseeTolls(
  pricing: PricingProblem,
  tolls: Float64Array,
  pairPrize: readonly Float64Array[],
  spare: Float64Array[],
): PricingProblem {
  const { terminals, tree } = pricing;
  if (pricing.graph.nodeCount < FEWEST_NODES_EACH * terminals.length) return pricing;
  const reach = [...pricing.reach];
  const between = [...pricing.between];
  let used = 0;
  for (let from = 0; from < terminals.length; from++) {
    const [lengths, prizes] = [between[from], pairPrize[from]];
    let [partners, most] = [0, 0];
    for (let other = 0; other < terminals.length; other++) {
      if (other === from || !(prizes[other] > lengths[other])) continue;
      partners++;
      most = Math.max(most, prizes[other] - lengths[other]);
    }
    if (partners < MANY_PARTNERS) continue;
    const { pocket, excess } = searchPocket(pricing, tolls, from, 2 * most);
    if (excess < USEFUL_EXCESS * most) continue;
    const plain = reach[from];
    const lifted = (reach[from] = spare[used++] ??= new Float64Array(plain.length));
    for (let node = 0; node < plain.length; node++) lifted[node] = plain[node] + excess;
    for (const node of pocket) lifted[node] = tree.distance[node];
    if (used === 1) between.forEach((row, index) => (between[index] = row.slice()));
    terminals.forEach((node, other) => {
      between[from][other] = between[other][from] = Math.max(between[from][other], lifted[node]);
    });
  }
  return { ...pricing, reach, between };
}
