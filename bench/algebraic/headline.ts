/** The headline cases: each is timed, and its cost is held against the exact method's. */
import { type Problem, solve } from '../../src/index.js';
import { readSuite } from '../cases.js';
import { drawTerminals, loadNetwork, printHeader, printRow, timeAlgebraic } from './questions.js';

/** Where the corpus names no terminals, this many sets are drawn. */
const DRAWS = 5;

interface Headline {
  readonly network: string;
  readonly problem: Problem;
  readonly terminalCount: number;
  readonly unitCosts?: boolean;
  readonly epsilon?: number;
}

const HEADLINES: readonly Headline[] = [
  { network: 'germany50', problem: 'cycle', terminalCount: 5 },
  { network: 'germany50', problem: 'cycle', terminalCount: 10 },
  { network: 'germany50', problem: 'path', terminalCount: 5 },
  { network: 'germany50', problem: 'path', terminalCount: 10 },
  { network: 'europe', problem: 'cycle', terminalCount: 5, epsilon: 0.1 },
  { network: 'krems', problem: 'cycle', terminalCount: 12, unitCosts: true },
  { network: 'germany50', problem: 'node', terminalCount: 3, unitCosts: true },
  { network: 'germany50', problem: 'node', terminalCount: 4, unitCosts: true },
  { network: 'germany50', problem: 'flexible', terminalCount: 3, unitCosts: true },
];

/** Resolves with whether every answer was finished and within its guarantee. */
export async function benchHeadlines(corpus: string, timeLimit: number): Promise<boolean> {
  const core = readSuite(corpus, 'core');
  let allAgree = true;
  printHeader('Network', 'Costs', 'Problem', 'Terminals', 'Sets', 'Median s', 'Slowest s', 'Agree with exact');
  for (const { network: name, problem, terminalCount, unitCosts = false, epsilon } of HEADLINES) {
    const network = await loadNetwork(corpus, name, unitCosts);
    const named = core.find((found) => found.name === `${name}-${terminalCount}a-cycle`)?.terminals;
    const draws = Array.from({ length: DRAWS }, (_, seed) => drawTerminals(network, terminalCount, seed));
    const times: number[] = [];
    let agreeing = 0;
    for (const terminals of named === undefined ? draws : [named, ...draws]) {
      const { result, isFinished, seconds } = await timeAlgebraic(network, { problem, terminals, epsilon, timeLimit });
      const optimum = (await solve(network, { problem, terminals })).cost ?? Infinity;
      const cost = result?.cost ?? Infinity;
      if (isFinished && cost >= optimum && cost <= optimum * (result?.guarantee?.ratio ?? 1)) agreeing++;
      times.push(seconds);
    }
    times.sort((a, b) => a - b);
    const costs = unitCosts ? 'unit' : epsilon === undefined ? 'whole' : `epsilon ${epsilon}`;
    const [median, slowest] = [times[times.length >> 1], times[times.length - 1]].map((time) => time.toFixed(2));
    printRow(name, costs, problem, terminalCount, times.length, median, slowest, agreeing);
    allAgree &&= agreeing === times.length;
  }
  return allAgree;
}
