/** Ways to take the work out of the page. */
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { ExportFormat } from '../worker/exports.js';
import { save } from './actions.js';
import { commandLine } from './command-line.js';
import type { PanelProps } from './question-panel.js';

const TITLES: Record<ExportFormat, string> = {
  html: 'Report',
  svg: 'SVG',
  json: 'JSON',
  csv: 'CSV',
  geojson: 'GeoJSON',
};
const SINGLE_DESIGN: readonly ExportFormat[] = ['svg', 'geojson'];

export function ExportPanel({ store, step: { source, question, outcome } }: PanelProps): VNode {
  const command = commandLine(source, question);
  const field = useRef<HTMLTextAreaElement>(null);
  const [copied, setCopied] = useState({ command: '', words: '' });
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(command);
      setCopied({ command, words: 'Copied.' });
    } catch {
      // A page that is served without TLS has no clipboard.
      field.current?.select();
      setCopied({ command, words: 'Selected; press Ctrl-C to copy it.' });
    }
  };
  return (
    <section aria-label="Export" class="fields">
      <b>Export</b>
      <div class="buttons">
        {(Object.keys(TITLES) as ExportFormat[]).map((format) => (
          <button
            key={format}
            disabled={!outcome || (question.problem === 'compare' && SINGLE_DESIGN.includes(format))}
            onClick={() => save(store, format)}
          >
            {TITLES[format]}
          </button>
        ))}
      </div>
      <label>
        The same as a command
        <textarea ref={field} readOnly rows={3} value={command} />
      </label>
      <div class="buttons">
        <button onClick={() => void copy()}>Copy command</button>
        <span role="status">{copied.command === command && copied.words}</span>
      </div>
    </section>
  );
}
