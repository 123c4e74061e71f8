/** How to read the network's file: the command's most needed flags. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { listOf, type ReadOptions } from '../../formats/network-file.js';
import type { Source } from '../../report/planner-start.js';
import { readFile } from './actions.js';
import { Check, FileButton } from './controls.js';

const TEXT_OPTIONS = {
  cost: 'Column of costs (--cost)',
  existing: 'Existing edges (--existing)',
  safe: 'Safe edges (--safe)',
  filter: 'Read only (--filter)',
} as const;
const SWITCHES = {
  unitCosts: 'Every edge costs 1',
  lengthCosts: 'Every edge costs its length',
  joinCrossings: 'Join lines that cross',
} as const;

interface Props {
  readonly source: Source;
  readonly isRefused: boolean;
  readonly onRead: (source: Source) => void;
  readonly onError: (error: Error) => void;
}

export function ReadingPanel({ source, isRefused, onRead, onError }: Props): VNode {
  const [draft, setDraft] = useState({ source, options: source.options });
  const options = draft.source === source ? draft.options : source.options;
  const set = (changes: ReadOptions): void => setDraft({ source, options: { ...options, ...changes } });
  return (
    <section>
      <details open={isRefused}>
        <summary>How to read {source.name}</summary>
        <form
          class="fields"
          onSubmit={(event) => {
            event.preventDefault();
            onRead({ ...source, options });
          }}
        >
          {Object.entries(TEXT_OPTIONS).map(([key, title]) => (
            <label key={key}>
              {title}
              <input
                value={listOf(options[key as keyof typeof TEXT_OPTIONS]).join(' ')}
                onInput={({ currentTarget }) => set({ [key]: currentTarget.value || undefined })}
              />
            </label>
          ))}
          <label>
            Close gaps up to, in metres (--snap)
            <input
              type="number"
              min="0"
              step="any"
              value={options.snap ?? ''}
              onChange={({ currentTarget: { value } }) => set({ snap: value === '' ? undefined : Number(value) })}
            />
          </label>
          {Object.entries(SWITCHES).map(([key, title]) => (
            <Check
              key={key}
              title={title}
              checked={options[key as keyof typeof SWITCHES] ?? false}
              onChange={(checked) => set({ [key]: checked || undefined })}
            />
          ))}
          <FileButton
            title={options.nodes ? `Node table: ${options.nodes.name}` : 'Add a node table…'}
            onFile={(file) => void readFile(file).then((nodes) => set({ nodes }), onError)}
          />
          <button>Read again</button>
        </form>
      </details>
    </section>
  );
}
