/**
 * The Steiner tree for few terminals: Dreyfus and Wagner's recurrence as an A* search over labels (node, set of
 * terminals), after Hougardy, Silvanus and Vygen (2017). The future cost is consistent, so labels are settled in order
 * of a true bound on every tree that holds them.
 *
 * A label is also dropped if its terminals can be tied to some terminal outside its set for less: swapping its subtree
 * for that would improve any tree that holds it.
 */
import { Heap } from '../../graph/heap.js';
import { SearchTree } from '../../graph/search-tree.js';
import { searchUntil } from '../../graph/shortest-paths.js';
import type { Task } from '../../model/task.js';
import type { Piece } from '../../reduce/split.js';
import { designAmong } from '../heuristics/designs.js';
import type { Incumbent } from '../incumbent.js';
import type { Runner } from '../race.js';
import { type FutureCost, futureCost } from './future-cost.js';
import { Labels } from './labels.js';

/** Sets of terminals, less the root, are bit masks. */
export const MOST_TERMINALS = 31;
/** Beyond this many labels, about half a gigabyte, the search gives up and leaves the work to the edge engine. */
const MOST_LABELS = 2 ** 23;
const EFFORT_PER_SLICE = 1e6;
/** What offering a label costs, in units of effort. Looking one up costs one, as do this many comparisons of sets. */
const OFFER_EFFORT = 6;
const COMPARISONS_PER_EFFORT = 8;
/** Keys are sums of many terms, trusted up to this share. */
const SUM_ERROR = 2 ** -44;

interface SetFacts extends ReturnType<FutureCost> {
  /** By terminal outside the set, the root included: its distance to each node. */
  readonly outside: readonly Float64Array[];
  /** The least distance from a terminal in the set to one outside. */
  readonly gap: number;
  /** The least known cost of tying the whole set to a terminal outside it. */
  tied: number;
}

class TreeSearch {
  effort = 0;
  private readonly site: Piece;
  private readonly incumbent: Incumbent;
  private readonly future: FutureCost;
  private readonly distances: readonly Float64Array[];
  private readonly labels = new Labels();
  private readonly heap = new Heap();
  private readonly facts = new Map<number, SetFacts>();
  /** By node: the sets of its settled labels. */
  private readonly settledSets: number[][];
  private readonly everyone: number;
  private limit = Infinity;

  constructor(site: Piece, incumbent: Incumbent, future: FutureCost, distances: readonly Float64Array[]) {
    this.site = site;
    this.incumbent = incumbent;
    this.future = future;
    this.distances = distances;
    this.settledSets = Array.from({ length: site.graph.nodeCount }, () => []);
    this.everyone = 2 ** (site.terminals.length - 1) - 1;
  }

  *run(): Task {
    const { labels, heap, incumbent, site } = this;
    site.terminals.slice(1).forEach((node, bit) => this.offer(node, 1 << bit, 0, -1, 0));
    for (let pause = 0; heap.size > 0;) {
      if (this.effort >= pause) {
        incumbent.prove(Math.min(heap.minKey * (1 - SUM_ERROR), this.limit));
        if (incumbent.finished || labels.count > MOST_LABELS) return;
        yield;
        this.limit = incumbent.room(0);
        pause = this.effort + EFFORT_PER_SLICE;
      }
      const label = heap.pop();
      if (labels.settled[label] === 1) continue;
      labels.settled[label] = 1;
      if (labels.set[label] === this.everyone && labels.node[label] === site.terminals[0]) {
        const design = yield* designAmong(site, labels.edgesOf(label));
        incumbent.offer(design && site.expand(design));
        break;
      }
      this.extend(label);
    }
    incumbent.prove(Infinity);
  }

  private extend(label: number): void {
    const { labels } = this;
    const { firstArc, arcHead, arcEdge, cost } = this.site.graph;
    const node = labels.node[label];
    const set = labels.set[label];
    const paid = labels.cost[label];
    const facts = this.factsOf(set);
    if (paid > facts.tied) return;
    let way = facts.gap;
    for (const distances of facts.outside) way = Math.min(way, distances[node]);
    facts.tied = Math.min(facts.tied, (paid + way) * (1 + SUM_ERROR));

    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const further = paid + cost[arcEdge[arc]];
      if (further <= facts.tied) this.offer(arcHead[arc], set, further, label, ~arcEdge[arc]);
    }
    this.merge(label);
    this.settledSets[node].push(set);
  }

  /** Joins a label with each settled one at its node that shares no terminal with it, found in the quicker of two ways. */
  private merge(label: number): void {
    const { labels } = this;
    const node = labels.node[label];
    const set = labels.set[label];
    const join = (other: number): void => {
      const partner = labels.find(node, other);
      if (partner < 0 || labels.settled[partner] === 0) return;
      this.offer(node, set | other, labels.cost[label] + labels.cost[partner], label, partner);
    };
    const others = this.settledSets[node];
    const subsets = 2 ** (this.factsOf(set).outside.length - 1);
    this.effort += Math.min(subsets, others.length / COMPARISONS_PER_EFFORT);
    if (subsets < others.length / COMPARISONS_PER_EFFORT) {
      const rest = this.everyone & ~set;
      for (let other = rest; other > 0; other = (other - 1) & rest) join(other);
    } else {
      for (const other of others) if ((other & set) === 0) join(other);
    }
  }

  private offer(node: number, set: number, cost: number, from: number, step: number): void {
    const { labels } = this;
    this.effort += OFFER_EFFORT;
    let label = labels.find(node, set);
    if (label >= 0 && (labels.cost[label] <= cost || labels.settled[label] === 1)) return;
    const { base, byNode, tied } = this.factsOf(set);
    if (cost > tied) return;
    let key = cost + base;
    for (const part of byNode) key += part[node];
    if (key * (1 - SUM_ERROR) > this.limit) return;
    if (label < 0) label = labels.add(node, set);
    labels.cost[label] = cost;
    labels.from[label] = from;
    labels.step[label] = step;
    this.heap.push(key, label);
  }

  private factsOf(set: number): SetFacts {
    let facts = this.facts.get(set);
    if (facts === undefined) {
      const isInside = (terminal: number): boolean => terminal > 0 && (set & (1 << (terminal - 1))) !== 0;
      const outside = this.distances.filter((_, terminal) => !isInside(terminal));
      let gap = Infinity;
      this.site.terminals.forEach((node, terminal) => {
        if (isInside(terminal)) for (const distances of outside) gap = Math.min(gap, distances[node]);
      });
      this.facts.set(set, (facts = { ...this.future(set), outside, gap, tied: Infinity }));
      this.effort += OFFER_EFFORT * this.distances.length;
    }
    return facts;
  }
}

/** `site` is connected and holds every tree that is worth finding; its `expand` leads to the incumbent's graph. */
export function dijkstraSteiner(site: Piece, incumbent: Incumbent): Runner {
  let search: TreeSearch | undefined;
  function* work(): Task {
    const { graph, terminals } = site;
    const tree = new SearchTree(graph.nodeCount);
    const distances: Float64Array[] = [];
    for (const terminal of terminals) {
      searchUntil(graph, graph.cost, tree, terminal, () => false);
      distances.push(tree.distance.slice());
      yield;
    }
    search = new TreeSearch(site, incumbent, yield* futureCost(site), distances);
    yield* search.run();
  }
  return { task: work(), effort: () => search?.effort ?? 0 };
}
