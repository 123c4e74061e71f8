/** The exact method on one piece: directly for one or two terminals, else by the engines that suit its problem. */
import type { Task } from '../model/task.js';
import { joinDirectly } from '../reduce/two-terminals.js';
import type { Incumbent } from './incumbent.js';
import type { Site } from './site.js';
import { solveFlexible } from './solve-flexible.js';
import { solveRings } from './solve-rings.js';
import { solveTree } from './solve-tree.js';

export function* solvePiece(site: Site, incumbent: Incumbent): Task {
  if (site.terminals.length <= 2) {
    incumbent.offer(yield* joinDirectly(site, incumbent));
    incumbent.prove(Infinity);
    return;
  }
  if (site.problem === 'tree') yield* solveTree(site, incumbent);
  else if (site.problem === 'flexible') yield* solveFlexible(site, incumbent);
  else yield* solveRings(site, incumbent);
}
