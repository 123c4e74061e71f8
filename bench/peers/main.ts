/**
 * One peer on one question, as a process of its own: `node main.js flow|cuts NETWORK.csv TERMINAL...`.
 * It solves problem `node` for two or more terminals, and runs until it has a proof or is killed.
 */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Highs } from 'highs';
import Papa from 'papaparse';
import type { Answer } from '../judge.js';
import { solveByCuts } from './cut-model.js';
import { solveByFlow } from './flow-model.js';
import { reducedGraph, type NamedEdge } from './graph.js';

// The package's types describe its CommonJS build, so that is the one to load.
const loadHighs = createRequire(import.meta.url)('highs') as () => Promise<Highs>;

const [model, file, ...terminals] = process.argv.slice(2);
const { data: edges } = Papa.parse<NamedEdge>(readFileSync(file, 'utf8'), {
  header: true,
  skipEmptyLines: true,
  dynamicTyping: { cost: true },
});
const graph = reducedGraph(edges, terminals);
const links = (model === 'flow' ? solveByFlow : solveByCuts)(await loadHighs(), graph);
const cost = links && links.reduce((sum, link) => sum + graph.links[link].cost, 0);
const answer: Answer = { status: links ? 'optimal' : 'infeasible', cost, lowerBound: cost };
console.log(JSON.stringify(answer));
