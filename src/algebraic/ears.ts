/**
 * Algorithm 1: the shortest 2-connected subgraph through given terminals, by guessing its ears.
 *
 * Put the terminals in any order. By Lemma 7 an optimal design is a cycle through the first two, and then an open ear
 * through each terminal that is not yet covered. The guesses run backwards. The last terminal either has an ear of its
 * own, whose two ends become markers that the earlier ears must visit, or it becomes such a marker itself. Ears need not
 * avoid each other (Lemma 8), so each is simply the shortest route through its markers, and can be remembered.
 *
 * A guess is dropped only when distance bounds, or routes in hand, show that it cannot beat the limit. So the optimal
 * guess survives unless the search for one of its own ears errs, and it has fewer ears than there are terminals.
 */
import { type Graph, totalCost } from '../graph/graph.js';
import { Heap } from '../graph/heap.js';
import type { Task } from '../model/task.js';
import type { Part } from './job.js';
import { BOUND_WORK, type Metric } from './metric.js';
import { shortestRoute } from './route/shortest-route.js';
import type { Run } from './run.js';

/** Memos are emptied at this many entries, which is a few hundred megabytes. */
const MOST_MEMO_ENTRIES = 1_000_000;
/** What setting up the search for a route costs, in the steps that a run counts. */
const ROUTE_WORK = 20_000;

/** By question: the shortest answer, or a limit under which there is none. */
type Memo = Map<string, Part | number>;

type OnBetter = (part: Part) => void;

/** The ends of an ear, with bounds on it and on the ears before it. */
interface Ends {
  readonly from: number;
  readonly to: number;
  readonly earBound: number;
  readonly restBound: number;
}

const sorted = (nodes: readonly number[]): number[] => nodes.toSorted((a, b) => a - b);

function* remembered(memo: Memo, key: string, limit: number, find: () => Task<Part | null>): Task<Part | null> {
  const known = memo.get(key) ?? 0;
  if (typeof known !== 'number') return known.length < limit ? known : null;
  if (limit <= known) return null;
  const part = yield* find();
  memo.set(key, part ?? limit);
  return part;
}

export class EarSearch {
  private readonly graph: Graph;
  private readonly metric: Metric;
  private readonly run: Run;
  private readonly routes: Memo = new Map();
  private readonly blocks: Memo = new Map();
  /** For each route. A route that is forgotten can go wrong again, so this is halved whenever the memos are emptied. */
  private failureProbability: number;

  /** `failureProbability` is the chance, over the whole life of the search, that any one given ear goes wrong. */
  constructor(graph: Graph, metric: Metric, failureProbability: number, run: Run) {
    this.graph = graph;
    this.metric = metric;
    this.run = run;
    this.failureProbability = failureProbability / 2;
  }

  /** The shortest block through two or more `terminals` that is under `limit`, or null. */
  shortestBlock(terminals: readonly number[], limit: number, onBetter?: OnBetter): Task<Part | null> {
    // Far terminals first make the first cycle long, which leaves the ears little to spend.
    return this.cover(this.metric.spreadOut(sorted(terminals), terminals.length), [], limit, onBetter);
  }

  private route(from: number, to: number, via: readonly number[], limit: number): Task<Part | null> {
    if (this.routes.size + this.blocks.size > MOST_MEMO_ENTRIES) {
      this.routes.clear();
      this.blocks.clear();
      this.failureProbability /= 2;
    }
    const { graph, run, failureProbability } = this;
    return remembered(this.routes, `${from} ${to} ${via.join()}`, limit, function* () {
      run.spend(ROUTE_WORK);
      const edges = yield* shortestRoute({ graph, from, to, via }, { limit, failureProbability }, run);
      return edges && { length: totalCost(graph, edges), edges };
    });
  }

  /** The shortest ears that visit `terminals` and `markers`, where only a terminal may have an ear of its own. */
  private *cover(terminals: number[], markers: number[], limit: number, onBetter?: OnBetter): Task<Part | null> {
    if (this.run.isDue(BOUND_WORK)) yield;
    if (this.metric.tourBound([...terminals, ...markers]) >= limit) return null;
    if (terminals.length > 2) {
      const key = `${terminals.join()} ${markers.join()}`;
      return yield* remembered(this.blocks, key, limit, () => this.guessLastEar(terminals, markers, limit, onBetter));
    }
    const [from, ...via] = sorted([...terminals, ...markers]);
    const cycle = yield* this.route(from, from, via, limit);
    if (cycle !== null) onBetter?.(cycle);
    return cycle;
  }

  private *guessLastEar(terminals: number[], markers: number[], limit: number, onBetter?: OnBetter): Task<Part | null> {
    const earlier = terminals.slice(0, -1);
    const last = terminals[earlier.length];
    let best = yield* this.cover(earlier, sorted([...markers, last]), limit, onBetter);
    limit = best?.length ?? limit;

    for (let taken = 0; taken < 2 ** markers.length; taken++) {
      const via = sorted([last, ...markers.filter((_, at) => taken & (1 << at))]);
      const left = markers.filter((marker) => !via.includes(marker));
      const required = [...earlier, ...left];
      for (const { from, to, earBound, restBound } of yield* this.listEnds(via, required, limit)) {
        if (earBound + restBound >= limit) break;
        if (this.run.isDue(BOUND_WORK)) yield;
        const ear = yield* this.route(from, to, via, limit - restBound);
        if (ear === null) continue;
        const ends = [from, to].filter((end) => !required.includes(end));
        const rest = yield* this.cover(earlier, sorted([...left, ...ends]), limit - ear.length);
        if (rest === null) continue;
        best = { length: ear.length + rest.length, edges: [...rest.edges, ...ear.edges] };
        limit = best.length;
        onBetter?.(best);
      }
    }
    return best;
  }

  /** The ends that could serve an ear through `via` when the earlier ears visit `required`, most promising first. */
  private *listEnds(via: readonly number[], required: readonly number[], limit: number): Task<Iterable<Ends>> {
    const { graph, metric, run } = this;
    const candidates: { node: number; bound: number }[] = [];
    for (let node = 0; node < graph.nodeCount; node++) {
      if (run.isDue(BOUND_WORK)) yield;
      if (via.includes(node)) continue;
      const bound = metric.tourBound(required.includes(node) ? required : [...required, node]);
      if (via.every((marker) => bound + metric.distance(marker, node) < limit)) candidates.push({ node, bound });
    }

    // There can be tens of millions of pairs: too many to keep as objects, or to sort between two yields.
    const count = candidates.length;
    const endsOf = (pair: number): Ends => {
      const { node: from, bound: fromBound } = candidates[Math.floor(pair / count)];
      const { node: to, bound: toBound } = candidates[pair % count];
      const earBound = metric.pathBound(from, to, via);
      const quick = Math.max(fromBound, toBound);
      if (earBound + quick >= limit) return { from, to, earBound, restBound: quick };
      const restBound = Math.max(quick, metric.tourBound([...new Set([...required, from, to])]));
      return { from, to, earBound, restBound };
    };
    const pairs = new Heap();
    for (let first = 0; first < count; first++) {
      for (let pair = first * count + first + 1; pair < (first + 1) * count; pair++) {
        if (run.isDue(BOUND_WORK)) yield;
        const { earBound, restBound } = endsOf(pair);
        if (earBound + restBound < limit) pairs.push(earBound + restBound, pair);
      }
    }
    return (function* (): Iterable<Ends> {
      while (pairs.size > 0) yield endsOf(pairs.pop());
    })();
  }
}
