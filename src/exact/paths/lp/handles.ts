/** A heuristic search for sets that hold an even number of the members of every heavy strand, but for an odd number of teeth. */
import { type LeafSet, WEIGHT_TOLERANCE } from '../columns.js';

/** A handle that holds an odd number of its members loses its weight, or else takes it as a tooth. */
export interface Strand {
  readonly members: readonly number[];
  readonly weight: number;
  /** Set if it can be a tooth, with what is lost then. */
  readonly asTooth?: { readonly tooth: LeafSet; readonly loss: number };
}

export type Handle = ReadonlySet<number>;

function lossOf({ asTooth, weight }: Strand): number {
  return Math.min(weight, asTooth?.loss ?? Infinity);
}

/** Whether a handle loses by it either way. */
export function isCostly(strand: Strand): boolean {
  return lossOf(strand) > WEIGHT_TOLERANCE;
}

function isOdd(handle: Handle, members: readonly number[]): boolean {
  let count = 0;
  for (const member of members) if (handle.has(member)) count++;
  return count % 2 === 1;
}

function inJustOne(first: Handle, second: Handle): Handle {
  const result = new Set(first);
  for (const member of second) if (!result.delete(member)) result.add(member);
  return result;
}

/**
 * The handles that Gaussian elimination modulo 2 makes, as it rules out the greatest loss first. Where every strand has
 * two members, they are the parts that Kruskal's algorithm joins.
 */
export function candidateHandles(strands: readonly Strand[]): Handle[] {
  const costly = strands.filter(isCostly).sort((a, b) => lossOf(b) - lossOf(a));
  const made: Handle[] = [];
  let basis = [...new Set(costly.flatMap(({ members }) => members))].map((member): Handle => new Set([member]));
  for (const { members } of costly) {
    const odd = basis.filter((handle) => isOdd(handle, members)).sort((a, b) => a.size - b.size);
    const even = odd.slice(1).map((handle) => inJustOne(handle, odd[0]));
    basis = basis.filter((handle) => !odd.includes(handle)).concat(even);
    made.push(...even);
    if (odd.length === 3) made.push(inJustOne(odd[1], odd[2]));
  }
  return made;
}

/** The teeth by which a handle loses least, if their number must leave this `remainder` modulo 2. */
export function bestTeeth(
  handle: Handle,
  strands: readonly Strand[],
  remainder: number,
): { teeth: LeafSet[]; loss: number } {
  const odd = strands.filter(({ members }) => isOdd(handle, members));
  let loss = odd.reduce((sum, strand) => sum + lossOf(strand), 0);
  const teeth = new Set(odd.filter((strand) => lossOf(strand) < strand.weight));
  if (teeth.size % 2 !== remainder) {
    const regret = ({ asTooth, weight }: Strand): number => Math.abs((asTooth?.loss ?? Infinity) - weight);
    const turned = odd.reduce((a, b) => (regret(b) < regret(a) ? b : a), { members: [], weight: 0 });
    loss += regret(turned);
    if (!teeth.delete(turned)) teeth.add(turned);
  }
  return { teeth: [...teeth].flatMap(({ asTooth }) => (asTooth ? [asTooth.tooth] : [])), loss };
}
