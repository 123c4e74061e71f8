/** The exact method on one piece: directly for one or two terminals, else first designs and then branch and price. */
import { DisjointPaths } from '../graph/disjoint-paths.js';
import { shortestCycleThrough } from '../graph/shortest-cycle.js';
import { shortestPath } from '../graph/shortest-paths.js';
import { type Task, waitFor } from '../model/task.js';
import { minimalDesign } from '../reduce/minimal.js';
import { buildArena, type Site, spanningCost } from './arena.js';
import { designByEars, designByTour } from './heuristics/rounding.js';
import type { Incumbent } from './incumbent.js';
import { loadHighs } from './lp/linear-program.js';
import { Master } from './lp/master.js';
import { degreeRows } from './lp/separation.js';
import { Relaxation } from './relaxation.js';
import { Search } from './search.js';
import { columnsWithin, neighbourColumns } from './seeds.js';

/** The optimum for one or two terminals: a shortest cycle, a shortest path, or a minimum-cost flow. */
function solveDirectly({ graph, problem, terminals: [from, to] }: Site): number[] | null {
  if (to === undefined) return shortestCycleThrough(graph, from);
  if (problem === 'path') return shortestPath(graph, from, to);
  if (problem === 'multi') return shortestPath(graph, from, to)?.flatMap((edge) => [edge, edge]) ?? null;
  const apart = problem === 'edge' ? 'edges' : 'inner-nodes';
  const flow = new DisjointPaths(graph).find(from, (node) => node === to, apart, graph.cost);
  return flow && minimalDesign(graph, [from, to], problem, flow);
}

export function* solvePiece(site: Site, incumbent: Incumbent): Task {
  if (site.terminals.length <= 2) {
    incumbent.offer(solveDirectly(site));
    incumbent.prove(Infinity);
    return;
  }
  if (site.problem !== 'cycle') incumbent.offer(yield* designByEars(site, new Map()));
  const arena = yield* buildArena(site);
  // Each design connects the terminals twice over, so its half-weight paths cover a spanning tree of them.
  const spanning = spanningCost(arena, [...site.terminals.keys()]);
  incumbent.prove(spanning * (1 - 1e-12));
  if (!incumbent.finished) incumbent.offer(yield* designByTour(arena, []));
  if (incumbent.finished) return;

  const master = new Master(yield* waitFor(loadHighs()));
  try {
    master.addRows(degreeRows(arena));
    master.addColumns([...(yield* neighbourColumns(arena)), ...columnsWithin(arena, incumbent.design ?? [])]);
    const guess = 2 * spanning || incumbent.dearest || 1;
    yield* new Search(new Relaxation(arena, master, incumbent, guess), incumbent).run();
  } finally {
    master.dispose();
  }
}
