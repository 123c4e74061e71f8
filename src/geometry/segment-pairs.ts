/** How two segments can meet. */
import type { Position } from '../model/network.js';

/** A crossing within this fraction of a segment's end is at that end; the rest is rounding. */
export const AT_END = 1e-7;

export interface SegmentEnds {
  /** By segment: its first and its second vertex. */
  readonly from: Int32Array;
  readonly to: Int32Array;
}

export function shareVertex({ from, to }: SegmentEnds, one: number, other: number): boolean {
  return from[other] === from[one] || from[other] === to[one] || to[other] === from[one] || to[other] === to[one];
}

/** How far along a-b, and along c-d, the two meet. Undefined if they do not, or are parallel. */
export function meeting(a: Position, b: Position, c: Position, d: Position): [number, number] | undefined {
  const determinant = (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]);
  const first = ((c[0] - a[0]) * (d[1] - c[1]) - (c[1] - a[1]) * (d[0] - c[0])) / determinant;
  const second = ((c[0] - a[0]) * (b[1] - a[1]) - (c[1] - a[1]) * (b[0] - a[0])) / determinant;
  return Math.abs(first - 0.5) <= 0.5 + AT_END && Math.abs(second - 0.5) <= 0.5 + AT_END ? [first, second] : undefined;
}
