/**
 * The polynomial of Björklund, Husfeldt and Taslaman at one random point. For each length, it sums the products of the
 * edges' elements over all walks that visit each stop once, and never leave a stop by the edge that they came in on.
 *
 * A walk that repeats a node pairs off with the one that takes that loop backwards, and in characteristic 2 the two
 * cancel. A walk without a partner is a route with out-and-back detours added. So a sum that is not zero proves that a
 * route of at most that length exists, and at the least such length the polynomial has one monomial for each route.
 */
import { degree } from '../../graph/graph.js';
import type { Task } from '../../model/task.js';
import type { Field } from '../field/field.js';
import { type Sheet, STEP_SIZE } from '../field/kernel.js';
import { VECTOR_LANES } from '../field/simd-kernel.js';
import { type Run, WORK_PER_TURN } from '../run.js';
import { type Band, bandPlanner } from './band.js';
import { type Arrival, layOut, type Layout } from './table.js';
import type { WalkBounds } from './walk-bounds.js';

/** Wider rows spread the cost of planning a sweep, but carry more lanes past their own bounds. */
const MOST_LANES = 64;
/** A sweep whose rows would hold more elements is split by lanes. */
const MOST_SHEET_ELEMENTS = 2 ** 25;

export interface Evaluation extends Layout {
  readonly field: Field;
  /** By edge: its element. */
  readonly factors: Uint16Array;
  /** The same, but with fresh elements at the start, or else a cycle's two directions would cancel. */
  readonly openingFactors: Uint16Array;
  readonly sums: Uint16Array;
  readonly planBand: ReturnType<typeof bandPlanner>;
}

export function goalOf({ layers }: Layout): Arrival {
  return layers[layers.length - 1][0];
}

export function portCount({ bounds }: Layout, { stop }: Arrival): number {
  return degree(bounds.graph, bounds.stops[stop]);
}

/** Where the sums for one length begin. */
export function slotOf(layout: Layout, arrival: Arrival, length: number): number {
  return arrival.offset + (length - arrival.earliest) * portCount(layout, arrival);
}

/** The length of the walks of `lane` that reach `next` at level 0. */
export function lengthAt({ bounds }: Layout, lane: Arrival, next: Arrival): number {
  return lane.first + bounds.reach[lane.stop].distance[bounds.stops[next.stop]];
}

/** The sum over all last edges. */
export function sumAt(evaluation: Evaluation, arrival: Arrival, length: number): number {
  const slot = slotOf(evaluation, arrival, length);
  let total = 0;
  for (let port = portCount(evaluation, arrival) - 1; port >= 0; port--) total ^= evaluation.sums[slot + port];
  return total;
}

export function bandOf(evaluation: Evaluation, lanes: readonly Arrival[]): Band {
  return evaluation.planBand(lanes, lanes[0].set === 0 ? evaluation.openingFactors : evaluation.factors);
}

/** The walks that leave by an edge are all that arrived, less those that arrived by that edge. */
function depart(evaluation: Evaluation, { levelCount }: Band, sheet: Sheet, arrival: Arrival, lane: number): void {
  const { rows, stride } = sheet;
  const { sums } = evaluation;
  const ports = portCount(evaluation, arrival);
  if (arrival.set === 0) {
    for (let port = 0; port < ports; port++) rows[port * levelCount * stride + lane] = 1;
    return;
  }
  const levels = Math.min(levelCount, arrival.latest - arrival.first + 1);
  for (let level = 0, slot = slotOf(evaluation, arrival, arrival.first); level < levels; level++, slot += ports) {
    let total = 0;
    for (let port = 0; port < ports; port++) total ^= sums[slot + port];
    for (let port = 0; port < ports; port++)
      rows[(port * levelCount + level) * stride + lane] = total ^ sums[slot + port];
  }
}

function arrive(
  evaluation: Evaluation,
  { exits }: Band,
  { rows, stride }: Sheet,
  arrival: Arrival,
  lane: number,
): void {
  const { sums } = evaluation;
  for (const next of arrival.next) {
    const length = lengthAt(evaluation, arrival, next);
    if (length > next.latest) continue;
    const { row, levels } = exits[next.stop];
    const ports = portCount(evaluation, next);
    const slot = slotOf(evaluation, next, length);
    const end = next.latest - length + 1;
    let firstLevel = end;
    for (let port = 0; port < ports; port++) {
      for (let level = 0, at = (row + port * levels) * stride + lane; level < end; level++, at += stride) {
        if (rows[at] === 0) continue;
        sums[slot + level * ports + port] ^= rows[at];
        if (level < firstLevel) firstLevel = level;
      }
    }
    if (firstLevel < end) next.first = Math.min(next.first, length + firstLevel);
  }
}

/** Calls `take` on all levels of a band, in stretches that are short enough to yield between. */
export function* inStretches(band: Band, laneCount: number, run: Run, take: Sheet['sweep']): Task {
  const levelWork = 1 + (band.steps.length / STEP_SIZE) * laneCount;
  const stretch = Math.ceil(WORK_PER_TURN / levelWork);
  for (let first = 0; first < band.levelCount; first += stretch) {
    const end = Math.min(first + stretch, band.levelCount);
    take(first, end);
    if (run.isDue((end - first) * levelWork)) yield;
  }
}

/** The rows of a band, filled. */
export function* sweepBand(evaluation: Evaluation, band: Band, lanes: readonly Arrival[], run: Run): Task<Sheet> {
  const sheet = run.kernel(evaluation.field, band.steps, band.rowCount, lanes.length);
  lanes.forEach((arrival, lane) => depart(evaluation, band, sheet, arrival, lane));
  yield* inStretches(band, lanes.length, run, sheet.sweep);
  return sheet;
}

function* advance(evaluation: Evaluation, lanes: readonly Arrival[], run: Run): Task {
  const band = bandOf(evaluation, lanes);
  if (run.isDue(evaluation.bounds.graph.arcHead.length)) yield;
  if (lanes.length > 1 && band.rowCount * Math.max(lanes.length, VECTOR_LANES) > MOST_SHEET_ELEMENTS) {
    const half = lanes.length >> 1;
    yield* advance(evaluation, lanes.slice(0, half), run);
    yield* advance(evaluation, lanes.slice(half), run);
    return;
  }
  const sheet = yield* sweepBand(evaluation, band, lanes, run);
  lanes.forEach((arrival, lane) => arrive(evaluation, band, sheet, arrival, lane));
}

function drawFactors({ graph, from }: WalkBounds, { bits }: Field, { random }: Run): [Uint16Array, Uint16Array] {
  const draw = (): number => random() >>> (32 - bits);
  const factors = new Uint16Array(graph.cost.length).map(draw);
  const opening = factors.slice();
  for (let arc = graph.firstArc[from]; arc < graph.firstArc[from + 1]; arc++) opening[graph.arcEdge[arc]] = draw();
  return [factors, opening];
}

/** An evaluation that proves a route, and the least length at which it does. */
export interface Witness extends Evaluation {
  readonly length: number;
}

/** Null if the sums vanish for all lengths up to `cap`. Lengths are the graph's costs, and must be whole and positive. */
export function* evaluate(bounds: WalkBounds, cap: number, field: Field, run: Run): Task<Witness | null> {
  if (cap < bounds.least) return null;
  const layout = yield* layOut(bounds, cap, run);
  const [factors, openingFactors] = drawFactors(bounds, field, run);
  const sums = new Uint16Array(layout.size);
  const evaluation = { ...layout, field, factors, openingFactors, sums, planBand: bandPlanner(bounds) };

  for (const layer of layout.layers.slice(0, -1)) {
    const byStop = bounds.stops.map((): Arrival[] => []);
    for (const arrival of layer) if (arrival.first < Infinity) byStop[arrival.stop].push(arrival);
    for (const lanes of byStop) {
      // Lanes with a like amount of length to spare need a like number of levels.
      lanes.sort((a, b) => a.latest - a.first - (b.latest - b.first));
      for (let at = 0; at < lanes.length; at += MOST_LANES) {
        yield* advance(evaluation, lanes.slice(at, at + MOST_LANES), run);
      }
    }
  }
  const goal = goalOf(layout);
  for (let length = goal.first; length <= cap; length++) {
    if (sumAt(evaluation, goal, length) !== 0) return { ...evaluation, length };
  }
  return null;
}
