/**
 * How to split a branch whose LP optimum is no design. Which terminals are linked is settled first, because streets
 * offer countless near-equal detours. Routes are branched on only once the links are whole.
 */
import type { Fork, Side } from '../fork-chooser.js';
import type { Arena } from './arena.js';
import { byLink, isNodeElement, type Link, linkOf, type LinkUse, type Support, WEIGHT_TOLERANCE } from './columns.js';
import type { Decision } from './restrictions.js';

/** Larger trees are seldom of use, and dear to find on the off chance. */
const MOST_MERGED_LEAVES = 4;

function distanceFromWhole(weight: number): number {
  return Math.abs(weight - Math.round(weight));
}

function side(decision: Decision, shift: number): Side<Decision> {
  return { decision, key: `${decision.kind} ${decision.link.key}`, shift };
}

function weightFork({ link, weight }: LinkUse): Fork<Decision> {
  return weight < 1
    ? [side({ kind: 'force', link }, 1 - weight), side({ kind: 'ban', link }, weight)]
    : [side({ kind: 'cap', link }, weight - 1), side({ kind: 'double', link }, Math.abs(2 - weight))];
}

/** A fork on an element that two links both use and only one may. */
function conflictFork({ graph, problem }: Arena, support: Support): Fork<Decision> | null {
  if (problem === 'multi') return null;
  const users = new Map<number, { link: Link; weight: number }>();
  let best: { link: Link; element: number; score: number } | null = null;
  for (const { column, weight } of support.toSorted((a, b) => b.weight - a.weight)) {
    for (const element of column.elements) {
      if (problem === 'edge' && isNodeElement(graph, element)) break;
      const user = users.get(element);
      if (user === undefined) users.set(element, { link: column.link, weight });
      else if (user.link.key !== column.link.key && (best === null || weight > best.score)) {
        best = { link: user.link, element, score: weight };
      }
    }
  }
  if (best === null) return null;
  const { link, element } = best;
  return [side({ kind: 'reserve', link, element }, 0), side({ kind: 'forbid', link, element }, 0)];
}

/** The forks worth trying, the most promising first. If there is none, `roundedEdges` is a design as cheap as the LP. */
export function candidateForks(arena: Arena, support: Support): Fork<Decision>[] {
  const links = byLink(support);
  const promise = (use: LinkUse): number => distanceFromWhole(use.weight) * use.columns[0].cost ** 0.5;
  const fractional = links.filter(({ weight }) => distanceFromWhole(weight) > WEIGHT_TOLERANCE);
  if (fractional.length > 0) return fractional.sort((a, b) => promise(b) - promise(a)).map(weightFork);
  const conflict = conflictFork(arena, support);
  if (conflict !== null) return [conflict];
  return links
    .filter(({ weight }) => weight > 1.5 && arena.problem !== 'multi')
    .slice(0, 1)
    .map(weightFork);
}

/** The edges of each link's cheapest columns, as many as its weight rounds to. An edge may be listed more than once. */
export function roundedEdges(support: Support): number[] {
  return byLink(support).flatMap(({ weight, columns }) => {
    const cheapest = columns.toSorted((a, b) => a.cost - b.cost)[0].edges;
    return Array.from({ length: Math.round(weight) }, () => cheapest).flat();
  });
}

/** The links of the trees that could take the place of two fractional links that meet at a terminal. */
export function mergedLinks(support: Support): Link[] {
  const fractional = byLink(support).filter(({ weight }) => distanceFromWhole(weight) > WEIGHT_TOLERANCE);
  const merged = new Map<string, Link>();
  fractional.forEach(({ link: first }, index) => {
    for (const { link: second } of fractional.slice(0, index)) {
      const added = second.leaves.filter((leaf) => !first.leaves.includes(leaf));
      if (added.length === 0 || added.length === second.leaves.length) continue;
      const link = linkOf([...first.leaves, ...added]);
      if (link.leaves.length <= MOST_MERGED_LEAVES) merged.set(link.key, link);
    }
  });
  return [...merged.values()];
}
