/** The flags as the commands receive them. */
import type { Method, Problem } from '../model/options.js';
import type { ReadFileOptions } from '../node.js';

/** What the commands share. */
export interface CommonFlags extends Omit<ReadFileOptions, 'name'> {
  readonly nodes?: string;
  readonly avoid?: readonly string[];
  readonly safeEdges?: readonly string[];
  readonly existingEdges?: readonly string[];
  readonly largestPiece?: boolean;
  /** One item for each time that the flag was given. */
  readonly terminals?: readonly string[];
  readonly terminalsFile?: string;
  readonly problem?: Problem;
  readonly bestEffort?: boolean;
  readonly json?: boolean;
}

export interface SolveFlags extends CommonFlags {
  readonly compare?: boolean;
  readonly method?: Method;
  readonly timeLimit?: number;
  readonly gap?: number;
  readonly epsilon?: number;
  readonly failureProbability?: number;
  readonly seed?: number;
  readonly output?: readonly string[];
}

export interface BatchFlags {
  readonly output?: string;
  readonly workers?: number;
  readonly shard?: string;
  readonly retryFailed?: boolean;
}
