/** The benchmark's figures as Markdown, a line at a time, so that a long run shows its rows as they finish. */
import { availableParallelism, cpus, totalmem } from 'node:os';
import type { Run } from './run.js';

/** Networks with more edges than this are summed up apart: on the others, starting Node is much of the time. */
const LARGE_NETWORK = 5000;

/** One case, solved three ways. */
export interface Comparison {
  readonly name: string;
  readonly edges: number;
  readonly survnet: Run;
  readonly flow: Run;
  readonly cuts: Run;
}

export function row(...cells: (string | number)[]): string {
  return `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`;
}

export function tableHead(title: string, ...columns: string[]): string {
  return ['', `## ${title}`, '', row(...columns), row(...columns.map(() => '---'))].join('\n');
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export const showSeconds = (seconds: number): string => `${seconds.toFixed(2)} s`;
export const showMemory = (mebibytes: number): string => `${Math.round(mebibytes)} MiB`;
export const showCount = (count: number): string => count.toLocaleString('en-US');

export function setting(timeLimit: number): string {
  const processor = cpus()[0]?.model.trim() ?? 'unknown processor';
  const memory = `${(totalmem() / 2 ** 30).toFixed(1)} GiB`;
  return (
    `${processor}, ${availableParallelism()} cores, ${memory}, ${process.platform} ${process.arch}, ` +
    `Node ${process.version}. Whole processes, one at a time, one run each, with a limit of ${timeLimit} s.`
  );
}

export function caseHead(suite: string): string {
  return tableHead(`Suite ${suite}`, 'Case', 'Time', 'Floor', 'Peak memory', 'Outcome', 'Answer');
}

export function caseRow(name: string, { seconds, mebibytes, outcome, remark }: Run, floor: number): string {
  return row(name, showSeconds(seconds), showSeconds(floor), showMemory(mebibytes), outcome, remark);
}

export function suiteHead(): string {
  return tableHead('Suites', 'Suite', 'Proven', 'Geometric mean', 'Times the floor', 'Slowest', 'Peak memory');
}

export function suiteRow(suite: string, runs: readonly Run[], floors: readonly number[]): string {
  const times = runs.map(({ seconds }) => seconds);
  return row(
    suite,
    `${runs.filter(({ outcome }) => outcome === 'proven').length} of ${runs.length}`,
    showSeconds(geometricMean(times)),
    (geometricMean(times) / geometricMean(floors)).toFixed(1),
    showSeconds(Math.max(...times)),
    showMemory(Math.max(...runs.map(({ mebibytes }) => mebibytes))),
  );
}

/** How many times longer the faster peer took. Null unless survnet has a proof and no peer is wrong. */
function ratio({ survnet, flow, cuts }: Comparison): number | null {
  if (survnet.outcome !== 'proven' || flow.outcome === 'wrong' || cuts.outcome === 'wrong') return null;
  return Math.min(flow.seconds, cuts.seconds) / survnet.seconds;
}

export function comparisonHead(): string {
  return tableHead('Beside HiGHS models', 'Case', 'Edges', 'survnet', 'Flow model', 'Cut model', 'Ratio');
}

export function comparisonRow(comparison: Comparison): string {
  const { name, edges, survnet, flow, cuts } = comparison;
  const times = [survnet, flow, cuts].map(
    ({ seconds, outcome }) => showSeconds(seconds) + (outcome === 'proven' ? '' : ` (${outcome})`),
  );
  return row(name, showCount(edges), ...times, ratio(comparison)?.toFixed(1) ?? 'none');
}

export function meanRatios(comparisons: readonly Comparison[]): string {
  const line = (label: string, group: readonly Comparison[]): string[] => {
    const ratios = group.flatMap((comparison) => ratio(comparison) ?? []);
    if (group.length === 0) return [];
    const mean = ratios.length > 0 ? geometricMean(ratios).toFixed(1) : 'none';
    return [`- ${label} ${showCount(LARGE_NETWORK)} edges: ${mean} (${ratios.length} of ${group.length} cases)`];
  };
  const large = comparisons.filter(({ edges }) => edges > LARGE_NETWORK);
  const small = comparisons.filter(({ edges }) => edges <= LARGE_NETWORK);
  const lead = "Geometric mean of the faster peer's time over survnet's, with a stopped peer counted as the limit:";
  return ['', lead, '', ...line('over', large), ...line('up to', small)].join('\n');
}
