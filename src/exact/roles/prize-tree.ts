/**
 * A tree with prizes, as a plain Steiner tree. Each site with a prize hands its place to a new terminal, which an edge
 * of cost M joins to it, and one of cost M plus the prize to the root. M is more than the way from the root to the site,
 * so a cheapest tree never passes through a new terminal, and costs the sum of the M more than the best design.
 */
import { buildGraph } from '../../graph/graph.js';
import { SearchTree } from '../../graph/search-tree.js';
import { searchUntil } from '../../graph/shortest-paths.js';
import { eachStep, type Task } from '../../model/task.js';
import { CostGrid } from '../cost-grid.js';
import { designAmong } from '../heuristics/designs.js';
import { offerSkipping, skippable } from '../heuristics/serving.js';
import { Incumbent } from '../incumbent.js';
import { solveTree } from '../solve-tree.js';
import type { Subproblem } from '../subproblem.js';

/** The doubt that is taken off the plain tree's bound must stay well above the rounding of its sums. */
const LEAST_FINENESS = 1e-3;

/** The subproblem must have a design already, and three terminals or more. */
export function* solvePrizeTree(subproblem: Subproblem, incumbent: Incumbent): Task {
  const { graph, terminals, traits, prizes = [] } = subproblem;
  const tree = new SearchTree(graph.nodeCount);
  searchUntil(graph, graph.cost, tree, terminals[0], () => false);
  // A site is worth serving whatever else is built, if its prize pays for the whole way from the root.
  const optional = skippable(subproblem).filter((position) => prizes[position] < tree.distance[terminals[position]]);
  const tolls = optional.map((position) => incumbent.grid.snap(tree.distance[terminals[position]] + prizes[position]));
  const twins = optional.map((_, at) => graph.nodeCount + at);
  const cost = Float64Array.from([
    ...graph.cost,
    ...tolls,
    ...optional.map((position, at) => tolls[at] + prizes[position]),
  ]);
  const plain = {
    graph: buildGraph(graph.nodeCount + twins.length, {
      source: Int32Array.from([...graph.source, ...twins, ...twins]),
      target: Int32Array.from([
        ...graph.target,
        ...optional.map((position) => terminals[position]),
        ...twins.map(() => terminals[0]),
      ]),
      cost,
      safe: new Uint8Array(cost.length),
    }),
    terminals: [...terminals.filter((_, position) => !optional.includes(position)), ...twins],
    traits,
  };
  const extra = tolls.reduce((sum, toll) => sum + toll, 0);
  const fineness = Math.max(LEAST_FINENESS, incumbent.cost / (incumbent.cost + extra) / 4);
  const own = new Incumbent(plain.graph, new CostGrid(cost, fineness));
  let passedOn = Infinity;
  function* passOn(): Task {
    incumbent.prove(own.certainBound - extra);
    if (own.design === null || own.cost >= passedOn) return;
    passedOn = own.cost;
    const { design } = own;
    const skipped = optional.filter((_, at) => design.includes(graph.cost.length + twins.length + at));
    const edges = design.filter((edge) => edge < graph.cost.length);
    yield* offerSkipping(subproblem, incumbent, skipped, (fixed) => designAmong(fixed, edges));
  }
  yield* eachStep(solveTree(plain, own), passOn);
}
