/** One live line on a terminal. A pipe or a file gets none. */
import type { Progress } from '../../model/options.js';
import { percent } from '../summary/words.js';

const CLEAR_LINE = '\r\x1b[K';
/** Enough to see a search move, and short enough to keep the line still. */
const SHOWN_DIGITS = 8;
const USUAL_COLUMNS = 80;
const HINT = 'Ctrl-C stops the search and keeps the best design so far.';
const SECONDS_BEFORE_HINT = 3;

export interface ProgressLine {
  readonly show: (progress: Progress, level?: string) => void;
  readonly clear: () => void;
}

type Screen = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

function describeProgress({ cost, lowerBound, gap }: Progress, seconds: number): string {
  const short = (value: number): number => Number(value.toPrecision(SHOWN_DIGITS));
  const parts = [cost === null ? 'no design yet' : `cost ${short(cost)}`, `bound ${short(lowerBound)}`];
  if (gap !== null) parts.push(`gap ${percent(gap)}`);
  return [...parts, `${seconds.toFixed(1)} s`].join('   ');
}

/** `elapsed` gives the seconds to show. */
export function progressLine(screen: Screen, elapsed: () => number): ProgressLine {
  if (!screen.isTTY || process.env.TERM === 'dumb') return { show: () => {}, clear: () => {} };
  let [shown, hasHinted] = [false, false];
  return {
    show(progress, level) {
      // It gets a line of its own, which no narrow screen cuts off. Without a design there is nothing to keep.
      if (!hasHinted && progress.cost !== null && elapsed() >= SECONDS_BEFORE_HINT) {
        hasHinted = true;
        screen.write(`${CLEAR_LINE}${HINT}\n`);
      }
      shown = true;
      const line = (level === undefined ? '' : `${level}: `) + describeProgress(progress, elapsed());
      // A line that wrapped could not be written over.
      screen.write(CLEAR_LINE + line.slice(0, (screen.columns || USUAL_COLUMNS) - 1));
    },
    clear() {
      if (shown) screen.write(CLEAR_LINE);
      shown = false;
    },
  };
}
