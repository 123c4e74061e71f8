/** Time and memory of `node` against edges and against terminals, on generated streets: `node main.js [CHART.svg]`. */
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { row, setting, showCount, showMemory, showSeconds, tableHead } from '../report.js';
import { floorSeconds, type Run, runSurvnet } from '../run.js';
import { scratchNetwork } from '../scratch.js';
import { chart, type Panel } from './chart.js';
import { streets } from './streets.js';

const SEED = 1;
const LIMIT = 60;
const EDGE_COUNTS = [10_000, 30_000, 100_000, 300_000, 1_000_000];
const TERMINAL_COUNTS = [5, 10, 20, 50, 100, 200];
const USUAL_EDGES = 100_000;
const USUAL_TERMINALS = 10;

interface Point extends Run {
  readonly x: number;
  readonly floor: number;
}

function measure(x: number, network: string, terminals: readonly string[]): Point {
  const label = showCount(x);
  const question = { name: label, network, problem: 'node', terminals };
  const point = { ...runSurvnet(question, LIMIT), x, floor: floorSeconds(question) };
  if (point.outcome === 'wrong') process.exitCode = 1;
  console.log(
    row(
      label,
      showSeconds(point.seconds),
      showSeconds(point.floor),
      showMemory(point.mebibytes),
      point.outcome,
      point.remark,
    ),
  );
  return point;
}

function panels(xLabel: string, points: readonly Point[]): Panel[] {
  const line = (name: string, y: (point: Point) => number): Panel['series'][number] => ({
    name,
    points: points.map((point) => ({ x: point.x, y: y(point), proven: point.outcome === 'proven' })),
  });
  return [
    {
      title: 'Seconds',
      xLabel,
      series: [line('survnet', ({ seconds }) => seconds), line('floor', ({ floor }) => floor)],
    },
    { title: 'Peak memory in MiB', xLabel, series: [line('survnet', ({ mebibytes }) => mebibytes)] },
  ];
}

const COLUMNS = ['Time', 'Floor', 'Peak memory', 'Outcome', 'Answer'];
console.log(setting(LIMIT));

console.log(tableHead(`${USUAL_TERMINALS} terminals`, 'Edges', ...COLUMNS));
const byEdges = EDGE_COUNTS.map((count) => {
  const { edges, sites } = streets(count, SEED);
  return measure(count, scratchNetwork('streets', edges), sites(USUAL_TERMINALS, 1));
});

console.log(tableHead(`${showCount(USUAL_EDGES)} edges`, 'Terminals', ...COLUMNS));
const { edges, sites } = streets(USUAL_EDGES, SEED);
const path = scratchNetwork('streets', edges);
const byTerminals = TERMINAL_COUNTS.map((count) => measure(count, path, sites(count, 1)));

if (process.argv.length > 2) {
  const drawing = chart([
    ...panels(`edges, with ${USUAL_TERMINALS} terminals`, byEdges),
    ...panels(`terminals, on ${showCount(USUAL_EDGES)} edges`, byTerminals),
  ]);
  writeFileSync(resolve(process.env.INIT_CWD ?? '.', process.argv[2]), drawing);
}
