/** Cost, bound and status, in plain words. */
import type { VNode } from 'preact';
import type { CostUnit } from '../../model/network.js';
import { hubsCaveat } from '../../model/site-roles.js';
import { count, percent } from '../../model/text.js';
import type { Drawing } from '../../report/drawing.js';
import type { Provenance } from '../../report/provenance.js';
import {
  clearanceOf,
  exposureOf,
  figure,
  forgoneOf,
  promiseOf,
  sentence,
  STATUS_TITLES,
  verdictOf,
} from '../../report/wording.js';

interface CostBounds {
  readonly cost: number | null;
  readonly forgone?: number | null;
  readonly lowerBound: number | null;
  readonly gap: number | null;
  readonly unit?: CostUnit;
}

export function Figures({ cost, forgone, lowerBound, gap, unit }: CostBounds): VNode {
  return (
    <dl class="figures">
      <div>
        <dt>Cost</dt>
        <dd class="cost">{cost === null ? '–' : figure(cost, unit)}</dd>
      </div>
      {cost !== null && !!forgone && (
        <div>
          <dt>With forgone</dt>
          <dd>{figure(cost + forgone, unit)}</dd>
        </div>
      )}
      <div>
        <dt>Lower bound</dt>
        <dd>{lowerBound === null ? '–' : figure(lowerBound, unit)}</dd>
      </div>
      <div>
        <dt>Gap</dt>
        <dd>{gap === null ? '–' : percent(gap)}</dd>
      </div>
    </dl>
  );
}

export function Summary({ drawing }: { drawing: Drawing }): VNode {
  const { result, edges } = drawing;
  const reused = edges.filter((edge) => edge.reused).length;
  const exposure = exposureOf(drawing);
  const caveat = hubsCaveat(result);
  const metres = drawing.bill?.total.metres;
  const built = count(edges.length - reused, 'edge');
  return (
    <section aria-label="Result" aria-live="polite">
      <h2 class={`status ${result.status}`}>{STATUS_TITLES[result.status]}</h2>
      {exposure && <p class="outcome bad">{exposure}</p>}
      {result.status !== 'infeasible' && <Figures {...result} unit={drawing.costUnit} />}
      <p>{promiseOf(drawing)}</p>
      {caveat && <p>{sentence(caveat)}</p>}
      {result.forgone != null && <p>{forgoneOf(drawing)}</p>}
      <p>{verdictOf(drawing)}</p>
      {drawing.clearance && <p>{clearanceOf(drawing)}</p>}
      {result.cost !== null && (
        <p class="muted">
          {count(result.terminals.length, 'site')}, {built} to build{reused > 0 && `, ${reused} reused`}
          {!!metres && `, ${figure(metres)} m in all`}. Checked by an independent verifier.
        </p>
      )}
      {result.notices.map((notice) => (
        <p key={notice} class="muted">
          {sentence(notice)}
        </p>
      ))}
    </section>
  );
}

export function Warnings({ warnings }: Pick<Provenance, 'warnings'>): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <section aria-label="Warnings" class="warnings">
      <h2>{count(warnings.length, 'warning')}</h2>
      {warnings.map((warning) => (
        <p key={warning}>{warning}.</p>
      ))}
    </section>
  );
}

export function About({ costSource, notes, edgeCount }: Provenance & { edgeCount: number }): VNode {
  return (
    <section aria-label="Network" class="muted">
      <h2>Network</h2>
      <p>
        {figure(edgeCount)} candidate edges. Costs: {costSource}.
      </p>
      {notes.map((note) => (
        <p key={note}>{sentence(note)}</p>
      ))}
    </section>
  );
}
