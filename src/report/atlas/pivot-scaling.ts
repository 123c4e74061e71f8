/**
 * A first layout in near-linear time, by pivot MDS (Brandes and Pich). Each node is described by its distances to a few
 * far-flung pivots, and drawn along the two directions in which those descriptions vary most.
 */
import type { Graph } from '../../graph/graph.js';
import type { SearchTree } from '../../graph/search-tree.js';
import { searchUntil } from '../../graph/shortest-paths.js';
import type { Point } from '../geometry.js';

/** More pivots hardly change the picture. */
const MOST_PIVOTS = 16;
const POWER_ITERATIONS = 100;

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

/** For each pivot, the squared distances to `nodes`, less the means by pivot and by node. */
function centredSquares(graph: Graph, tree: SearchTree, nodes: readonly number[]): Float64Array[] {
  const columns: Float64Array[] = [];
  const nearest = new Float64Array(nodes.length).fill(Infinity);
  const means = new Float64Array(nodes.length);
  const count = Math.min(MOST_PIVOTS, nodes.length);
  for (let pivot = 0; columns.length < count;) {
    searchUntil(graph, graph.cost, tree, nodes[pivot], () => false);
    const squares = new Float64Array(nodes.length).map((_, index) => tree.distance[nodes[index]] ** 2);
    const mean = squares.reduce((sum, square) => sum + square) / nodes.length;
    squares.forEach((square, index) => {
      nearest[index] = Math.min(nearest[index], square);
      means[index] += (square - mean) / count;
    });
    pivot = nearest.reduce((farthest, square, index) => (square > nearest[farthest] ? index : farthest), 0);
    columns.push(squares.map((square) => square - mean));
  }
  return columns.map((column) => column.map((value, index) => value - means[index]));
}

/** The leading eigenvector of a symmetric matrix, among those at right angles to `other`. */
function leadingDirection(matrix: readonly number[][], other: readonly number[]): number[] {
  let vector = matrix.map((_, index) => Math.cos(index * index + other.length));
  for (let round = 0; round < POWER_ITERATIONS; round++) {
    const image = matrix.map((row) => dot(row, vector));
    const along = dot(other, image);
    const rest = image.map((value, index) => value - along * (other[index] ?? 0));
    const length = Math.hypot(...rest) || 1;
    vector = rest.map((value) => value / length);
  }
  return vector;
}

/** Positions for `nodes`, which must be one connected piece, in about the units of the graph's costs. */
export function pivotScaling(graph: Graph, tree: SearchTree, nodes: readonly number[]): Point[] {
  const columns = centredSquares(graph, tree, nodes);
  const matrix = columns.map((a) => columns.map((b) => dot(a, b)));
  const first = leadingDirection(matrix, []);
  const [xs, ys] = [first, leadingDirection(matrix, first)].map((direction) => {
    const axis = nodes.map((_, node) =>
      columns.reduce((sum, column, pivot) => sum + column[node] * direction[pivot], 0),
    );
    // The axis is in squared distances. The root of its spread brings it back to distances.
    const spread = Math.sqrt(dot(axis, axis) / nodes.length / columns.length);
    return axis.map((value) => value / (Math.sqrt(2 * spread * columns.length) || 1));
  });
  return xs.map((x, node) => [x, ys[node]]);
}
