/** What a reader is told, and what it gives back. */
import type { Coordinates, Network, Position } from '../model/network.js';
import type { DECIMAL_MARKS } from '../model/options.js';

export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** A file's content: its text, or its bytes in any usual encoding. */
export type Content = string | Uint8Array;

export interface TextOptions {
  /** The file's name, for messages and for its extension. */
  readonly name?: string;
  /** For bytes with no byte-order mark. Default: UTF-8 if they are valid as such, else windows-1252. */
  readonly encoding?: string;
  /** The most bytes that the content may unpack to; more is `too-large`. Default: what the free heap can take. No flag. */
  readonly sizeLimit?: number;
}

/** A table of nodes: their ids, and any of labels, coordinates and other columns. */
export interface NodeTable {
  readonly content: Content;
  readonly name?: string;
}

/** A further map, in any format. Its name, without folders and extension, is that of its layer. */
export interface AddedMap {
  readonly content: Content;
  readonly name?: string;
}

type OneOrMore = string | readonly string[];

export function listOf(value: OneOrMore | undefined): readonly string[] {
  return [value ?? []].flat();
}

/** Each option is the command's flag of the same name. A column is given by its name, or by its number from 1. */
export interface ReaderOptions extends TextOptions {
  /** The column of costs. Default: one with an evident name. */
  readonly cost?: string;
  /** The column of rates, each to be multiplied by the edge's length. Per metre, unless its heading says otherwise. */
  readonly costPerMetre?: string;
  /** Let every edge cost 1, whatever the file says. */
  readonly unitCosts?: boolean;
  /** Let every edge cost its length, whatever the file says. */
  readonly lengthCosts?: boolean;
  /** Where lengths are needed but some nodes have no coordinates, warn and use unit costs. It has no flag. */
  readonly fallBackToUnitCosts?: boolean;
  /** Each is a condition or a yes-or-no column, a colon and a factor: `highway=primary:2.5`. */
  readonly costFactor?: OneOrMore;
  /** Yes-or-no columns, or conditions, for the edges that are already built. Any one suffices. */
  readonly existing?: OneOrMore;
  /** The same for the safe edges. Default: a column named `safe`. */
  readonly safe?: OneOrMore;
  /** The column of capacities, of which 2 or more is safe. It counts only when it is named here. */
  readonly capacity?: string;
  /** The column of shared risks. A cell holds names with semicolons between, or a list. */
  readonly risks?: string;
  /** Conditions that an edge must all meet to be read. Default for OpenStreetMap: `highway=*`. */
  readonly filter?: OneOrMore;
  /** Join the end of a map's line to another line within this many metres. */
  readonly snap?: number;
  /** Join a map's lines where they cross on one level without a shared vertex. */
  readonly joinCrossings?: boolean;
  /** Keep both copies of an edge that is listed in both directions, or drawn twice. */
  readonly keepDuplicates?: boolean;
  /** Make one link of all the edges that have the same ends and no course of their own. The cheapest stays. */
  readonly mergeParallels?: boolean;
  /** Whether names such as `Ford` and `ford` are one node or two. Default: two, with a warning. */
  readonly similarNames?: 'merge' | 'keep';
  /** Put nodes with no coordinates amid their neighbours, or leave them out with their edges. */
  readonly missingCoordinates?: 'place' | 'drop';
  /** Take each edge as one direction, so that a pair of opposite ones is one link. Default: as the file says. */
  readonly directed?: boolean;
  readonly nodes?: NodeTable;
  /** What x and y are. Default: as the file says, else told from their values. */
  readonly coordinates?: Coordinates;
  /** The coordinate system: a code such as `EPSG:25832`, WKT or a proj string. Default: as the file says. */
  readonly crs?: string;
  /** Keep a table's cells as the edges' `properties`, as other formats always do. It has no flag. */
  readonly properties?: boolean;
  /** Also read the water and the parks of an OpenStreetMap file, for a picture. It has no flag. */
  readonly scenery?: boolean;
  /** The layers of a map that hold the network, or `*` for all. Default: the only one with lines. */
  readonly layer?: OneOrMore;
  /** Maps whose lines join the network. A condition picks a layer's edges as `source_layer=NAME`. */
  readonly add?: readonly AddedMap[];
  /** A workbook's sheet of edges. Default: the one with a source and a target. */
  readonly sheet?: string;
  readonly sourceColumn?: string;
  readonly targetColumn?: string;
  /** Whether a row names the columns. Default: told from the content. */
  readonly header?: boolean;
  /** Whether the table is a labelled matrix. Default: told from the content. */
  readonly matrix?: boolean;
  /** What 0 means off a matrix's diagonal. Default: told from the content, with a warning. */
  readonly matrixZeros?: 'free' | 'absent';
  /** One character, `tab` or `space`. Default: told from the content. */
  readonly delimiter?: string;
  /** Default: told from the costs. */
  readonly decimal?: DecimalMark;
}

/** How a map is drawn. */
export interface MapSurvey {
  /** The features or ways that were read. */
  readonly lineCount: number;
  /** Where a line ends near another, and where two cross, without being joined. */
  readonly nearMisses: readonly Position[];
  readonly crossings: readonly Position[];
}

/** Something that a reader of a map finds the way by. A motorway is among them, since it is often left out of the network. */
export interface Landmark {
  readonly kind: 'water' | 'park' | 'river' | 'coast' | 'motorway';
  /**
   * Of water or a park: the pieces of its outlines and holes, in any order. Those beyond the extract are missing. A coast
   * has the land on its left.
   */
  readonly lines: readonly (readonly Position[])[];
}

/** A network as it was read. */
export interface Reading {
  readonly network: Network;
  /** The terminals that the file names. Empty if it names none. */
  readonly terminals: readonly string[];
  /** By id: the prizes that the file gives those terminals, for `solve`. Empty if it gives none. */
  readonly prizes?: Readonly<Record<string, number>>;
  /** Where the costs came from, in words. */
  readonly costSource: string;
  /** Where the edges' safety came from, in words. Null if nothing gave it. */
  readonly safetySource?: string | null;
  /** The names of the edges' columns, attributes or tags. */
  readonly columns?: readonly string[];
  /** Null unless the file is a map. */
  readonly map?: MapSurvey | null;
  /** Empty unless the option `scenery` asked for it. */
  readonly scenery?: readonly Landmark[];
}

/** The notice on a file in OpenStreetMap's format that owes nothing to its contributors. */
export const INVENTED_MAP = 'this map is made up, and is not from OpenStreetMap';
