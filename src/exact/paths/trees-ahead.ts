/**
 * Adds trees to the LP before they pay off. Without the trees that would step in, a blossom or the ban of a path looks
 * far more telling than it is.
 */
import type { Task } from '../../model/task.js';
import { byLeafSet, distanceFromWhole, type LeafSet, leafSetOf, type Support, WEIGHT_TOLERANCE } from './columns.js';
import type { Duals } from './lp/duals.js';
import type { Relaxation } from './relaxation.js';
import type { Restrictions } from './restrictions.js';

/** Larger trees are seldom of use, and dear to find on the off chance. */
const MOST_MERGED_LEAVES = 4;
/** A tree is added if its reduced cost is under this share of the gap. */
const TREE_MARGIN = 0.1;
/** A leaf set that was priced is then left alone for this many turns. */
const TREE_REST = 40;

/** The leaf sets of the trees that could take the place of two fractional leaf sets that meet at a terminal. */
function mergedLeafSets(support: Support): LeafSet[] {
  const fractional = byLeafSet(support).filter(({ weight }) => distanceFromWhole(weight) > WEIGHT_TOLERANCE);
  const merged = new Map<string, LeafSet>();
  fractional.forEach(({ leafSet: first }, index) => {
    for (const { leafSet: second } of fractional.slice(0, index)) {
      const added = second.leaves.filter((leaf) => !first.leaves.includes(leaf));
      if (added.length === 0 || added.length === second.leaves.length) continue;
      const leafSet = leafSetOf([...first.leaves, ...added]);
      if (leafSet.leaves.length <= MOST_MERGED_LEAVES) merged.set(leafSet.key, leafSet);
    }
  });
  return [...merged.values()];
}

export class TreesAhead {
  private readonly relaxation: Relaxation;
  /** By key of a leaf set: the turn from which it may be priced again. */
  private readonly restingUntil = new Map<string, number>();
  private turn = 0;

  constructor(relaxation: Relaxation) {
    this.relaxation = relaxation;
  }

  /** `gap` is what the LP's optimum, `support`, saves on the best design. */
  *add(restrictions: Restrictions, support: Support, duals: Duals, gap: number): Task {
    if (this.relaxation.pricing.traits.shape === 'ring') return;
    const turn = this.turn++;
    const leafSets = mergedLeafSets(support).filter(({ key }) => (this.restingUntil.get(key) ?? 0) <= turn);
    for (const { key } of leafSets) this.restingUntil.set(key, turn + TREE_REST);
    if (leafSets.length > 0) yield* this.relaxation.addNearColumns(restrictions, duals, leafSets, TREE_MARGIN * gap);
  }
}
