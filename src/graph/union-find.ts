/** Disjoint sets of the integers below `size`. */
export class UnionFind {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size);
    for (let item = 0; item < size; item++) this.parent[item] = item;
  }

  find(item: number): number {
    const { parent } = this;
    while (parent[item] !== item) item = parent[item] = parent[parent[item]];
    return item;
  }

  /** Returns false if the two were already in one set. Otherwise the root of `a` becomes the root of both. */
  join(a: number, b: number): boolean {
    const [rootA, rootB] = [this.find(a), this.find(b)];
    this.parent[rootB] = rootA;
    return rootA !== rootB;
  }
}
