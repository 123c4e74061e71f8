/**
 * Finds the cut rows that a solution violates, by maximum flow.
 *
 * Each node is split into an entrance and an exit, joined by an arc of capacity one, and a link's arcs have its value as
 * their capacity. A cut that carries less than two units names columns whose sum must rise to two. Cuts are read from
 * both the source's side and the sinks'. Widening their arcs and pushing more flow then gives the next, nested, cuts.
 */
import { nodeColumn, type Row } from './edge-model.js';
import { demands, type Demand, type Graph } from './graph.js';
import { augment, BACKWARD, flowGraph, FORWARD, nearestCut, type FlowGraph } from './max-flow.js';

/** Cuts per demand, side and round. More save rounds, but swell the LP. */
const NESTED_CUTS = 4;
/** A cut counts as violated only by more than HiGHS's own tolerances, or it would be found again forever. */
const VIOLATION = 1e-4;
/**
 * Added to every link's capacity, so that of equally violated cuts the one with the fewest links is found. On street
 * networks this saves most of the rounds. It cannot hide a missing unit in a cut of under a million links.
 */
const CREEP = 1e-6;

const entrance = (node: number): number => 2 * node;
const exit = (node: number): number => 2 * node + 1;

function nestedCuts(split: FlowGraph, spare: Float64Array, { source, sinks }: Demand): number[][] {
  // Two sinks take one unit each, through their own arcs. A lone sink takes both units at its entrance.
  const goals = sinks.map(sinks.length === 1 ? entrance : exit);
  const cuts: number[][] = [];
  let missing = 2 - VIOLATION;
  for (let depth = 0; depth < NESTED_CUTS; depth++) {
    missing -= augment(split, spare, exit(source), goals, missing);
    if (missing <= 0) break;
    const pair = [nearestCut(split, spare, [exit(source)], FORWARD), nearestCut(split, spare, goals, BACKWARD)];
    for (const arc of pair.flat()) spare[arc] = 2;
    cuts.push(...pair);
  }
  return cuts;
}

/** A function from a solution to rows that it violates. A whole solution that violates none is a design. */
export function separator(graph: Graph): (values: Float64Array) => Row[] {
  const { links, linksAt } = graph;
  const arcs = [
    ...linksAt.map((_, node) => ({ from: entrance(node), to: exit(node), column: nodeColumn(graph, node) })),
    ...links.flatMap(({ a, b }, column) => [
      { from: exit(a), to: entrance(b), column },
      { from: exit(b), to: entrance(a), column },
    ]),
  ];
  const split = flowGraph(2 * linksAt.length, arcs);

  return (values) => {
    const capacity = new Float64Array(2 * arcs.length);
    arcs.forEach(({ column }, at) => (capacity[2 * at] = column < links.length ? values[column] + CREEP : 1));
    const rows = new Map<string, Row>();
    for (const cut of demands(graph).flatMap((demand) => nestedCuts(split, capacity.slice(), demand))) {
      const columns = [...new Set(cut.map((arc) => arcs[arc >> 1].column))].sort((a, b) => a - b);
      rows.set(columns.join(), { lower: 2, upper: Infinity, columns });
    }
    return [...rows.values()];
  };
}
