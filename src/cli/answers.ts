/** What `solve` found, in every form in which it can be printed or written. */
import type { Comparison } from '../compare.js';
import { formatComparisonCsv, formatCsv } from '../formats/write-csv.js';
import { formatJson } from '../formats/write-json.js';
import type { Result } from '../model/result.js';
import type { Extension } from './output-files.js';
import { summarize, type Circumstances } from './summary.js';

export interface Answer {
  readonly results: readonly Result[];
  /** For the screen. */
  readonly summary: (circumstances: Circumstances) => string;
  readonly writers: Record<Extension, (circumstances: Circumstances) => string>;
}

export function designAnswer(result: Result): Answer {
  return {
    results: [result],
    summary: (circumstances) => summarize(result, circumstances, false),
    writers: {
      '.json': () => formatJson(result),
      '.csv': () => formatCsv(result),
      '.txt': (circumstances) => summarize(result, circumstances, true),
    },
  };
}

export async function comparisonAnswer(comparison: Comparison): Promise<Answer> {
  const { summarizeComparison } = await import('./comparison.js');
  return {
    results: comparison.levels.map(({ result }) => result),
    summary: (circumstances) => summarizeComparison(comparison, circumstances, false),
    writers: {
      '.json': () => formatJson(comparison),
      '.csv': () => formatComparisonCsv(comparison),
      '.txt': (circumstances) => summarizeComparison(comparison, circumstances, true),
    },
  };
}
