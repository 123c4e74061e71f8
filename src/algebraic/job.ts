import type { Piece } from '../reduce/split.js';
import type { PieceRecord } from './record.js';
import type { Run } from './run.js';

/** One piece to solve, and how well. */
export interface Job {
  readonly piece: Piece;
  readonly record: PieceRecord;
  readonly epsilon: number | undefined;
  /** This piece's share of the solve's. */
  readonly failureProbability: number;
  readonly run: Run;
}

/** A part of a design, and the sum of its lengths. An edge that is listed twice counts twice. */
export interface Part {
  readonly length: number;
  readonly edges: readonly number[];
}
