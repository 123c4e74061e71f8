/** Finds cuts that hold more of one ring edge than of all the others together. Only edges that are bought are searched. */
import { buildGraph, degree, type Graph, otherEnd } from '../../graph/graph.js';
import { MaxFlow } from '../../graph/max-flow.js';
import type { Task } from '../../model/task.js';
import { contractChains } from '../../reduce/contract.js';

/** Amounts below this share of the least shortfall count as none. */
const NEGLIGIBLE_SHARE = 0.3;
const FLOWS_PER_STEP = 200;

/** The edges that leave `nodes`, after those have taken in each free neighbour that makes the edges fewer. */
function narrowBorder(graph: Graph, nodes: number[], isFree: Uint8Array, inside: Uint8Array): Int32Array {
  const { firstArc, arcHead, arcEdge } = graph;
  for (const node of nodes) inside[node] = 1;
  for (let i = 0; i < nodes.length; i++) {
    for (let arc = firstArc[nodes[i]]; arc < firstArc[nodes[i] + 1]; arc++) {
      const head = arcHead[arc];
      if (inside[head] === 1 || isFree[head] === 0) continue;
      let links = 0;
      for (let back = firstArc[head]; back < firstArc[head + 1]; back++) links += inside[arcHead[back]];
      if (2 * links <= degree(graph, head)) continue;
      inside[head] = 1;
      nodes.push(head);
    }
  }
  const edges: number[] = [];
  for (const node of nodes)
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++)
      if (inside[arcHead[arc]] === 0) edges.push(arcEdge[arc]);
  for (const node of nodes) inside[node] = 0;
  return new Int32Array(edges);
}

/** The edges of cuts in which the others fall short by more than `shortfall`. `amounts` is by edge. */
export function* thinRingCuts(graph: Graph, amounts: Float64Array, shortfall: number): Task<Int32Array[]> {
  const rings = buildGraph(graph.nodeCount, graph, (edge) => amounts[edge] > NEGLIGIBLE_SHARE * shortfall);
  const isFree = new Uint8Array(graph.nodeCount).map((_, node) => +(degree(rings, node) === 0));
  const forks = [...isFree.keys()].filter((node) => isFree[node] === 0 && degree(rings, node) !== 2);
  const { graph: chains, terminals, expand } = contractChains(rings, forks);
  const members = Array.from(chains.cost, (_, chain) => expand([chain]));
  const capacity = new Float64Array(2 * members.length).map((_, way) => amounts[members[way >> 1][0]]);
  /** By fork: its own node, and those of the loops at it. */
  const nodesAt: number[][] = [];
  terminals.forEach((fork, at) => (nodesAt[fork] = [forks[at]]));
  const innerNodes = members.map((edges, chain) => {
    let [node] = nodesAt[chains.source[chain]];
    const nodes = edges.slice(0, -1).map((edge) => (node = otherEnd(graph, edge, node)));
    if (chains.source[chain] === chains.target[chain])
      for (const inner of nodes) nodesAt[chains.source[chain]].push(inner);
    return nodes;
  });

  const [inside, isMarked] = [new Uint8Array(graph.nodeCount), new Uint8Array(chains.nodeCount)];
  /** The cut around some forks and the chains between them. */
  const cutAround = (side: Int32Array): Int32Array => {
    const nodes: number[] = [];
    for (const fork of side) {
      for (const node of nodesAt[fork]) nodes.push(node);
      isMarked[fork] = 1;
      for (let arc = chains.firstArc[fork]; arc < chains.firstArc[fork + 1]; arc++)
        if (isMarked[chains.arcHead[arc]] === 1) for (const node of innerNodes[chains.arcEdge[arc]]) nodes.push(node);
    }
    for (const fork of side) isMarked[fork] = 0;
    return narrowBorder(graph, nodes, isFree, inside);
  };

  const flow = new MaxFlow(chains);
  const cuts: Int32Array[] = [];
  for (const chain of members.keys()) {
    const [from, to, amount] = [chains.source[chain], chains.target[chain], capacity[2 * chain]];
    const enough = amount - shortfall;
    if (enough <= 0 || from === to) continue;
    flow.residual.set(capacity);
    flow.residual.fill(0, 2 * chain, 2 * chain + 2);
    isMarked[to] = 1;
    const sent = flow.push(from, isMarked, enough + shortfall / 100);
    isMarked[to] = 0;
    if (sent < enough) {
      const [near, far] = [flow.nearSide(), flow.farSide([to])];
      cuts.push(cutAround(near.length <= far.length ? near : far));
    }
    if (chain % FLOWS_PER_STEP === 0) yield;
  }
  return cuts;
}
