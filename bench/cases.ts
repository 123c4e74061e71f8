/** The corpus: suites of questions about real networks, each with bounds on its optimum. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const SUITES = ['core', 'large', 'many', 'flexible', 'pace', 'tsplib'];
/** These two share the file of published optima. */
const PUBLISHED = ['pace', 'tsplib'];

export interface Case {
  readonly name: string;
  /** The path of the network's file. */
  readonly network: string;
  readonly problem: string;
  /** Absent when the file names its own. */
  readonly terminals?: readonly string[];
  /** Bounds on the optimum, equal when it is known. Absent when the case is infeasible. */
  readonly lower?: number;
  readonly upper?: number;
  readonly infeasible?: boolean;
}

function lines(path: string): string[] {
  return readFileSync(path, 'utf8')
    .split('\n')
    .filter((line) => line.trim() !== '');
}

export function readSuite(corpus: string, suite: string): Case[] {
  const isPublished = PUBLISHED.includes(suite);
  return lines(resolve(corpus, 'cases', `${isPublished ? 'published' : suite}.jsonl`))
    .map((line) => JSON.parse(line) as Case)
    .filter(({ name }) => !isPublished || name.startsWith(suite))
    .map((found) => ({ ...found, network: resolve(corpus, found.network) }));
}

/** The number of edges in a case whose network is a CSV edge list. */
export function edgeCount({ network }: Case): number {
  return lines(network).length - 1;
}
