/** Makes a node of each site that is given by its coordinates, splitting the line that it joins. */
import { pathLength, rulerFor, type Ruler } from '../geometry/ruler.js';
import type { Spot } from '../geometry/segment-index.js';
import { shareOut } from '../geometry/shares.js';
import type { IdTable } from '../model/id-table.js';
import { allNodeIds } from '../model/names.js';
import { withEdgeIds, type Edge, type Network, type Node, type Position } from '../model/network.js';
import type { Site } from '../model/result.js';
import { locate, type Point } from './locate.js';
import { pathFinder } from './paths.js';

/** Distances are reported to this many digits. */
const DISTANCE_DIGITS = 6;

interface Cut {
  readonly spot: Spot;
  readonly node: string;
}

/** Takes `wanted`, or if that is taken, the first free id that starts with it. */
function claim(taken: IdTable | Set<string>, wanted: string): string {
  let id = wanted;
  for (let number = 2; taken.has(id); number++) id = `${wanted} (${number})`;
  taken.add(id);
  return id;
}

function splitEdge(ruler: Ruler, edge: Edge, path: readonly Position[], cuts: Cut[], edgeIds: Set<string>): Edge[] {
  cuts.sort((a, b) => a.spot.at - b.spot.at || a.spot.fraction - b.spot.fraction);
  const courses = [...cuts, undefined].map((cut, piece) => {
    const [from, to] = [cuts[piece - 1]?.spot, cut?.spot];
    const inner = path.slice(from ? from.at + 1 : 0, to && to.at + (to.fraction > 0 ? 1 : 0));
    return [...(from ? [from.point] : []), ...inner, ...(to ? [to.point] : [])];
  });
  const costs = shareOut(
    edge.cost ?? 1,
    courses.map((course) => pathLength(ruler, course)),
  );
  return courses.map((geometry, piece) => ({
    ...edge,
    id: claim(edgeIds, `${edge.id}_${piece + 1}`),
    source: cuts[piece - 1]?.node ?? edge.source,
    target: cuts[piece]?.node ?? edge.target,
    cost: costs[piece],
    ...(edge.geometry && { geometry }),
  }));
}

/**
 * A new node has its site's name as its id. So has a map's junction on which a site lands, unless it is one of
 * `keptIds`; any other node keeps its id and takes the name as its label. A site with no name of its own renames nothing.
 */
export function placeSites(
  given: Network,
  points: readonly (Point & { readonly isNamed: boolean })[],
  { largestPiece, keptIds }: { largestPiece: boolean; keptIds: ReadonlySet<string> },
  warnings: string[],
): { network: Network; sites: Site[] } {
  const network = { ...given, edges: withEdgeIds(given.edges) };
  const isMap = network.edges.every(({ geometry }) => geometry);
  const nodeIds = allNodeIds(network);
  const nodes = new Map<string, Node>(network.nodes?.map((node) => [String(node.id), node]));
  const cuts = new Map<number, Cut[]>();
  /** By an old node's id: the id that it has as a site. */
  const settled = new Map([...keptIds].map((id) => [id, id]));

  const settle = (old: string, { name, isNamed }: (typeof points)[number]): string => {
    const node = nodes.get(old);
    const keepsName = !isNamed && (!isMap || node?.label !== undefined);
    const id = isMap && !keepsName && name !== old ? claim(nodeIds, name) : old;
    if (!keepsName) nodes.set(old, { ...node, id, label: name });
    settled.set(old, id);
    return id;
  };
  const cut = (spot: Spot, name: string): string => {
    const others = cuts.get(spot.path) ?? [];
    const [x, y] = spot.point;
    const twin = others.find((other) => other.spot.point[0] === x && other.spot.point[1] === y);
    if (twin) return twin.node;
    const node = claim(nodeIds, name);
    nodes.set(node, { id: node, label: name, x, y });
    cuts.set(spot.path, [...others, { spot, node }]);
    return node;
  };
  const sites = locate(network, points, largestPiece, warnings).map((landing, index): Site => {
    const { name, x, y } = points[index];
    const node =
      'node' in landing ? (settled.get(landing.node) ?? settle(landing.node, points[index])) : cut(landing.spot, name);
    return { name, node, x, y, distance: Number(landing.distance.toPrecision(DISTANCE_DIGITS)) };
  });

  const [ruler, pathOf] = [rulerFor(network.coordinates), pathFinder(network)];
  const edgeIds = new Set(network.edges.map(({ id }) => String(id)));
  const edges = network.edges.flatMap((old, position) => {
    const [source, target] = [old.source, old.target].map((end) => settled.get(String(end)) ?? end);
    const edge = source === old.source && target === old.target ? old : { ...old, source, target };
    const here = cuts.get(position);
    return here ? splitEdge(ruler, edge, pathOf(old) ?? [], here, edgeIds) : edge;
  });
  return { network: { ...network, nodes: [...nodes.values()], edges }, sites };
}
