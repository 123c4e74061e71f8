/** What threads gain, and what a district costs beside reading, on generated streets. */
import type { Case } from '../cases.js';
import { row, setting, showCount, showSeconds, tableHead } from '../report.js';
import { floorSeconds, runSurvnet } from '../run.js';
import { scratchNetwork } from '../scratch.js';
import { streets } from './streets.js';

const SEED = 1;
const LIMIT = 60;
/** The two sides of a comparison take turns, and the median of each counts. */
const RUNS = 7;
/** A district is this share of the town's width. */
const DISTRICT = 0.1;
const THREAD_CASES = [
  { edges: 100_000, terminals: 50 },
  { edges: 300_000, terminals: 20 },
  { edges: 1_000_000, terminals: 10 },
  { edges: 1_000_000, terminals: 20 },
];

function question(edgeCount: number, terminalCount: number, share: number): Case {
  const { edges, sites } = streets(edgeCount, SEED);
  return {
    name: 'streets',
    network: scratchNetwork('streets', edges),
    problem: 'node',
    terminals: sites(terminalCount, share),
  };
}

function proofSeconds(known: Case, ...flags: string[]): number {
  const { outcome, remark, seconds } = runSurvnet(known, LIMIT, ...flags);
  if (outcome !== 'proven') throw new Error(remark);
  return seconds;
}

/** Both times, and the second over the first. */
function sideBySide(first: () => number, second: () => number): string[] {
  const runs = Array.from({ length: RUNS }, () => [first(), second()]);
  const [a, b] = [0, 1].map((side) => runs.map((pair) => pair[side]).sort((x, y) => x - y)[RUNS >> 1]);
  return [showSeconds(a), showSeconds(b), (b / a).toFixed(2)];
}

console.log(setting(LIMIT));

console.log(tableHead('Threads', 'Edges', 'Terminals', 'One thread', 'Two', 'Ratio'));
for (const { edges, terminals } of THREAD_CASES) {
  const known = question(edges, terminals, 1);
  const withThreads = (count: number) => (): number => proofSeconds(known, '--threads', `${count}`);
  console.log(row(showCount(edges), terminals, ...sideBySide(withThreads(1), withThreads(2))));
}

console.log(tableHead('Ten terminals in one district', 'Edges', 'Reading alone', 'Reading and proving', 'Ratio'));
const edges = 1_000_000;
const near = question(edges, 10, DISTRICT);
console.log(
  row(
    showCount(edges),
    ...sideBySide(
      () => floorSeconds({ ...near, terminals: [] }),
      () => proofSeconds(near),
    ),
  ),
);
