/** A repeatable layout for a network without coordinates. d3-force draws its jitter from a fixed seed. */
import { forceLink, forceManyBody, forceSimulation } from 'd3-force';
import { buildGraph, type Graph } from '../../graph/graph.js';
import { SearchTree } from '../../graph/search-tree.js';
import { UnionFind } from '../../graph/union-find.js';
import { indexNetwork, type IndexedNetwork } from '../../model/indexed-network.js';
import type { Network } from '../../model/network.js';
import { boxAround, longerSide, type Point } from '../geometry.js';
import { pivotScaling } from './pivot-scaling.js';

/** The length of an edge of median cost, which suits d3's default repulsion. */
const USUAL_LENGTH = 40;
/** Lengths follow costs only this far from the median, so that free and very dear edges stay readable. */
const LENGTH_RANGE = 8;
/** Forces take about a second for a piece with this many edges. A larger one keeps its first layout. */
const MOST_FORCED_EDGES = 2000;
const TICKS = 200;

function withLengths(network: IndexedNetwork): Graph {
  const median = network.cost.toSorted()[network.cost.length >> 1] || 1;
  const cost = network.cost.map(
    (value) => USUAL_LENGTH * Math.min(Math.max(value / median, 1 / LENGTH_RANGE), LENGTH_RANGE),
  );
  return buildGraph(network.nodeIds.length, { ...network, cost });
}

/** The largest comes first. */
function connectedPieces({ nodeCount, source, target }: Graph): number[][] {
  const sets = new UnionFind(nodeCount);
  source.forEach((node, edge) => sets.join(node, target[edge]));
  const pieces = new Map<number, number[]>();
  for (let node = 0; node < nodeCount; node++) {
    const piece = pieces.get(sets.find(node));
    if (piece) piece.push(node);
    else pieces.set(sets.find(node), [node]);
  }
  return [...pieces.values()].sort((a, b) => b.length - a.length);
}

function relax({ firstArc, arcHead, arcEdge, cost }: Graph, piece: readonly number[], start: Point[]): Point[] {
  const arcCount = piece.reduce((sum, node) => sum + firstArc[node + 1] - firstArc[node], 0);
  if (arcCount === 0 || arcCount > 2 * MOST_FORCED_EDGES) return start;
  const bodies = new Map(piece.map((node, index) => [node, { x: start[index][0], y: start[index][1] }]));
  const links = [...bodies].flatMap(([node, source]) =>
    Array.from(arcHead.subarray(firstArc[node], firstArc[node + 1]), (head, index) => ({
      source,
      target: bodies.get(head) ?? source,
      length: Math.sqrt(USUAL_LENGTH * cost[arcEdge[firstArc[node] + index]]),
    })).filter((_, index) => arcHead[firstArc[node] + index] > node),
  );
  const springs = forceLink(links).distance(({ length }) => length);
  const repulsion = forceManyBody().distanceMax(LENGTH_RANGE * USUAL_LENGTH);
  forceSimulation([...bodies.values()])
    .stop()
    .force('springs', springs)
    .force('repulsion', repulsion)
    .tick(TICKS);
  return Array.from(bodies.values(), ({ x, y }) => [x, y]);
}

/** By node id. Pieces that are not connected are set in rows, under the largest. */
export function layOut(network: Network): Map<string, Point> {
  const indexed = indexNetwork(network);
  const graph = withLengths(indexed);
  const tree = new SearchTree(graph.nodeCount);
  const positions = new Map<string, Point>();
  let [x, y, nextY, rowWidth] = [0, 0, 0, USUAL_LENGTH * Math.sqrt(graph.nodeCount)];
  for (const piece of connectedPieces(graph)) {
    const points = relax(graph, piece, pivotScaling(graph, tree, piece));
    const box = boxAround(points);
    rowWidth = Math.max(rowWidth, longerSide(box));
    if (x + box.right - box.left > rowWidth) [x, y] = [0, nextY];
    points.forEach((at, index) =>
      positions.set(indexed.nodeIds[piece[index]], [x + at[0] - box.left, y + at[1] - box.top]),
    );
    x += box.right - box.left + USUAL_LENGTH;
    nextY = Math.max(nextY, y + box.bottom - box.top + USUAL_LENGTH);
  }
  return positions;
}
