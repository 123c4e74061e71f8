/** Where a network's nodes and edges lie. */
import type { Edge, Network, Node, Position } from '../model/network.js';

export function positionsById(nodes: readonly Node[] = []): Map<string, Position> {
  return new Map(nodes.flatMap(({ id, x, y }) => (x == null || y == null ? [] : [[String(id), [x, y]] as const])));
}

/** Gives an edge's course from source to target: as drawn, else straight, else undefined if an end has no position. */
export function pathFinder({ nodes }: Pick<Network, 'nodes'>): (edge: Edge) => readonly Position[] | undefined {
  let positions: Map<string, Position> | undefined;
  return ({ geometry, source, target }) => {
    if (geometry) return geometry;
    positions ??= positionsById(nodes);
    const [from, to] = [positions.get(String(source)), positions.get(String(target))];
    return from && to && [from, to];
  };
}
