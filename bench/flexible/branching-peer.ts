/**
 * The other way to solve `flexible` with few safe edges, as a process: `node branching-peer.js NETWORK SECONDS TERMINAL...`.
 * It solves `edge` with each safe edge sold as two halves, and branches on one that is only half bought: either it is
 * an ordinary edge, or it is paid for and free to use twice.
 */
import { type Edge, solve } from '../../src/index.js';
import { readNetwork } from '../../src/node.js';
import type { Answer } from '../judge.js';

type Choice = 'ordinary' | 'paid';

const [path, seconds, ...terminals] = process.argv.slice(2);
const { edges } = (await readNetwork(path)).network;
const costOf = (edge: number): number => edges[edge].cost ?? 1;

function relaxed(choices: ReadonlyMap<number, Choice>): Edge[] {
  return edges.flatMap(({ source, target, safe }, edge) => {
    if (!safe || choices.get(edge) === 'ordinary') return { source, target, cost: costOf(edge), id: `${edge}` };
    const cost = choices.has(edge) ? 0 : costOf(edge) / 2;
    return ['a', 'b'].map((half) => ({ source, target, cost, id: `${edge}${half}` }));
  });
}

let best = (await solve({ edges }, { problem: 'edge', terminals })).cost ?? Infinity;
let open = [{ bound: 0, choices: new Map<number, Choice>() }];
while (open.length > 0 && process.uptime() < Number(seconds)) {
  const { choices } = open.sort((a, b) => b.bound - a.bound).splice(-1)[0];
  const result = await solve({ edges: relaxed(choices) }, { problem: 'edge', terminals });
  const used = result.edges.map(({ id }) => parseInt(id));
  best = Math.min(
    best,
    [...new Set(used)].reduce((sum, edge) => sum + costOf(edge), 0),
  );
  const bound = [...choices].reduce(
    (sum, [edge, choice]) => sum + (choice === 'paid' ? costOf(edge) : 0),
    result.cost ?? Infinity,
  );
  const [halfBought] = used
    .filter((edge) => edges[edge].safe && !choices.has(edge) && used.indexOf(edge) === used.lastIndexOf(edge))
    .sort((a, b) => costOf(b) - costOf(a));
  for (const choice of halfBought === undefined ? [] : (['ordinary', 'paid'] as const)) {
    open.push({ bound, choices: new Map([...choices, [halfBought, choice]]) });
  }
  // The corpus's costs are whole.
  open = open.filter((branch) => branch.bound <= best - 1);
}
const lowerBound = Math.ceil(Math.min(best, ...open.map(({ bound }) => bound)));
const answer: Answer = { status: open.length === 0 ? 'optimal' : 'feasible', cost: best, lowerBound };
console.log(JSON.stringify(answer));
