/** What `solve` found, in every form in which it can be printed or written. Each writer loads when it is used. */
import type { Comparison } from '../compare.js';
import { formatJson } from '../formats/write-json.js';
import type { Result } from '../model/result.js';
import type { Extension } from './output-files.js';
import type { Circumstances } from './summary.js';

export interface Answer {
  readonly results: readonly Result[];
  /** For the screen. */
  readonly summary: (circumstances: Circumstances) => Promise<string>;
  /** The content of a file. */
  readonly format: (extension: Extension, circumstances: Circumstances) => Promise<string>;
}

type Writer = (result: Result, circumstances: Circumstances) => string | Promise<string>;

const WRITERS: Record<Extension, Writer> = {
  '.json': formatJson,
  '.csv': async (result, { file }) => (await import('../formats/designs/write-csv.js')).formatCsv(result, file.network),
  '.txt': async (result, circumstances) => (await import('./summary.js')).summarize(result, circumstances, true),
  '.geojson': async (result, { file }) =>
    (await import('../formats/designs/write-geojson.js')).formatGeoJson(file.network, result),
  '.graphml': async (result, { file }) =>
    (await import('../formats/designs/write-graphml.js')).formatGraphml(file.network, result),
  '.nodelink.json': async (result, { file }) =>
    (await import('../formats/designs/write-node-link.js')).formatNodeLink(file.network, result),
  '.svg': async (result, circumstances) => (await import('./pages.js')).pictureFile({ result }, circumstances),
  '.html': async (result, circumstances) => (await import('./pages.js')).reportFile([{ result }], circumstances),
};

export function designAnswer(result: Result): Answer {
  return {
    results: [result],
    summary: async (circumstances) => (await import('./summary.js')).summarize(result, circumstances, false),
    format: async (extension, circumstances) =>
      WRITERS[extension]({ ...result, sites: circumstances.sites }, circumstances),
  };
}

/** A comparison holds five designs, so it is never written as a graph. */
export async function comparisonAnswer(comparison: Comparison): Promise<Answer> {
  const { summarizeComparison } = await import('./comparison.js');
  const { formatComparisonCsv } = await import('../formats/designs/write-csv.js');
  const format = async (extension: Extension, circumstances: Circumstances): Promise<string> => {
    if (extension === '.html') return (await import('./pages.js')).reportFile(comparison.levels, circumstances);
    if (extension === '.txt') return summarizeComparison(comparison, circumstances, true);
    if (extension === '.csv') return formatComparisonCsv(comparison);
    const levels = comparison.levels.map((level) => ({
      ...level,
      result: { ...level.result, sites: circumstances.sites },
    }));
    return formatJson({ ...comparison, levels });
  };
  return {
    results: comparison.levels.map(({ result }) => result),
    summary: (circumstances) => Promise.resolve(summarizeComparison(comparison, circumstances, false)),
    format,
  };
}
