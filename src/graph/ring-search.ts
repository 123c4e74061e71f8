/**
 * The cheapest two edge-disjoint paths from one node to every other, in one pass (Suurballe and Tarjan, 1984).
 *
 * A first search grows a shortest-path tree. The second path to v then costs its distance again, plus the least sum of
 * reduced costs with v's tree path reversed. Nodes are settled in order of that sum. Settling a node splits its part
 * of the tree, and exactly the edges between the new parts become usable, from that node's sum.
 */
import { type Graph, otherEnd } from './graph.js';
import { SearchTree } from './search-tree.js';

export class RingSearch {
  private readonly graph: Graph;
  private readonly first: SearchTree;
  private readonly second: SearchTree;
  /** By node of the first tree: its parent, its first child, its next sibling, and the part that it is in, or 0 once settled. */
  private readonly parent: Int32Array;
  private readonly firstChild: Int32Array;
  private readonly nextSibling: Int32Array;
  private readonly part: Int32Array;
  /** Working memory for a split: the nodes that change part, and by new part how many of those are yet to be walked. */
  private readonly moved: Int32Array;
  private readonly waiting: Int32Array;
  private parts = 0;

  constructor(graph: Graph) {
    this.graph = graph;
    this.first = new SearchTree(graph.nodeCount);
    this.second = new SearchTree(graph.nodeCount);
    this.parent = new Int32Array(graph.nodeCount);
    this.moved = new Int32Array(graph.nodeCount);
    this.waiting = new Int32Array(graph.nodeCount);
    this.firstChild = new Int32Array(graph.nodeCount);
    this.nextSibling = new Int32Array(graph.nodeCount);
    this.part = new Int32Array(graph.nodeCount);
  }

  /**
   * Calls `visit` with nodes that have two paths from `root`, and their cost. Returns how many nodes took part.
   *
   * A node takes part only if its distance, its `innerDebt` and `innerOffset` add up to less than zero. The search ends
   * once no node is left whose two paths, `endDebt` and `endOffset` could add up to less than zero.
   */
  explore(
    root: number,
    innerDebt: Float64Array,
    innerOffset: number,
    endDebt: Float64Array,
    endOffset: number,
    visit: (node: number, cost: number) => void,
  ): number {
    const { first, second, moved } = this;
    const size = this.growTree(root, innerDebt, innerOffset);
    let reach = -Infinity;
    for (let i = 1; i < size; i++)
      reach = Math.max(reach, -endOffset - endDebt[moved[i]] - 2 * first.distance[moved[i]]);
    second.start(root);
    for (let node = second.settleNext(); node >= 0 && second.distance[node] < reach; node = second.settleNext()) {
      if (node !== root) visit(node, 2 * first.distance[node] + second.distance[node]);
      this.split(node);
    }
    return size;
  }

  /** Lists the tree's nodes in `moved`, and returns their number. */
  private growTree(root: number, innerDebt: Float64Array, innerOffset: number): number {
    const { graph, first, firstChild, nextSibling, part } = this;
    const { firstArc, arcHead, arcEdge, cost } = graph;
    const { distance } = first;
    let size = 0;
    this.parts = 1;
    first.start(root);
    for (let node = first.settleNext(); node >= 0; node = first.settleNext()) {
      firstChild[node] = -1;
      part[node] = 1;
      const parent = (this.parent[node] = node === root ? -1 : otherEnd(graph, first.parentEdge[node], node));
      if (parent >= 0) {
        nextSibling[node] = firstChild[parent];
        firstChild[parent] = node;
      }
      this.moved[size++] = node;
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        const head = arcHead[arc];
        const length = distance[node] + cost[arcEdge[arc]];
        if (length < distance[head] && length + innerDebt[head] + innerOffset < 0)
          first.reach(head, length, arcEdge[arc], length);
      }
    }
    return size;
  }

  /** Takes a settled node out of its part, and offers the edges between the parts that this leaves. */
  private split(settled: number): void {
    const { part, moved } = this;
    const { firstArc, arcHead, arcEdge } = this.graph;
    const inTree = this.first.settled;
    const base = this.second.distance[settled];
    const old = part[settled];
    const firstNew = this.parts + 1;
    const count = this.renumber(settled);
    for (let i = 0; i < count; i++) {
      const node = moved[i];
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        const head = arcHead[arc];
        if (part[head] === part[node] || inTree[head] === 0 || (part[head] !== old && part[head] < firstNew)) continue;
        this.offer(node, head, arcEdge[arc], base);
        if (part[head] === old && node !== settled) this.offer(head, node, arcEdge[arc], base);
      }
    }
  }

  /**
   * Gives new numbers to all but one of the parts around a settled node, and lists that node and theirs in `moved`.
   * The parts are walked side by side until only one is unfinished, so the work is about that of the smaller ones.
   */
  private renumber(settled: number): number {
    const { parent, firstChild, nextSibling, part, moved, waiting } = this;
    const old = part[settled];
    const firstNew = this.parts + 1;
    let count = 1;
    let unfinished = 0;
    part[(moved[0] = settled)] = 0;
    for (let i = 0; i < count; i++) {
      const node = moved[i];
      if (i > 0 && unfinished === 1) return this.handBack(count, part[node], old);
      for (
        let next = parent[node], isUp = true;
        next >= 0 || isUp;
        next = isUp ? firstChild[node] : nextSibling[next], isUp = false
      ) {
        if (next < 0 || part[next] !== old) continue;
        part[next] = i === 0 ? ++this.parts : part[node];
        if (i === 0) waiting[unfinished++] = 0;
        waiting[part[next] - firstNew]++;
        moved[count++] = next;
      }
      if (i > 0 && --waiting[part[node] - firstNew] === 0) unfinished--;
    }
    return count;
  }

  /** Gives the unfinished part its old number again, and takes it off the list. Returns how many are left there. */
  private handBack(count: number, unfinished: number, old: number): number {
    const { part, moved } = this;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      if (part[moved[i]] === unfinished) part[moved[i]] = old;
      else moved[kept++] = moved[i];
    }
    return kept;
  }

  private offer(tail: number, head: number, edge: number, base: number): void {
    const { first, second } = this;
    if (first.parentEdge[head] === edge) return;
    const sum = base + Math.max(0, this.graph.cost[edge] + first.distance[tail] - first.distance[head]);
    if (sum < second.distance[head]) second.reach(head, sum, edge, sum);
  }
}
