/** Picks a node or an edge by name, as a click on the map would. */
import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { describeTarget, search, type Scope, type Target } from './targets.js';

export function SearchBox({ scope, onPick }: { scope: Scope; onPick: (target: Target) => void }): VNode {
  const [query, setQuery] = useState('');
  const input = useRef<HTMLInputElement>(null);
  const found = useMemo(() => search(scope, query), [scope, query]);
  const choose = (target: Target): void => {
    setQuery('');
    input.current?.focus();
    onPick(target);
  };
  return (
    <form
      class="search"
      role="search"
      onKeyDown={({ key }) => key === 'Escape' && setQuery('')}
      onSubmit={(event) => {
        event.preventDefault();
        if (found.length > 0) choose(found[0]);
      }}
    >
      <input
        ref={input}
        type="search"
        aria-label="Search by name or id"
        placeholder="Search by name or id"
        value={query}
        onInput={({ currentTarget }) => setQuery(currentTarget.value)}
      />
      {query.trim() !== '' && (
        <ul aria-label="Matches">
          {found.map((target) => (
            <li key={`${target.kind} ${target.id}`}>
              <button type="button" onClick={() => choose(target)}>
                {describeTarget(target)}
              </button>
            </li>
          ))}
          {found.length === 0 && <li class="muted">Nothing has that name.</li>}
        </ul>
      )}
    </form>
  );
}
