/** A name for a node or an edge. Numbers are accepted, and come back as strings. */
export type Id = string | number;

/** A link that could be built. It has no direction, and parallel edges fail separately. */
export interface Edge {
  readonly source: Id;
  readonly target: Id;
  /** Unique among the edges. Default: the edge's position, counted from 1. */
  readonly id?: Id;
  /** Finite, and zero or more. Default: 1. */
  readonly cost?: number;
  /** Whether the edge is trusted not to fail. Only problem `flexible` looks at it. */
  readonly safe?: boolean;
  /** Stands in for `safe` where that is absent: 2 or more is safe. */
  readonly capacity?: number;
}

/** A place. Listing it is optional, since edges name their own ends. */
export interface Node {
  readonly id: Id;
  readonly label?: string;
  readonly x?: number;
  readonly y?: number;
}

/** An undirected multigraph of candidate links. */
export interface Network {
  readonly edges: readonly Edge[];
  readonly nodes?: readonly Node[];
}
