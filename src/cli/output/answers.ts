/** What `solve` found, in the forms for people. Each loads when it is used. */
import type { WritingContext } from '../../formats/writers.js';
import { provenanceOf } from '../../report/provenance.js';
import { type Answer, levelsOf } from '../../solve/compare.js';
import type { RunContext } from '../summary/summary.js';

/** `complete` spells out every list, for a file. */
export async function summarizeAnswer(answer: Answer, context: RunContext, complete: boolean): Promise<string> {
  return 'levels' in answer
    ? (await import('../summary/comparison.js')).summarizeComparison(answer, context, complete)
    : (await import('../summary/summary.js')).summarize(answer, context, complete);
}

export function writingContext(answer: Answer, context: RunContext): WritingContext {
  return {
    network: context.file.network,
    caption: { ...provenanceOf(context.networkName, context.file), title: context.title },
    render: async (form) =>
      form === 'summary'
        ? summarizeAnswer(answer, context, true)
        : (await import('./pages.js')).renderPage(form, levelsOf(answer), context),
  };
}
