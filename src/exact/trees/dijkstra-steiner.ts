/**
 * The Steiner tree for few terminals: Dreyfus and Wagner's recurrence as an A* search over labels (node, set of
 * terminals), after Hougardy, Silvanus and Vygen (2017). The future cost is consistent, so labels are settled in order
 * of a true bound on every tree that holds them.
 *
 * A label is also dropped if its terminals can be tied to the rest of the tree for less: see ties.ts.
 */
import { Heap } from '../../graph/heap.js';
import { SearchTree } from '../../graph/search-tree.js';
import { searchUntil } from '../../graph/shortest-paths.js';
import type { Task } from '../../model/task.js';
import type { Piece } from '../../reduce/split.js';
import { designAmong } from '../heuristics/designs.js';
import type { Incumbent } from '../incumbent.js';
import type { Engine } from '../race.js';
import type { Subproblem } from '../subproblem.js';
import { type FutureCost, futureCost } from './future-cost.js';
import { Labels } from './labels.js';
import { TerminalSets } from './terminal-sets.js';
import { jointTie, NO_TIE, type Tie, WallFinder } from './ties.js';

/** With more terminals than this, the sets are too many on all but the simplest graphs. */
const MOST_TERMINALS = 128;
/** A few distances are kept for each terminal and node: about half a gigabyte for this many pairs. */
const MOST_DISTANCES = 2e7;
/** Looking for walls may take this many arcs for each unit of the search's other effort. */
const WALL_ARCS_PER_EFFORT = 8;
/** Beyond this many labels, about half a gigabyte, the search gives up and leaves the work to another engine. */
export const MOST_LABELS = 2 ** 23;
const EFFORT_PER_SLICE = 1e6;
/** What offering a label costs, in units of effort. Looking one up costs one, as do this many comparisons of sets. */
const OFFER_EFFORT = 6;
const COMPARISONS_PER_EFFORT = 8;
/** The most by which one addition, with those for its key, can err, as a share of a whole tree's cost. */
const STEP_ERROR = 2 ** -50;

interface SetFacts extends ReturnType<FutureCost> {
  /** The terminals outside the set, the root included. */
  readonly outside: readonly number[];
  /** The cheapest known. */
  tie: Tie;
  soughtWalls: boolean;
}

/** What is worked out before the search. */
interface Guides {
  readonly sets: TerminalSets;
  readonly future: FutureCost;
  /** By node and then terminal, in one row. */
  readonly distances: Float64Array;
}

/** Sums of whole costs are exact while they are safe integers. */
function roundingSlack({ graph }: Subproblem, { cost, dearest }: Incumbent): number {
  const size = Math.min(cost, dearest);
  const isExact = Number.isSafeInteger(4 * size) && graph.cost.every(Number.isInteger);
  return isExact ? 0 : STEP_ERROR * graph.nodeCount * size;
}

class TreeSearch {
  private readonly subproblem: Piece;
  private readonly incumbent: Incumbent;
  private readonly guides: Guides;
  private readonly labels = new Labels();
  private readonly heap = new Heap();
  private readonly walls: WallFinder;
  private readonly facts: (SetFacts | undefined)[] = [];
  /** By node: the sets of its settled labels. */
  private readonly settledSets: number[][];
  /**
   * How far any cost or key may be off by rounding. It is not a share of the label's own cost: keys are as large as a
   * whole tree, so even the smallest subtree can be settled that much too dear. Dropping it would lose the optimum.
   */
  private readonly slack: number;
  private ownEffort = 0;
  private limit = Infinity;

  constructor(subproblem: Piece, incumbent: Incumbent, guides: Guides) {
    this.subproblem = subproblem;
    this.incumbent = incumbent;
    this.guides = guides;
    this.walls = new WallFinder(subproblem);
    this.slack = roundingSlack(subproblem, incumbent);
    this.settledSets = Array.from({ length: subproblem.graph.nodeCount }, () => []);
  }

  get effort(): number {
    return this.ownEffort + this.walls.effort / WALL_ARCS_PER_EFFORT;
  }

  *run(): Task {
    const { labels, heap, incumbent, subproblem } = this;
    const { sets } = this.guides;
    const others = [...subproblem.terminals.keys()].slice(1);
    const everyone = sets.of(others);
    for (const terminal of others) this.offer(subproblem.terminals[terminal], sets.of([terminal]), 0, -1, 0);
    for (let pause = 0; heap.size > 0;) {
      if (this.effort >= pause) {
        incumbent.prove(Math.min(heap.minKey - this.slack, this.limit));
        if (incumbent.finished || labels.count > MOST_LABELS) return;
        yield;
        this.limit = incumbent.room(0);
        pause = this.effort + EFFORT_PER_SLICE;
      }
      const label = heap.pop();
      if (labels.settled[label] === 1) continue;
      labels.settled[label] = 1;
      if (labels.set[label] === everyone && labels.node[label] === subproblem.terminals[0]) {
        const design = yield* designAmong(subproblem, labels.edgesOf(label));
        incumbent.offer(design && subproblem.expand(design));
        break;
      }
      this.extend(label);
    }
    incumbent.prove(Infinity);
  }

  private extend(label: number): void {
    const { labels } = this;
    const { firstArc, arcHead, arcEdge, cost } = this.subproblem.graph;
    const node = labels.node[label];
    const set = labels.set[label];
    const paid = labels.cost[label];
    const facts = this.factsOf(set);
    if (paid > facts.tie.cost + this.slack) return;
    this.tieUp(label, facts);

    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const further = paid + cost[arcEdge[arc]];
      if (further <= facts.tie.cost + this.slack) this.offer(arcHead[arc], set, further, label, ~arcEdge[arc]);
    }
    this.merge(label, facts);
    this.settledSets[node].push(set);
  }

  /** Seeks a cheaper tie by way of the label's own subtree: to the outside terminal nearest to its node, or to a wall. */
  private tieUp(label: number, facts: SetFacts): void {
    const { labels, walls } = this;
    const { distances } = this.guides;
    const paid = labels.cost[label];
    const row = labels.node[label] * this.subproblem.terminals.length;
    let nearest = 0;
    for (const terminal of facts.outside) if (distances[row + terminal] < distances[row + nearest]) nearest = terminal;
    const direct = paid + distances[row + nearest];
    if (direct < facts.tie.cost) facts.tie = { cost: direct, anchors: [nearest] };

    if (!labels.isFork(label) || facts.soughtWalls || walls.effort > WALL_ARCS_PER_EFFORT * this.ownEffort) return;
    const radius = facts.tie.cost - paid;
    const { distance, anchor } = walls.find(labels.edgesOf(label), facts.outside, radius);
    if (distance < radius) facts.tie = { cost: paid + distance, anchors: [anchor] };
    facts.soughtWalls = true;
  }

  /** Joins a label with each settled one at its node that shares no terminal with it, found in the quicker of two ways. */
  private merge(label: number, facts: SetFacts): void {
    const { labels } = this;
    const { sets } = this.guides;
    const node = labels.node[label];
    const set = labels.set[label];
    const join = (other: number): void => {
      const partner = labels.find(node, other);
      if (partner < 0 || labels.settled[partner] === 0) return;
      const { tie } = this.factsOf(other);
      if (labels.cost[partner] > tie.cost + this.slack) return;
      const union = sets.union(set, other);
      const whole = this.factsOf(union);
      if (facts.tie.cost + tie.cost < whole.tie.cost) {
        const joint = jointTie(sets, set, facts.tie, other, tie);
        if (joint !== NO_TIE) whole.tie = joint;
      }
      this.offer(node, union, labels.cost[label] + labels.cost[partner], label, partner);
    };
    const others = this.settledSets[node];
    const subsets = sets.isNarrow ? 2 ** (facts.outside.length - 1) : Infinity;
    this.ownEffort += Math.min(subsets, others.length / COMPARISONS_PER_EFFORT);
    if (subsets < others.length / COMPARISONS_PER_EFFORT) sets.eachOutside(set, join);
    else for (const other of others) if (sets.areDisjoint(set, other)) join(other);
  }

  private offer(node: number, set: number, cost: number, from: number, step: number): void {
    const { labels } = this;
    this.ownEffort += OFFER_EFFORT;
    const { base, byNode, tie } = this.factsOf(set);
    if (cost > tie.cost + this.slack) return;
    let label = labels.find(node, set);
    if (label >= 0 && (labels.cost[label] <= cost || labels.settled[label] === 1)) return;
    let key = cost + base;
    for (const part of byNode) key += part[node];
    if (key - this.slack > this.limit) return;
    if (label < 0) label = labels.add(node, set);
    labels.cost[label] = cost;
    labels.from[label] = from;
    labels.step[label] = step;
    this.heap.push(key, label);
  }

  private factsOf(set: number): SetFacts {
    return this.facts[set] ?? this.learn(set);
  }

  private learn(set: number): SetFacts {
    const { sets, future } = this.guides;
    const { terminals } = this.subproblem;
    const outside = [...terminals.keys()].filter((terminal) => !sets.has(set, terminal));
    const { base, byNode } = future(set);
    this.ownEffort += OFFER_EFFORT * terminals.length;
    while (this.facts.length < set) this.facts.push(undefined);
    return (this.facts[set] = { base, byNode, outside, tie: NO_TIE, soughtWalls: false });
  }
}

export function suitsSets({ graph, terminals }: Subproblem): boolean {
  return terminals.length <= MOST_TERMINALS && terminals.length * graph.nodeCount <= MOST_DISTANCES;
}

/** `subproblem` is connected and holds every tree that is worth finding; its `expand` leads to the incumbent's graph. */
export function dijkstraSteiner(subproblem: Piece, incumbent: Incumbent): Engine {
  let search: TreeSearch | undefined;
  function* work(): Task {
    const { graph, terminals } = subproblem;
    const tree = new SearchTree(graph.nodeCount);
    const distances = new Float64Array(graph.nodeCount * terminals.length);
    for (const [terminal, root] of terminals.entries()) {
      searchUntil(graph, graph.cost, tree, root, () => false);
      for (let node = 0; node < graph.nodeCount; node++)
        distances[node * terminals.length + terminal] = tree.distance[node];
      yield;
    }
    const sets = new TerminalSets(terminals.length);
    search = new TreeSearch(subproblem, incumbent, { sets, distances, future: yield* futureCost(subproblem, sets) });
    yield* search.run();
  }
  return { task: work(), effort: () => search?.effort ?? 0 };
}
