/** Networks of middling size with known structure, and ways to run parts of the exact method alone. */
import { incumbentFor } from '../../dist/exact/incumbent.js';
import { toInstance } from '../../dist/model/instance.js';
import { shrink } from '../../dist/reduce/contract.js';
import { splitPiece } from '../../dist/reduce/split.js';
import { wholePiece } from '../../dist/solve/rewrite.js';
import { between, shuffled } from './random.js';

/** Edges from text such as `a-b:3 b=c:4`, in which `=` marks a safe edge. */
export function networkOf(text) {
  const edges = [...text.matchAll(/(\w+)([-=])(\w+):(\S+)/g)];
  return {
    edges: edges.map(([, source, kind, target, cost]) => ({ source, target, cost: +cost, safe: kind === '=' })),
  };
}

/** A square grid of streets with `count` terminals. */
export function gridQuestion(random, width, count, cost = () => between(random, 10, 99)) {
  const edges = [];
  const street = (source, target) => edges.push({ source, target, cost: cost(), safe: random() < 0.25 });
  for (let node = 0; node < width * width; node++) {
    if (node % width > 0) street(node - 1, node);
    if (node >= width) street(node - width, node);
  }
  return { network: { edges }, terminals: shuffled(random, [...Array(width * width).keys()]).slice(0, count) };
}

/** The question as one 2-connected subproblem with three terminals or more, or null if it falls apart into something else. */
export function singleSubproblem(network, requirement) {
  const split = splitPiece(wholePiece(toInstance(network, requirement)), requirement.bestEffort);
  if (split?.pieces.length !== 1 || split.forced.length > 0 || split.pieces[0].terminals.length < 3) return null;
  const [piece] = split.pieces;
  return { ...shrink(piece, piece.traits), traits: piece.traits, expand: (edges) => [...edges] };
}

/** The first site must be protected and served. For a ring, so must the second. */
export function subproblemOf(network, { connectOnly = [], prizes = {}, hubs = [], ...requirement }) {
  const piece = wholePiece(toInstance(network, requirement));
  const { terminals } = requirement;
  return {
    ...piece,
    traits: { ...piece.traits, sparesRoot: hubs.length > 0 },
    demands:
      connectOnly.length > 0
        ? terminals.map((site) => (connectOnly.includes(site) ? 'connect' : 'protect'))
        : undefined,
    prizes: terminals.map((site) => prizes[site] ?? Infinity),
  };
}

export async function runTask(task) {
  for (;;) {
    const { done, value } = task.next();
    if (done) return value;
    if (value) await value;
  }
}

/** Runs `engine(subproblem, incumbent)` to its end, with no first design, and returns the incumbent. */
export async function runAlone(subproblem, engine) {
  const incumbent = incumbentFor(subproblem, subproblem.graph.cost);
  await runTask(engine(subproblem, incumbent));
  return incumbent;
}
