/**
 * The sweep that carries walks from one stop, over optional nodes, to the next stops. Between stops the visited set
 * does not change, so several arrivals at one stop share a sweep, each in a lane of the rows.
 *
 * Lengths count from each lane's first walk. A node's row at level i holds the walks that are i longer than the node's
 * distance from the stop, and it has rows only while some lane could still reach a next stop in time. An arc never
 * leads to a lower level, and within a level only to a farther node, so steps are taken in order of distance.
 */
import { degree } from '../../graph/graph.js';
import { END, FACTOR, FROM, START, STEP_SIZE, TO } from '../field/kernel.js';
import { requireRoom } from '../limits.js';
import type { Arrival } from './table.js';
import type { WalkBounds } from './walk-bounds.js';

export interface Band {
  readonly steps: Int32Array;
  /** By step: the edge that it follows. */
  readonly edges: Int32Array;
  readonly rowCount: number;
  /** Walks that leave the stop by its i-th arc start in the rows from i * levelCount. */
  readonly levelCount: number;
  /** By next stop: walks that enter it by its i-th arc end in the rows from `row` + i * `levels`. */
  readonly exits: readonly { readonly row: number; readonly levels: number }[];
}

/** Returns the function that plans a sweep. Its steps are good until the next call. `factors` is by edge. */
export function bandPlanner(bounds: WalkBounds): (lanes: readonly Arrival[], factors: Uint16Array) => Band {
  const { graph, stops, reach } = bounds;
  const { firstArc, arcHead, arcEdge, cost } = graph;
  // The ends of a cycle are one node, but no sweep has two exits there, so each arc is at most one step.
  const steps = new Int32Array(arcHead.length * STEP_SIZE);
  const edges = new Int32Array(arcHead.length);
  /** By optional node: its first row, and how many it has. */
  const firstRow = new Int32Array(graph.nodeCount);
  const levelsAt = new Int32Array(graph.nodeCount);
  /** By edge at the sweep's own stop: the position of its arc there. */
  const port = new Int32Array(cost.length);

  return (lanes, factors) => {
    const root = stops[lanes[0].stop];
    const { distance, nearest } = reach[lanes[0].stop];
    /** By next stop: the longest leg that any lane can afford. */
    const longest = stops.map(() => -1);
    for (const { first, next } of lanes) {
      for (const { stop, latest } of next) longest[stop] = Math.max(longest[stop], latest - first);
    }
    const targets = [...stops.keys()].filter((stop) => longest[stop] >= distance[stops[stop]]);
    const levelCount = Math.max(0, ...targets.map((stop) => longest[stop] - distance[stops[stop]] + 1));
    const radius = Math.max(...longest);

    let rowCount = degree(graph, root) * levelCount;
    const live: number[] = [];
    for (const node of nearest) {
      if (distance[node] >= radius) break;
      let latest = -1;
      for (const stop of targets) latest = Math.max(latest, longest[stop] - reach[stop].distance[node]);
      if (latest < distance[node]) continue;
      const levels = latest - distance[node] + 1;
      live.push(node);
      firstRow[node] = rowCount;
      levelsAt[node] = levels;
      rowCount += levels;
    }
    for (let arc = firstArc[root]; arc < firstArc[root + 1]; arc++) port[arcEdge[arc]] = arc - firstArc[root];

    let stepCount = 0;
    const addStep = (node: number, arc: number, row: number, levels: number): void => {
      const tail = arcHead[arc];
      const edge = arcEdge[arc];
      const tailLevels = tail === root ? levelCount : levelsAt[tail];
      const shift = distance[tail] + cost[edge] - distance[node];
      if (tailLevels === 0 || shift >= levels) return;
      const at = stepCount * STEP_SIZE;
      steps[at + FROM] = (tail === root ? port[edge] * levelCount : firstRow[tail]) - shift;
      steps[at + TO] = row;
      steps[at + START] = shift;
      steps[at + END] = Math.min(levels, tailLevels + shift);
      steps[at + FACTOR] = factors[edge];
      edges[stepCount++] = edge;
    };
    for (const node of live) {
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++)
        addStep(node, arc, firstRow[node], levelsAt[node]);
    }
    const exits: { row: number; levels: number }[] = [];
    for (const stop of targets) {
      const node = stops[stop];
      const levels = longest[stop] - distance[node] + 1;
      exits[stop] = { row: rowCount, levels };
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++, rowCount += levels) {
        addStep(node, arc, rowCount, levels);
      }
    }
    for (const node of live) levelsAt[node] = 0;
    requireRoom(rowCount * Uint16Array.BYTES_PER_ELEMENT, 'lengths');
    return { steps: steps.subarray(0, stepCount * STEP_SIZE), edges, rowCount, levelCount, exits };
  };
}
