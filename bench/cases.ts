/** The corpus: suites of questions about real networks, each with bounds on its optimum. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { PROBLEMS } from '../src/model/options.js';

export const SUITES = ['core', 'large', 'many', 'published'];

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

/** The suite's cases for the problems that survnet solves. */
export function readSuite(corpus: string, suite: string): Case[] {
  return lines(resolve(corpus, 'cases', `${suite}.jsonl`))
    .map((line) => JSON.parse(line) as Case)
    .filter(({ problem }) => PROBLEMS.some((known) => known === problem))
    .map((found) => ({ ...found, network: resolve(corpus, found.network) }));
}

/** The number of edges in a case whose network is a CSV edge list. */
export function edgeCount({ network }: Case): number {
  return lines(network).length - 1;
}
