/** Starts and stops the search, and shows cost and bound closing in on each other. */
import type { VNode } from 'preact';
import { COLOURS } from '../../report/picture/styles.js';
import { PROBLEM_TITLES } from '../../report/wording.js';
import { Figures } from '../viewer/summary.js';
import type { LevelProgress } from '../worker/protocol.js';
import { solve } from './actions.js';
import type { PanelProps } from './question-panel.js';

const [WIDTH, HEIGHT] = [300, 80];
/** The chart spans this many times the present gap, so that the gap stays visible as it closes. */
const GAPS_SHOWN = 4;

function Convergence({ history, now }: { history: readonly LevelProgress[]; now: LevelProgress }): VNode {
  const [bound, cost] = [now.lowerBound, now.cost ?? 2 * now.lowerBound];
  const span = GAPS_SHOWN * (cost - bound) || 1;
  const curve = (key: 'cost' | 'lowerBound'): string =>
    history
      .flatMap(({ seconds, [key]: value }) =>
        value === null
          ? []
          : [(WIDTH * seconds) / (now.seconds || 1), HEIGHT * (0.5 - (value - (cost + bound) / 2) / span)],
      )
      .join(' ');
  return (
    <svg class="convergence" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label="Cost and lower bound over time">
      <polyline points={curve('cost')} stroke={COLOURS.design} />
      <polyline points={curve('lowerBound')} stroke={COLOURS.reused} stroke-dasharray="5 3" />
    </svg>
  );
}

export function SolvePanel({ store, step, progress }: PanelProps & { progress?: readonly LevelProgress[] }): VNode {
  const now = progress?.at(-1);
  const hasSites = step.question.sites.length > 0;
  return (
    <section aria-label="Search">
      <button class="primary" disabled={!hasSites} onClick={() => (progress ? store.worker.cancel() : solve(store))}>
        {progress ? 'Cancel' : 'Solve'}
      </button>
      {!hasSites && <p class="muted">Add the sites that must stay connected.</p>}
      {progress && now && (
        <>
          <Figures {...now} />
          <Convergence history={progress.filter(({ problem }) => problem === now.problem)} now={now} />
          <p class="muted">
            {PROBLEM_TITLES[now.problem]}, {now.seconds.toFixed(1)} s. Cancelling keeps the best design so far.
          </p>
        </>
      )}
    </section>
  );
}
