/** How to split a branch of the flow model: on whether a node is used. */
import { SearchTree } from '../../graph/search-tree.js';
import { relaxArcs } from '../../graph/shortest-paths.js';
import { type Derived, narrowed, type Subproblem } from '../subproblem.js';

/** A node of which this much is missing, or no more is used, is not branched on. */
const NEARLY_WHOLE = 0.05;

/** A node that is half used and far from all that are wholly used, or -1. */
export function doubtfulNode({ graph, terminals }: Subproblem, bought: Float64Array): number {
  const use = new Float64Array(graph.nodeCount);
  bought.forEach((amount, edge) => {
    for (const end of [graph.source[edge], graph.target[edge]]) use[end] = Math.max(use[end], amount);
  });
  for (const terminal of terminals) use[terminal] = 1;
  const tree = new SearchTree(graph.nodeCount);
  for (const node of use.keys()) if (use[node] >= 1 - NEARLY_WHOLE) tree.reach(node, 0, -1, 0);
  let [best, most] = [-1, 0];
  for (let node = tree.settleNext(); node >= 0; node = tree.settleNext()) {
    relaxArcs(graph, graph.cost, tree, node);
    const doubt = Math.min(use[node], 1 - use[node]);
    if (doubt > NEARLY_WHOLE && doubt ** 2 * tree.distance[node] > most)
      [best, most] = [node, doubt ** 2 * tree.distance[node]];
  }
  return best;
}

/** The question on `edges`, with `node` as a terminal and without that node. */
export function withAndWithout(question: Derived, edges: readonly number[], node: number): (Derived | null)[] {
  const { graph, terminals, demands } = question;
  const avoids = (edge: number): boolean => graph.source[edge] !== node && graph.target[edge] !== node;
  // Without demands, every node of a minimal design is as well protected as the terminals are.
  const served: Derived = { ...question, terminals: [...terminals, node], demands: demands && [...demands, 'connect'] };
  return [narrowed(served, edges), narrowed(question, edges.filter(avoids))];
}
