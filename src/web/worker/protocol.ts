/** What the planner can ask of its worker, and the messages between them. */
import type { PriceOptions, PricesFile, RoleColumns, SavedPlan, SitesFile } from '../../formats/index.js';
import type { Position } from '../../model/network.js';
import type { Progress } from '../../model/options.js';
import type { Problem } from '../../model/problems.js';
import type { PriceList } from '../../planning/price-list.js';
import type { Backdrop } from '../../report/backdrop.js';
import type { Drawing, DrawnSite } from '../../report/drawing.js';
import type { Point } from '../../report/geometry.js';
import type { Question, Source } from '../../report/planner-start.js';
import type { Provenance } from '../../report/provenance.js';
import type { Background } from '../../report/tile-source.js';
import type { Answer } from '../../solve/compare.js';
import type { StreetClass } from './street-classes.js';

export interface Opened {
  readonly backdrop: Backdrop;
  /** What the file itself asks. */
  readonly asked: Pick<Question, 'sites' | 'roles'>;
}

export interface Planned extends Provenance {
  /** In the question's order. */
  readonly sites: readonly DrawnSite[];
  readonly marks: Int32Array;
  readonly background: Background | undefined;
  readonly classes: readonly StreetClass[];
  /** The files that its answer can be saved as. The page learns them here, and so need not carry their writers. */
  readonly outputs: readonly { readonly extension: string; readonly title: string; readonly fits: boolean }[];
}

export interface Outcome {
  readonly answer: Answer;
  readonly drawings: readonly Drawing[];
  /** What looks wrong about its designs. */
  readonly warnings: readonly string[];
}

/** A network is known by the number that `open` was given. */
export interface Service {
  /** Forgets every other network but those in `keep`. */
  readonly open: (network: number, source: Source, keep: readonly number[]) => Promise<Opened>;
  readonly readSites: (network: number, name: string, content: Uint8Array, columns?: RoleColumns) => Promise<SitesFile>;
  readonly readPrices: (content: Uint8Array, options: PriceOptions) => Promise<PricesFile>;
  readonly writePrices: (prices: PriceList) => string;
  readonly readPlan: (content: Uint8Array, options: { name: string }) => Promise<SavedPlan>;
  readonly writePlan: (plan: SavedPlan) => Promise<string>;
  /** From the plane of the drawing to the network's coordinates. */
  readonly invert: (network: number, point: Point) => Position;
  readonly plan: (network: number, question: Question) => Promise<Planned>;
  readonly solve: (network: number, question: Question) => Promise<Outcome>;
  readonly write: (network: number, question: Question, answer: Answer, extension: string) => Promise<BlobPart>;
}

export type Request = { readonly call: keyof Service; readonly args: readonly unknown[] } | 'cancel';

export type LevelProgress = Progress & { readonly problem: Problem };

/** One call is under way at a time. It ends with a value or an error. */
export type Reply = { readonly progress: LevelProgress } | { readonly value: unknown } | { readonly error: string };
