import { blocksBetween } from '../graph/blocks.js';
import { contractChains, shrink } from '../reduce/contract.js';
import { type Demanding, servedTerminals } from '../reduce/demands.js';
import { compose, type Reduced, subgraph } from '../reduce/subgraph.js';
import type { Risks } from './risks/risks.js';

/** A problem on a graph, as the engines see it. */
export interface Subproblem extends Demanding {
  /** By a terminal's position: the loss if it is skipped, which is above zero, or Infinity. The first has no prize. */
  readonly prizes?: readonly number[];
  /** What fails besides single nodes and edges. */
  readonly risks?: Risks;
}

/** A subproblem that was made from a larger one. */
export type Derived = Subproblem & Reduced;

/** The same problem on some of the edges alone, shrunk. Its `expand` leads back to the subproblem's graph. */
export function subproblemWithin(subproblem: Subproblem, edges: Iterable<number>): Derived {
  const { graph, traits, terminals, demands, prizes, risks } = subproblem;
  const part = subgraph(graph, [...new Set(edges)], terminals);
  if (!risks && !demands && !prizes) return { ...shrink(part, traits), traits };
  // Parallel edges stay: a dearer one may lie outside a risk, and just two terminals may be left to protect.
  const chains = compose(part, contractChains(part.graph, part.terminals));
  return { ...chains, traits, demands, prizes, risks: risks?.within(chains) };
}

/** `question` on those of its `edges` that lie between its terminals. Null if they do not connect them. */
export function narrowed(question: Derived, edges: readonly number[]): Derived | null {
  const kept = subproblemWithin(question, edges);
  const blocks = blocksBetween(kept.graph, servedTerminals(kept));
  if (blocks === null) return null;
  const trimmed = subproblemWithin(
    kept,
    blocks.flatMap((block) => [...block.edges]),
  );
  return { ...trimmed, ...compose(compose(question, kept), trimmed) };
}

/** How many edges a graph has left. */
export function edgesLeft({ graph }: Subproblem): number {
  return graph.arcEdge.length / 2;
}
