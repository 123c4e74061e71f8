/** The last stage of a search that the path engine cannot finish: windows while they help, and then the edge engine. */
import { buildGraph } from '../graph/graph.js';
import type { Task } from '../model/task.js';
import { edgeEngine } from './edges/search.js';
import { sweepWindows } from './heuristics/windows.js';
import type { Incumbent } from './incumbent.js';
import { edgesLeft, type Subproblem, subproblemWithin } from './subproblem.js';

/** A graph with no more edges than this is soon solved by the edge engine, and needs no other. */
export const FEW_EDGES = 150;
/** The edges of the first windows. Each sweep doubles them. */
const FIRST_WINDOW = 120;
/** Windows give way to the whole graph once that is no more than this many of them. */
const WINDOWS_IN_GRAPH = 10;
/** After a sweep that found nothing, this many will do. */
const WINDOWS_IN_GRAPH_WHEN_IDLE = 25;

/**
 * `usable` tells which edges a design that is worth finding could still use. Each window may also use the edges of
 * `rivals`, which are designs of other shapes.
 */
export function* improveAndProve(
  subproblem: Subproblem,
  incumbent: Incumbent,
  rivals: readonly number[],
  usable?: () => Task<(edge: number) => boolean>,
): Task {
  const { graph } = subproblem;
  for (let window = FIRST_WINDOW, before = Infinity; !incumbent.finished; window *= 2) {
    const keep = usable && (yield* usable());
    if (incumbent.finished) return;
    const narrowed = keep ? { ...subproblem, graph: buildGraph(graph.nodeCount, graph, keep) } : subproblem;
    const rest = subproblemWithin(subproblem, narrowed.graph.arcEdge);
    const most = window * (incumbent.cost < before ? WINDOWS_IN_GRAPH : WINDOWS_IN_GRAPH_WHEN_IDLE);
    if (edgesLeft(rest) <= most || incumbent.design === null) return yield* edgeEngine(rest, incumbent).task;
    before = incumbent.cost;
    yield* sweepWindows(narrowed, incumbent, window, rivals);
  }
}
