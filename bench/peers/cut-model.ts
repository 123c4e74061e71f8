/**
 * The cutting-plane peer. Violated cuts are added to the LP, which restarts from its last basis, until none is left.
 * The `highs` package has no lazy constraints, so the MIP is then solved again and again, until it too violates none.
 */
import { addEdgeModel, addRows, boughtLinks, optimum, requireWholeValues, type Peer } from './edge-model.js';
import { separator } from './separate.js';

/** HiGHS's own tolerance for calling a value whole. */
const WHOLE_TOLERANCE = 1e-6;

function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= WHOLE_TOLERANCE;
}

export const solveByCuts: Peer = (highs, graph) =>
  highs.withModel((model) => {
    const violatedRows = separator(graph);
    const cutUntilClean = (): Float64Array | null => {
      for (;;) {
        const values = optimum(highs, model);
        const rows = values ? violatedRows(values) : [];
        if (rows.length === 0) return values;
        addRows(model, rows);
      }
    };

    addEdgeModel(model, graph);
    let values = cutUntilClean();
    if (values && !values.subarray(0, graph.links.length).every(isWhole)) {
      requireWholeValues(highs, model, graph);
      values = cutUntilClean();
    }
    return values && boughtLinks(graph, values);
  });
