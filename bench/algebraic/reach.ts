/** How many terminals the method can take on networks of several sizes. */
import type { Problem } from '../../src/index.js';
import { drawTerminals, loadNetwork, printHeader, printRow, timeAlgebraic } from './questions.js';

const NETWORKS = ['germany50', 'krems', 'baltimore'];
const EPSILON = 0.1;
const TERMINAL_COUNTS = new Map<Problem, readonly number[]>([
  ['cycle', [4, 8, 12, 16, 20]],
  ['node', [3, 4, 5, 6, 8, 10]],
  ['edge', [3, 4, 5, 6, 8, 10]],
  ['flexible', [3, 4, 5, 6, 8, 10]],
  ['tree', [4, 8, 12, 16]],
]);

/** Raises the number of terminals until a solve is refused or runs out of time. */
export async function benchReach(corpus: string, timeLimit: number): Promise<void> {
  printHeader('Network', 'Costs', ...TERMINAL_COUNTS.keys());
  for (const name of NETWORKS) {
    for (const epsilon of [undefined, EPSILON]) {
      const network = await loadNetwork(corpus, name, epsilon === undefined);
      const cells: string[] = [];
      for (const [problem, counts] of TERMINAL_COUNTS) {
        let reached = 'none';
        for (const count of counts) {
          const terminals = drawTerminals(network, count, 0);
          const { isFinished, seconds } = await timeAlgebraic(network, { problem, terminals, epsilon, timeLimit });
          if (!isFinished) break;
          reached = `${count} (${seconds.toFixed(1)} s)`;
        }
        cells.push(reached);
      }
      printRow(name, epsilon === undefined ? 'unit' : `epsilon ${epsilon}`, ...cells);
    }
  }
}
