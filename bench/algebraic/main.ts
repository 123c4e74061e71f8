/** The benchmark of the algebraic method. Times are processor seconds of the solve alone. */
import { Argument, Command } from 'commander';
import { benchHeadlines } from './headline.js';
import { benchKernels } from './kernels.js';
import { benchReach } from './reach.js';

const HEADLINE_TIME_LIMIT = 60;
const REACH_TIME_LIMIT = 5;

await new Command('npm run bench:algebraic --')
  .argument('<corpus>', "the corpus's folder")
  .addArgument(new Argument('[part]', 'what to measure').choices(['headline', 'kernels', 'reach']).default('headline'))
  .action(async (corpus: string, part: string) => {
    if (part === 'kernels') await benchKernels(corpus);
    else if (part === 'reach') await benchReach(corpus, REACH_TIME_LIMIT);
    else if (!(await benchHeadlines(corpus, HEADLINE_TIME_LIMIT))) process.exitCode = 1;
  })
  .parseAsync();
