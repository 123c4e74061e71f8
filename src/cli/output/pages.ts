/** The picture and the report of `solve -o`, and the pages that the build leaves in dist/web. */
import { readFileSync } from 'node:fs';
import type { Solved } from '../../report/drawing.js';
import { renderReport } from '../../report/render.js';
import { makeReport } from '../../report/report.js';
import type { RunContext } from '../summary/summary.js';

export function builtPage(name: 'report' | 'planner'): string {
  return readFileSync(new URL(`../web/${name}.html`, import.meta.url), 'utf8');
}

export function renderPage(
  form: 'picture' | 'report',
  solved: readonly Solved[],
  { networkName, file, background, title }: RunContext,
): string {
  return renderReport(form, { ...makeReport(networkName, file, solved), background, title }, () => builtPage('report'));
}
