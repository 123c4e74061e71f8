/** Two sites, and the routes between them. */
import type { VNode } from 'preact';
import { count } from '../../model/text.js';
import type { Place } from '../../report/backdrop.js';
import type { Routes } from '../../report/what-if.js';
import { figure } from '../../report/wording.js';

interface Props {
  readonly sites: readonly Place[];
  /** The ids of two sites; empty where none is chosen. */
  readonly pair: readonly string[];
  readonly found: Routes | undefined;
  readonly onChange: (pair: readonly string[]) => void;
}

function verdict({ routes, sharedEdges, sharedNodes }: Routes): string {
  if (routes.length < 2) return 'The design has only one route between them.';
  if (sharedEdges > 0) return `The two routes share ${count(sharedEdges, 'edge')}.`;
  if (sharedNodes > 0) return `The two routes share no cable, but ${count(sharedNodes, 'node')}.`;
  return 'The two routes are independent: they share no cable and no node on the way.';
}

export function RoutePanel({ sites, pair, found, onChange }: Props): VNode {
  return (
    <section aria-label="Routes between two sites">
      <h2>Routes between two sites</h2>
      <div class="pair">
        {['From', 'To'].map((title, end) => (
          <label key={title}>
            {title}
            <select value={pair[end]} onChange={({ currentTarget }) => onChange(pair.with(end, currentTarget.value))}>
              <option value="">Choose a site</option>
              {sites.map(({ id, name }) => (
                <option key={id} value={id} disabled={id === pair[1 - end]}>
                  {name}
                </option>
              ))}
            </select>
          </label>
        ))}
      </div>
      <div role="status">
        {found && <p>{verdict(found)}</p>}
        {found?.routes.map((route, index) => (
          <p key={index} class="muted">
            {index === 0 ? 'First' : 'Second'} route: {count(route.length, 'edge')}, cost{' '}
            {figure(route.reduce((sum, { cost }) => sum + cost, 0))}
          </p>
        ))}
      </div>
    </section>
  );
}
