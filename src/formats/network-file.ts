/** What a reader is told, and what it gives back. */
import type { Network } from '../model/network.js';

export const FORMATS = ['csv', 'stp', 'tsplib'] as const;

/** `csv`: a table of edges with any delimiter. `stp`: SteinLib and PACE. `tsplib`: symmetric TSPLIB. */
export type Format = (typeof FORMATS)[number];

export const DECIMAL_MARKS = ['point', 'comma'] as const;

export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** A file's content: its text, or its bytes in any usual encoding. */
export type Content = string | Uint8Array;

export interface TextOptions {
  /** The file's name, for messages and for its extension. */
  readonly name?: string;
  /** For bytes with no byte-order mark. Default: UTF-8 if they are valid as such, else windows-1252. */
  readonly encoding?: string;
}

/** Each option is the command's flag of the same name. A column is given by its name, or by its number from 1. */
export interface ReadOptions extends TextOptions {
  /** Default: told from the content, then from the extension. */
  readonly format?: Format;
  /** The column of costs. Default: one with an evident name. */
  readonly cost?: string;
  /** Let every edge cost 1, whatever the file says. */
  readonly unitCosts?: boolean;
  /** The column that says which edges are safe. Default: one named `safe`. */
  readonly safe?: string;
  /** The column of capacities, of which 2 or more is safe. It counts only when it is named here. */
  readonly capacity?: string;
  readonly sourceColumn?: string;
  readonly targetColumn?: string;
  /** Whether a row names the columns. Default: told from the content. */
  readonly header?: boolean;
  /** One character, `tab` or `space`. Default: told from the content. */
  readonly delimiter?: string;
  /** Default: told from the costs. */
  readonly decimal?: DecimalMark;
}

/** A network, and how it was read. */
export interface NetworkFile {
  readonly network: Network;
  /** The terminals that the file names. Empty if it names none. */
  readonly terminals: readonly string[];
  readonly format: Format;
  /** Where the costs came from, in words. */
  readonly costSource: string;
  /** Where the edges' safety came from, in words. Null if nothing gave it. */
  readonly safetySource: string | null;
  /** What had to be assumed or left out. Show these to the user. */
  readonly warnings: readonly string[];
}

/** What each format's reader finds. */
export type Reading = Pick<NetworkFile, 'network' | 'terminals' | 'costSource'> &
  Partial<Pick<NetworkFile, 'safetySource'>>;
