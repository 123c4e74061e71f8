/** How many terminals the method can take on networks of several sizes. */
import type { Network, Problem, SolveOptions } from '../../src/index.js';
import { drawTerminals, loadNetwork, printHeader, printRow, timeAlgebraic } from './questions.js';

const NETWORKS = ['germany50', 'krems', 'baltimore'];
const DRAWS = 3;
const EPSILON = 0.1;
const TERMINAL_COUNTS = new Map<Problem, readonly number[]>([
  ['cycle', [3, 5, 8, 12, 16, 20]],
  ['node', [3, 4, 5, 6, 8, 10]],
  ['edge', [3, 4, 5, 6, 8, 10]],
  ['flexible', [3, 4, 5, 6, 8, 10]],
  ['tree', [4, 8, 10, 12, 14]],
]);

/** Whether every draw of terminals is solved in time. */
async function reaches(network: Network, count: number, options: Omit<SolveOptions, 'terminals'>): Promise<boolean> {
  for (let seed = 0; seed < DRAWS; seed++) {
    const { isFinished } = await timeAlgebraic(network, { ...options, terminals: drawTerminals(network, count, seed) });
    if (!isFinished) return false;
  }
  return true;
}

/** Raises the number of terminals until a solve is refused or runs out of time. */
export async function benchReach(corpus: string, timeLimit: number): Promise<void> {
  printHeader('Network', 'Edges', 'Costs', ...TERMINAL_COUNTS.keys());
  for (const name of NETWORKS) {
    for (const epsilon of [undefined, EPSILON]) {
      const network = await loadNetwork(corpus, name, epsilon === undefined);
      const cells: string[] = [];
      for (const [problem, counts] of TERMINAL_COUNTS) {
        let reached = '-';
        for (const count of counts) {
          if (!(await reaches(network, count, { problem, epsilon, timeLimit }))) break;
          reached = String(count);
        }
        cells.push(reached);
      }
      printRow(name, network.edges.length, epsilon === undefined ? 'unit' : `epsilon ${epsilon}`, ...cells);
    }
  }
}
