/**
 * Gives lines that run along each other the same vertices, so that they can be recognised as one street.
 *
 * If two segments leave a vertex in the same direction, the longer is rerouted through the end of the shorter, or if
 * their ends all but coincide, those are merged. The same is then tried from there, like a zip. Each step swaps a
 * segment for a shorter one or loses a vertex, so it ends; and it connects nothing that was not connected before.
 */
import { UnionFind } from '../graph/union-find.js';
import { mergeVertices, redraw, type LineWork } from './line-work.js';
import { neighboursIn } from './neighbours.js';
import { offset } from './ruler.js';

/** Segments that part more steeply than this are a fork, however short they are. It is about 14 degrees. */
const STEEPEST_OVERLAP = 0.25;
/** Trying every pair of spokes is quicker than sorting them, at a vertex with up to this many. */
const FEW_SPOKES = 8;

interface Spoke {
  readonly vertex: number;
  readonly east: number;
  readonly north: number;
  readonly length: number;
}

function liesAlong(short: Spoke, long: Spoke, tolerance: number): boolean {
  const along = (short.east * long.east + short.north * long.north) / long.length;
  const aside = Math.abs(short.east * long.north - short.north * long.east) / long.length;
  return along > 0 && aside <= Math.min(tolerance, STEEPEST_OVERLAP * along);
}

/** Whether all spokes part at well over the steepest angle of an overlap. Most vertices need no closer look. */
function isPlainFork({ points, ruler }: LineWork, hub: number, neighbours: readonly number[]): boolean {
  if (neighbours.length > FEW_SPOKES) return false;
  const x = points[hub][0];
  const y = points[hub][1];
  const aspect = ruler.scaleX(y) / ruler.scaleY(y);
  for (let one = 1; one < neighbours.length; one++) {
    const east = ruler.wrap(points[neighbours[one]][0] - x) * aspect;
    const north = points[neighbours[one]][1] - y;
    for (let other = 0; other < one; other++) {
      const otherEast = ruler.wrap(points[neighbours[other]][0] - x) * aspect;
      const otherNorth = points[neighbours[other]][1] - y;
      const along = east * otherEast + north * otherNorth;
      if (Math.abs(east * otherNorth - north * otherEast) <= 2 * STEEPEST_OVERLAP * along) return false;
    }
  }
  return true;
}

/** Pairs of neighbours of which the first lies on the way to the second. No neighbour is in two pairs. */
function overlapsAt(work: LineWork, hub: number, neighbours: readonly number[], tolerance: number): number[][] {
  const spokes = neighbours.map((vertex): Spoke => {
    const [east, north] = offset(work.ruler, work.points[hub], work.points[vertex]);
    return { vertex, east, north, length: Math.sqrt(east * east + north * north) };
  });
  if (spokes.length > 3) spokes.sort((a, b) => Math.atan2(a.north, a.east) - Math.atan2(b.north, b.east));
  const pairs: number[][] = [];
  for (let at = 0; at < spokes.length - (pairs[0]?.includes(spokes[0].vertex) ? 1 : 0); at++) {
    const [a, b] = [spokes[at], spokes[(at + 1) % spokes.length]];
    const [short, long] = a.length < b.length ? [a, b] : [b, a];
    if (!liesAlong(short, long, tolerance)) continue;
    pairs.push([short.vertex, long.vertex]);
    at++;
  }
  return pairs;
}

/** One step of the zip: a segment gets a detour through `vertex`, or a vertex is merged into it. */
interface Step {
  readonly vertex: number;
  readonly time: number;
}

interface History {
  readonly keyOf: (a: number, b: number) => number;
  /** By segment. One can be made again after its detour, and so have several. */
  readonly detours: Map<number, Step[]>;
  /** By vertex. */
  readonly merges: Map<number, Step>;
  /** By vertex: 1 if a step has changed its neighbours. Few are, and this is quicker to ask than a map. */
  readonly isTouched: Uint8Array;
}

function zipAll(work: LineWork, tolerance: number): History {
  const { points, ruler } = work;
  const drawn = neighboursIn(work);
  const isTouched = new Uint8Array(points.length);
  const changed = new Map<number, readonly number[]>();
  const neighboursOf = (vertex: number): readonly number[] =>
    (isTouched[vertex] ? changed.get(vertex) : undefined) ?? drawn.of(vertex);
  const change = (vertex: number, neighbours: readonly number[]): void => {
    changed.set(vertex, neighbours);
    isTouched[vertex] = 1;
  };
  const keyOf = (a: number, b: number): number => Math.min(a, b) * points.length + Math.max(a, b);
  const length = (a: number, b: number): number => ruler.distance(points[a], points[b]);
  const history: History = { keyOf, detours: new Map(), merges: new Map(), isTouched };
  const pending = new Set<number>();
  let time = 0;

  const unlink = (from: number, to: number): void =>
    change(
      from,
      neighboursOf(from).filter((other) => other !== to),
    );
  const link = (from: number, to: number): void => change(from, [...neighboursOf(from), to]);
  const move = (vertex: number, lost: number, gained: number): void => {
    unlink(vertex, lost);
    unlink(lost, vertex);
    pending.add(vertex).add(gained).add(lost);
    if (vertex === gained || neighboursOf(vertex).includes(gained)) return;
    link(vertex, gained);
    link(gained, vertex);
  };
  const zip = (hub: number): void => {
    const neighbours = neighboursOf(hub);
    if (isPlainFork(work, hub, neighbours)) return;
    for (const [near, far] of overlapsAt(work, hub, neighbours, tolerance)) {
      if (length(near, far) <= tolerance) {
        history.merges.set(far, { vertex: near, time: ++time });
        for (const other of neighboursOf(far)) move(other, far, near);
      } else if (Math.max(length(hub, near), length(near, far)) < length(hub, far)) {
        const key = keyOf(hub, far);
        history.detours.set(key, [...(history.detours.get(key) ?? []), { vertex: near, time: ++time }]);
        move(far, hub, near);
      }
    }
  };
  for (let vertex = 0; vertex < points.length; vertex++) zip(vertex);
  for (const vertex of pending) {
    pending.delete(vertex);
    zip(vertex);
  }
  return history;
}

/** The vertices after `from` through which its segment to `to` runs, once every step has been taken in turn. */
function replay({ keyOf, detours, merges }: History, from: number, to: number): number[] {
  const drawn: number[] = [];
  const stack = [[from, to, 0]];
  for (let segment = stack.pop(); segment; segment = stack.pop()) {
    const [a, b, since] = segment;
    const steps = [detours.get(keyOf(a, b))?.find(({ time }) => time > since), merges.get(a), merges.get(b)];
    const [step] = steps.filter((one) => one !== undefined).sort((one, other) => one.time - other.time);
    if (step === undefined || a === b) drawn.push(b);
    else if (step === steps[0]) stack.push([step.vertex, b, step.time], [a, step.vertex, step.time]);
    else stack.push(step === steps[1] ? [step.vertex, b, step.time] : [a, step.vertex, step.time]);
  }
  return drawn;
}

/** `tolerance` is how far apart two drawings of one street may be. */
export function alignOverlaps(work: LineWork, tolerance: number): LineWork {
  const history = zipAll(work, tolerance);
  const { keyOf, detours, merges, isTouched } = history;
  if (detours.size === 0 && merges.size === 0) return work;
  const same = new UnionFind(work.points.length);
  for (const [vertex, step] of merges) same.join(step.vertex, vertex);
  const isChanged = (a: number, b: number): boolean =>
    isTouched[a] + isTouched[b] > 0 && (detours.has(keyOf(a, b)) || merges.has(a) || merges.has(b));
  const rerouted = redraw(work, ({ vertices }) => {
    const endsChange = (vertex: number, at: number): boolean => at > 0 && isChanged(vertices[at - 1], vertex);
    if (!vertices.some(endsChange)) return vertices;
    return vertices.flatMap((vertex, at) =>
      endsChange(vertex, at) ? replay(history, vertices[at - 1], vertex) : vertex,
    );
  });
  return mergeVertices(rerouted, (vertex) => same.find(vertex));
}
