/** The rows of the master problem. docs/exact-method.md and exact-blossoms.md prove that every minimal design meets them. */
import type { Risk } from '../../risks/risks.js';
import { type Column, type LeafSet, uses } from '../columns.js';

interface Sides {
  readonly key: string;
  readonly sense: '>=' | '<=' | '=';
  readonly rhs: number;
}

/** Counts the columns that join the two sides of a split of the terminals. */
export interface SplitRow extends Sides {
  readonly kind: 'split';
  /** By terminal: 0 or 1, or FAILED. */
  readonly side: Uint8Array;
  /** The terminals on the smaller side, and on the other. */
  readonly fewer: Uint16Array;
  readonly more: Uint16Array;
  /** A failed optional node, as an element, or -1. Columns through it do not count. */
  readonly avoid: number;
  /** Terminals with a prize, at most one on each side. Skipping either meets the row. */
  readonly unless: readonly number[];
}

/** The sum of several split rows, with a higher bound than theirs. */
interface CombRow extends Sides {
  readonly kind: 'comb';
  readonly parts: readonly SplitRow[];
}

/** Half the sum of the degrees in a handle less an odd number of teeth, with every term rounded up. */
export interface BlossomRow extends Sides {
  readonly kind: 'blossom';
  readonly handle: readonly number[];
  /** By terminal: 1 if it is in the handle. */
  readonly inHandle: Uint8Array;
  /** The leaves of the teeth, if a tooth could have two columns. Half of each one's degree is added, to make up for that. */
  readonly guards: readonly number[];
  /** Each has an odd number of leaves in the handle, and some terminal is not among its leaves. */
  readonly teeth: readonly LeafSet[];
  /** An edge that is one more tooth, or -1. */
  readonly edge: number;
}

/** Counts the columns that use an element. */
interface CapacityRow extends Sides {
  readonly kind: 'capacity';
  readonly element: number;
}

/** Counts the columns of a leaf set. Only branching adds these, and each holds only below its branch. */
export interface LeafSetRow extends Sides {
  readonly kind: 'leafSet';
  readonly leafSet: LeafSet;
}

/** Counts the columns that touch a shared risk. */
interface RiskRow extends Sides {
  readonly kind: 'risk';
  readonly edges: readonly number[];
}

export type Row = SplitRow | CombRow | BlossomRow | CapacityRow | RiskRow | LeafSetRow;

/** The side of a terminal that has failed. */
const FAILED = 2;

/** What has failed, in a row that asks the rest to stay connected. */
export interface Failed {
  readonly terminal?: number;
  readonly element?: number;
}

/** At least two columns cross between `members` and the other terminals, or one after a failure. */
export function splitRow(
  terminalCount: number,
  members: readonly number[],
  failed?: Failed,
  unless: readonly number[] = [],
): SplitRow {
  const side = new Uint8Array(terminalCount);
  for (const member of members) side[member] = 1;
  // A split and its mirror image are the same row.
  if (side[failed?.terminal === 0 ? 1 : 0] === 1) side.forEach((value, terminal) => (side[terminal] = 1 - value));
  if (failed?.terminal !== undefined) side[failed.terminal] = FAILED;
  const avoid = failed?.element ?? -1;
  const sides: number[][] = [[], [], []];
  for (let terminal = 0; terminal < terminalCount; terminal++) sides[side[terminal]].push(terminal);
  const [fewer, more] = sides[1].length <= sides[0].length ? [sides[1], sides[0]] : sides;
  return {
    kind: 'split',
    key: `${fewer.join()}/${sides[FAILED].join()}/${avoid}/${unless.toSorted().join()}`,
    sense: '>=',
    rhs: failed ? 1 : 2,
    side,
    fewer: new Uint16Array(fewer),
    more: new Uint16Array(more),
    avoid,
    unless,
  };
}

export function combRow(terminalCount: number, handle: readonly number[], teeth: readonly (readonly number[])[]): Row {
  const parts = [handle, ...teeth].map((members) => splitRow(terminalCount, members));
  return {
    kind: 'comb',
    key: parts
      .map(({ key }) => key)
      .sort()
      .join('+'),
    sense: '>=',
    rhs: 3 * teeth.length + 1,
    parts,
  };
}

export function blossomRow(
  terminalCount: number,
  { handle: members, teeth, edge }: Pick<BlossomRow, 'handle' | 'teeth' | 'edge'>,
  isGuarded: boolean,
): BlossomRow {
  const handle = members.toSorted((a, b) => a - b);
  const inHandle = new Uint8Array(terminalCount);
  for (const member of handle) inHandle[member] = 1;
  const guards = isGuarded ? teeth.flatMap(({ leaves }) => leaves) : [];
  const key = [handle.join(), edge, ...teeth.map((tooth) => tooth.key).sort()].join('*');
  const rhs = handle.length - Math.floor((teeth.length + Number(edge >= 0)) / 2) + guards.length;
  return { kind: 'blossom', key, sense: '>=', rhs, handle, inHandle, guards, teeth, edge };
}

export function leavesInHandle({ inHandle }: BlossomRow, leaves: readonly number[]): number {
  let count = 0;
  for (const leaf of leaves) count += inHandle[leaf];
  return count;
}

export function isToothOf({ teeth }: BlossomRow, { key }: LeafSet): boolean {
  return teeth.some((tooth) => tooth.key === key);
}

export function capacityRow(element: number, rhs: number): Row {
  return { kind: 'capacity', key: `#${element}`, sense: '<=', rhs, element };
}

export function riskRow({ index, edges }: Risk): Row {
  return { kind: 'risk', key: `~${index}`, sense: '<=', rhs: 1, edges };
}

export function leafSetRow(leafSet: LeafSet, sense: '>=' | '<='): LeafSetRow {
  return { kind: 'leafSet', key: `${sense}${leafSet.key}`, sense, rhs: 1, leafSet };
}

/** What a column on these leaves counts in a split row. One that also ends at the failed terminal counts half. */
export function crossing({ side }: SplitRow, leaves: readonly number[]): number {
  if (leaves.length === 2) return (side[leaves[0]] ^ side[leaves[1]]) === 1 ? 1 : 0;
  let sides = 0;
  for (const leaf of leaves) sides |= 1 << side[leaf];
  if ((sides & 0b11) !== 0b11) return 0;
  return sides === 0b11 ? 1 : 0.5;
}

export function coefficient(row: Row, column: Column): number {
  switch (row.kind) {
    case 'capacity':
      return uses(column, row.element) ? 1 : 0;
    case 'leafSet':
      return row.leafSet.key === column.leafSet.key ? 1 : 0;
    case 'risk':
      return row.edges.some((edge) => uses(column, edge)) ? 1 : 0;
    case 'comb':
      return row.parts.reduce((sum, part) => sum + crossing(part, column.leafSet.leaves), 0);
    case 'blossom': {
      const { leafSet } = column;
      let count = leavesInHandle(row, leafSet.leaves);
      if (count % 2 === 1) count += isToothOf(row, leafSet) || uses(column, row.edge) ? -1 : 1;
      for (const guard of row.guards) if (leafSet.leaves.includes(guard)) count++;
      return count / 2;
    }
    case 'split': {
      const { leaves } = column.leafSet;
      if (leaves.length === 1) return row.unless.includes(leaves[0]) ? row.rhs : 0;
      const count = crossing(row, leaves);
      return count > 0 && row.avoid >= 0 && uses(column, row.avoid) ? 0 : count;
    }
  }
}
