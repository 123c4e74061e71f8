/** The corpus: suites of questions about real networks, each with bounds on its optimum. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const DEFAULT_SUITES = ['core', 'large', 'many', 'flexible', 'pace', 'tsplib'];
export const SUITES = [...DEFAULT_SUITES, 'risks', 'separated', 'sites', 'hard'];
/** These two share the file of published optima. */
const PUBLISHED = ['pace', 'tsplib'];

export interface Case {
  readonly name: string;
  /** The path of the network's file. */
  readonly network: string;
  readonly problem: string;
  /** Absent when the file names its own. */
  readonly terminals?: readonly string[];
  readonly hubs?: readonly string[];
  readonly connectOnly?: readonly string[];
  readonly prizes?: Readonly<Record<string, number>>;
  /** The column that names each edge's groups. */
  readonly risks?: string;
  readonly separation?: number;
  /** Bounds on the least cost plus forgone prizes, equal when it is known. Absent when the case is infeasible. */
  readonly lower?: number;
  readonly upper?: number;
  readonly infeasible?: boolean;
}

function lines(path: string): string[] {
  return readFileSync(path, 'utf8')
    .split('\n')
    .filter((line) => line.trim() !== '');
}

/** Cases that list their own edges are left out. */
export function readSuite(corpus: string, suite: string): Case[] {
  const isPublished = PUBLISHED.includes(suite);
  return lines(resolve(corpus, 'cases', `${isPublished ? 'published' : suite}.jsonl`))
    .map((line) => JSON.parse(line) as Case)
    .filter((found) => 'network' in found)
    .filter(({ name }) => !isPublished || name.startsWith(suite))
    .map((found) => ({ ...found, network: resolve(corpus, found.network) }));
}

/** The number of edges in a case whose network is a CSV edge list. */
export function edgeCount({ network }: Case): number {
  return lines(network).length - 1;
}

/** Beyond this many edges, the oriented flow model is far from a proof, and is not run. */
export const SMALL_MIXED_EDGES = 1700;

export function isSmallMixed(known: Case): boolean {
  return known.connectOnly !== undefined && edgeCount(known) <= SMALL_MIXED_EDGES;
}

/** By suite and label: the kinds of case that are also summed up apart. */
export const KINDS: Readonly<Record<string, Record<string, (known: Case) => boolean> | undefined>> = {
  separated: {
    cycle: ({ problem }) => problem === 'cycle',
    node: ({ problem }) => problem === 'node',
  },
  hard: {
    'node and edge': ({ problem }) => problem === 'node' || problem === 'edge',
    flexible: ({ problem }) => problem === 'flexible',
    tree: ({ problem }) => problem === 'tree',
  },
  sites: {
    'hub and hubs': ({ hubs }) => hubs !== undefined,
    prizes: ({ prizes }) => prizes !== undefined,
    mixed: ({ connectOnly }) => connectOnly !== undefined,
    [`mixed, up to ${SMALL_MIXED_EDGES.toLocaleString('en-US')} edges`]: isSmallMixed,
  },
};

/** The same sites, all protected and equal. Roles only ask for less, so the lower bound still holds. */
export function withoutRoles(known: Case): Case {
  return { ...known, hubs: undefined, connectOnly: undefined, prizes: undefined, upper: undefined };
}
