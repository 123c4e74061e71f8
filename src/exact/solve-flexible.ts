/**
 * `flexible`. The path engine gives a first design, the `edge` optimum, and a bound, by selling a safe edge as two
 * halves at half price. That bound deletes edges; windows improve the design; the edge engine solves what is left.
 */
import { buildGraph, halveSafeEdges } from '../graph/graph.js';
import type { Task } from '../model/task.js';
import { edgeEngine } from './edges/search.js';
import { designAmong } from './heuristics/designs.js';
import { sweepWindows } from './heuristics/windows.js';
import type { Incumbent } from './incumbent.js';
import { buildArena, fitsArena } from './paths/arena.js';
import { usableEdges } from './paths/narrow.js';
import { NO_CENTRE, type Relaxation } from './paths/relaxation.js';
import { Restrictions } from './paths/restrictions.js';
import { withRelaxation } from './paths/root.js';
import { edgesLeft, type Site, siteWithin } from './site.js';
import { solveRings } from './solve-rings.js';
import { spanningBound } from './spanning-bound.js';

/** The edges of the first windows. Each sweep doubles them. */
const FIRST_WINDOW = 120;
/** Windows give way to the whole graph once that is no more than this many of them. */
const WINDOWS_IN_GRAPH = 10;
/** The search for the `edge` optimum gets this many steps to itself, and then takes turns with the rest. */
const EDGE_HEAD_START = 20_000;

/** Passes on each design of problem `edge` as it is found. */
function* solveAsEdge(site: Site, incumbent: Incumbent): Task {
  const asEdge = incumbent.fork(null);
  let passedOn = Infinity;
  function* passOn(): Task {
    if (asEdge.design === null || asEdge.cost >= passedOn) return;
    passedOn = asEdge.cost;
    incumbent.offer(yield* designAmong(site, asEdge.design));
  }
  for (const step of solveRings({ ...site, problem: 'edge' }, asEdge)) {
    yield step;
    yield* passOn();
  }
  yield* passOn();
}

function* improveAndProve(site: Site, incumbent: Incumbent, relaxation: Relaxation): Task {
  const { graph } = site;
  const known = { bound: 0, centre: NO_CENTRE };
  const { centre } = yield* relaxation.solve(new Restrictions([]), known, (bound) => incumbent.prove(bound));
  for (let window = FIRST_WINDOW; !incumbent.finished; window *= 2) {
    const usable = yield* usableEdges(relaxation, centre, incumbent.room(centre.bound));
    const narrowed = { ...site, graph: buildGraph(graph.nodeCount, graph, (edge) => usable[edge] === 1) };
    const rest = siteWithin(site, narrowed.graph.arcEdge);
    if (edgesLeft(rest) <= WINDOWS_IN_GRAPH * window) return yield* edgeEngine(rest, incumbent).task;
    yield* sweepWindows(narrowed, incumbent, window);
  }
}

function* afterFirstDesign(site: Site, halved: Site, incumbent: Incumbent): Task {
  if (!fitsArena(site)) return yield* edgeEngine(siteWithin(site, site.graph.arcEdge), incumbent).task;
  const arena = yield* buildArena(halved);
  yield* withRelaxation(arena, incumbent, (relaxation) => improveAndProve(site, incumbent, relaxation));
}

/** The site has three terminals or more, and no bridge. */
export function* solveFlexible(site: Site, incumbent: Incumbent): Task {
  const halved = { ...site, graph: halveSafeEdges(site.graph) };
  incumbent.prove(spanningBound(halved));
  const [first, rest] = [solveAsEdge(site, incumbent), afterFirstDesign(site, halved, incumbent)];
  try {
    let firstIsDone = false;
    for (let steps = 0; !incumbent.finished; steps++) {
      const isFirstsTurn: boolean = !firstIsDone && (steps < EDGE_HEAD_START || steps % 2 === 0);
      const step = (isFirstsTurn ? first : rest).next();
      if (!step.done) yield step.value;
      else if (isFirstsTurn) firstIsDone = true;
      else return;
    }
  } finally {
    first.return();
    rest.return();
  }
}
