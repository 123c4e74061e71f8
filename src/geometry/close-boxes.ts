/** Finds all pairs of boxes that are close to each other, with far fewer searches of their tree than one for each. */
import type Flatbush from 'flatbush';

/** So many boxes share a search. More would bring in too much that is far from most of them. */
const GROUP_SIZE = 8;
/** A city's groups each find a few dozen boxes. Where they find this many on average, nearly all pairs may be close. */
const MOST_FOUND = 200;

export interface BoxTree {
  readonly tree: Flatbush;
  /** Each box's least x, least y, greatest x and greatest y in turn. */
  readonly boxes: Float64Array;
}

/** How far apart two boxes may be in x and in y, if the first lies between these two y. */
export type Margins = (minY: number, maxY: number) => { readonly dx: number; readonly dy: number };

type Visit = (one: number, other: number) => void;

function boxAround(boxes: Float64Array, group: readonly number[]): Record<'minX' | 'minY' | 'maxX' | 'maxY', number> {
  const around = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (const box of group) {
    around.minX = Math.min(around.minX, boxes[4 * box]);
    around.minY = Math.min(around.minY, boxes[4 * box + 1]);
    around.maxX = Math.max(around.maxX, boxes[4 * box + 2]);
    around.maxY = Math.max(around.maxY, boxes[4 * box + 3]);
  }
  return around;
}

function visitFound(
  boxes: Float64Array,
  one: number,
  found: readonly number[],
  { dx, dy }: ReturnType<Margins>,
  visit: Visit,
): void {
  const left = boxes[4 * one] - dx;
  const bottom = boxes[4 * one + 1] - dy;
  const right = boxes[4 * one + 2] + dx;
  const top = boxes[4 * one + 3] + dy;
  for (let next = 0; next < found.length; next++) {
    const at = 4 * found[next];
    // Each test alone is a toss-up, so one branch on all four is quicker than a branch on each.
    const isClose =
      +(boxes[at] <= right) & +(boxes[at + 1] <= top) & +(boxes[at + 2] >= left) & +(boxes[at + 3] >= bottom);
    if (isClose) visit(one, found[next]);
  }
}

/** Visits each pair in both orders, and each box with itself. Gives up and returns false if there are too many. */
export function visitCloseBoxes({ tree, boxes }: BoxTree, marginsAt: Margins, visit: Visit): boolean {
  // The tree lists its boxes leaf by leaf, so those that follow each other lie together. A short leaf comes first.
  const order = tree.search(-Infinity, -Infinity, Infinity, Infinity);
  let allowance = MOST_FOUND * Math.ceil(order.length / GROUP_SIZE);
  for (let end = order.length; end > 0; end -= GROUP_SIZE) {
    const group = order.slice(Math.max(0, end - GROUP_SIZE), end);
    const { minX, minY, maxX, maxY } = boxAround(boxes, group);
    const margins = marginsAt(minY, maxY);
    const { dx, dy } = margins;
    const found = tree.search(minX - dx, minY - dy, maxX + dx, maxY + dy);
    if ((allowance -= found.length) < 0) return false;
    for (const one of group) visitFound(boxes, one, found, margins, visit);
  }
  return true;
}
