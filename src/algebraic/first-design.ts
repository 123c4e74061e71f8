/**
 * A first design from two-terminal flows, in place of the paper's start from all edges. Each flow bounds the optimum
 * from below, and together they bound it from above within a factor 2k, which is all that rounding needs.
 *
 * For `node`, every terminal gets a cycle with each of the first two, so whichever node fails, the rest stay joined to
 * one of those. For `flexible`, every terminal gets two paths to the first, which may share safe edges.
 */
import { DisjointPaths } from '../graph/disjoint-paths.js';
import { type Graph, totalCost } from '../graph/graph.js';
import type { Task } from '../model/task.js';
import { subgraph } from '../reduce/subgraph.js';

export interface FirstDesign {
  /** Not minimal, and with repeats. */
  readonly edges: number[];
  readonly bound: number;
}

/** The graph is 2-connected. For `node`, none of its edges is safe. */
export function* firstDesign(whole: Graph, wholeTerminals: readonly number[], isNode: boolean): Task<FirstDesign> {
  const all = [...whole.cost.keys()];
  const doubled = [...all, ...all.filter((edge) => whole.safe[edge] === 1)];
  const { graph, terminals, expand } = subgraph(whole, doubled, wholeTerminals);
  const flows = new DisjointPaths(graph);
  const found: number[][] = [];
  for (const [at, hub] of terminals.slice(0, isNode ? 2 : 1).entries()) {
    for (const terminal of terminals.slice(at + 1)) {
      found.push(flows.find(hub, (node) => node === terminal, isNode ? 'inner-nodes' : 'edges', graph.cost) ?? []);
      yield;
    }
  }
  const dearest = Math.max(...found.map((flow) => totalCost(graph, flow)));
  // A flow pays twice for a safe edge that a design buys once.
  return { edges: expand(found.flat()), bound: doubled.length > all.length ? dearest / 2 : dearest };
}
