/** Jobs and results as lines of JSON. */
import { workspace } from './command.js';

export const toLines = (jobs) => jobs.map((job) => `${typeof job === 'string' ? job : JSON.stringify(job)}\n`).join('');

export const fromLines = (text) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

/** Costs 14. */
export const ring = (id, more) => ({ id, network: 'town.csv', terminals: ['Mill', 'School'], ...more });

/** A workspace with jobs.jsonl. `costs` gives each result's id, with its cost or else its error code. */
export function batchSpace(t, jobs, files) {
  const space = workspace(t, { 'jobs.jsonl': toLines(jobs), ...files });
  const results = (name = 'jobs.results.jsonl') => fromLines(space.read(name));
  const costs = (name) => results(name).map(({ id, result, error }) => `${id} ${error?.code ?? result.cost}`);
  return { ...space, results, costs };
}
