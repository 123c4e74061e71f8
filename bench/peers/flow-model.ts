/**
 * The compact peer: one MIP, in which each demand sends two units of flow over the bought links, and at most one unit
 * through any node. It has two flow columns for each link and demand.
 */
import type { Model } from 'highs';
import { addEdgeModel, addRows, boughtLinks, nodeColumn, optimum, requireWholeValues } from './edge-model.js';
import type { Peer, Row } from './edge-model.js';
import { demands, type Demand, type Graph } from './graph.js';

function addFlow(model: Model, graph: Graph, { source, sinks }: Demand): void {
  const { links, linksAt } = graph;
  const first = model.getDimensions().numCols;
  const into = (node: number, link: number): number => first + 2 * link + Number(links[link].a === node);
  const outOf = (node: number, link: number): number => first + 2 * link + Number(links[link].a !== node);

  const upper = new Float64Array(2 * links.length).fill(1);
  for (const link of linksAt[source]) upper[into(source, link) - first] = 0;
  for (const sink of sinks) for (const link of linksAt[sink]) upper[outOf(sink, link) - first] = 0;
  model.addVars(new Float64Array(upper.length), upper);

  const rows = links.map(({ a, b }, link): Row => {
    return { lower: -Infinity, upper: 0, columns: [into(a, link), into(b, link), link], values: [1, 1, -1] };
  });
  linksAt.forEach((around, node) => {
    const entering = around.map((link) => into(node, link));
    const leaving = around.map((link) => outOf(node, link));
    const ones = around.map(() => 1);
    const gain = node === source ? -2 : sinks.includes(node) ? 2 / sinks.length : 0;
    rows.push({
      lower: gain,
      upper: gain,
      columns: [...entering, ...leaving],
      values: [...ones, ...ones.map(() => -1)],
    });
    if (gain === 0) {
      rows.push({ lower: -Infinity, upper: 0, columns: [...entering, nodeColumn(graph, node)], values: [...ones, -1] });
    }
  });
  addRows(model, rows);
}

export const solveByFlow: Peer = (highs, graph) =>
  highs.withModel((model) => {
    addEdgeModel(model, graph);
    for (const demand of demands(graph)) addFlow(model, graph, demand);
    requireWholeValues(highs, model, graph);
    const values = optimum(highs, model);
    return values && boughtLinks(graph, values);
  });
