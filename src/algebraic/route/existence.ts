/**
 * Whether any route exists, without a table by length, which would have to reach the longest route to say no.
 *
 * Summed over all lengths, the walks of evaluation.ts are a power series that is zero exactly when there is no route.
 * Give each optional node a weight as well. The walks between two arcs at stops then add up to an entry of the inverse
 * of the optional nodes' matrix, which Gaussian elimination finds. A pivot is its node's random diagonal entry plus
 * terms that do not depend on it, so pivots can simply be drawn. The whole sum is a fraction whose numerator has degree
 * at most n + 1 for each leg, and one more n + 1 allows for drawing no pivot that is zero.
 */
import { degree } from '../../graph/graph.js';
import { Heap } from '../../graph/heap.js';
import type { Task } from '../../model/task.js';
import { type Field, fieldOf, MOST_BITS, multiply } from '../field/field.js';
import { repetitionsFor } from '../field/trials.js';
import { TABLE_LIMIT } from '../limits.js';
import type { Run } from '../run.js';
import { SEARCH_WORK, type WalkBounds } from './walk-bounds.js';

/** Elimination is given up after this many updates, which keeps a dense matrix to about a second and 200 MB. */
const MOST_UPDATES = 5_000_000;

/** An arc that leaves a stop. In the matrix, port i comes after the nodes, at nodeCount + i. */
interface Port {
  readonly stop: number;
  readonly arc: number;
}

/** A sparse symmetric matrix without its diagonal, by row and column. */
type Matrix = Map<number, number>[];

function add(matrix: Matrix, row: number, column: number, element: number): void {
  matrix[row].set(column, (matrix[row].get(column) ?? 0) ^ element);
}

function drawMatrix({ graph }: WalkBounds, ports: readonly Port[], draw: () => number): Matrix {
  const { nodeCount, firstArc, arcEdge } = graph;
  const matrix = Array.from({ length: nodeCount + ports.length }, () => new Map<number, number>());
  const portAt = new Map(ports.map(({ arc }, port) => [arc, nodeCount + port]));
  /** By edge: the row of the end that was seen first. */
  const seen = new Int32Array(graph.cost.length).fill(-1);
  for (let node = 0; node < nodeCount; node++) {
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const row = portAt.get(arc) ?? node;
      const other = seen[arcEdge[arc]];
      seen[arcEdge[arc]] = row;
      if (other < 0) continue;
      const element = draw();
      add(matrix, row, other, element);
      add(matrix, other, row, element);
    }
  }
  return matrix;
}

/** Eliminates the nodes, least degree first, which leaves the legs between ports. False if that is too much work. */
function* eliminate(matrix: Matrix, nodeCount: number, field: Field, draw: () => number, run: Run): Task<boolean> {
  const heap = new Heap();
  for (let node = 0; node < nodeCount; node++) heap.push(matrix[node].size, node);
  let updates = 0;
  while (heap.size > 0) {
    const size = heap.minKey;
    const node = heap.pop();
    if (matrix[node].size !== size) continue;
    if ((updates += size ** 2) > MOST_UPDATES) return false;
    let inversePivot = 0;
    while (inversePivot === 0) inversePivot = draw();
    for (const [row, left] of matrix[node]) {
      const factor = multiply(field, left, inversePivot);
      matrix[row].delete(node);
      for (const [column, right] of matrix[node]) {
        if (column !== row) add(matrix, row, column, multiply(field, factor, right));
      }
      if (row < nodeCount) heap.push(matrix[row].size, row);
      if (run.isDue(SEARCH_WORK * size)) yield;
    }
    matrix[node].clear();
  }
  return true;
}

/** The sum over all orders of the stops. `legs` is by pair of ports. */
function* sumOverOrders(
  { via, from, to }: WalkBounds,
  ports: readonly Port[],
  legs: readonly Uint16Array[],
  draw: () => number,
  run: Run,
): Task<number> {
  const field = fieldOf(MOST_BITS);
  const start = via.length;
  const goal = from === to ? start : start + 1;
  const full = (1 << start) - 1;
  const stopOf = Uint8Array.from(ports, ({ stop }) => stop);
  /** At set * ports.length + port: the walks that have visited the set and arrived by that port. */
  const sums = new Uint16Array((full + 1) * ports.length);
  const totals = new Uint16Array(start + 2);
  let sum = 0;
  for (let set = 0; set <= full; set++) {
    const slot = set * ports.length;
    totals.fill(0);
    for (let port = 0; port < ports.length; port++) totals[stopOf[port]] ^= sums[slot + port];
    for (let port = 0; port < ports.length; port++) {
      const leaving = set === 0 && stopOf[port] === start ? draw() : totals[stopOf[port]] ^ sums[slot + port];
      for (let next = 0; leaving !== 0 && next < ports.length; next++) {
        const bit = 1 << stopOf[next];
        if (bit & full & ~set) sums[(set | bit) * ports.length + next] ^= multiply(field, leaving, legs[port][next]);
        else if (set === full && stopOf[next] === goal) sum ^= multiply(field, leaving, legs[port][next]);
      }
      if (run.isDue(leaving === 0 ? 1 : ports.length)) yield;
    }
  }
  return sum;
}

/** True means that there is no route, and is wrong with at most the given probability. False claims nothing. */
export function* rulesOutRoutes(bounds: WalkBounds, failureProbability: number, run: Run): Task<boolean> {
  const { graph, stops, via } = bounds;
  const { nodeCount, firstArc } = graph;
  const ports = [...new Set(stops)].flatMap((node, stop) =>
    Array.from({ length: degree(graph, node) }, (_, at) => ({ stop, arc: firstArc[node] + at })),
  );
  const repetitions = repetitionsFor((via.length + 2) * (nodeCount + 1), MOST_BITS, failureProbability);
  const bytes = (2 ** via.length + ports.length) * ports.length * Uint16Array.BYTES_PER_ELEMENT;
  if (repetitions === Infinity || bytes > TABLE_LIMIT) return false;

  const draw = (): number => run.random() >>> (32 - MOST_BITS);
  for (let trial = 0; trial < repetitions; trial++) {
    const matrix = drawMatrix(bounds, ports, draw);
    if (!(yield* eliminate(matrix, nodeCount, fieldOf(MOST_BITS), draw, run))) return false;
    const legs: Uint16Array[] = [];
    for (const row of matrix.slice(nodeCount)) {
      const leg = new Uint16Array(ports.length);
      for (const [column, element] of row) leg[column - nodeCount] = element;
      legs.push(leg);
      if (run.isDue(ports.length)) yield;
    }
    if ((yield* sumOverOrders(bounds, ports, legs, draw, run)) !== 0) return false;
  }
  return true;
}
