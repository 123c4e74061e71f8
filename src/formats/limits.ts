/** How much a file may hold. Each limit is far above real use, and is checked before the memory is spent. */

/** Of a file, packed or unpacked. Just under the longest string that Node can hold. */
export const MOST_BYTES = 500_000_000;
export const MOST_EDGES = 10_000_000;
/** The vertices of a map's lines. Just under the most entries that a `Map` can hold. */
export const MOST_VERTICES = 16_000_000;
/** Brackets or elements inside each other. Real files need fewer than ten. */
export const MOST_NESTING = 100;
/** A file may declare this many nodes that no edge could touch. More is a damaged count, and would waste memory. */
export const MOST_LONE_NODES = 100_000;
/** Rows times columns, over all sheets of a workbook. Excel's last row, with 50 columns. */
export const MOST_CELLS = 50 * 2 ** 20;
/** Pairs of segments that cross. A map has few for its size; a tangle of straight lines has their number squared. */
export const MOST_CROSSINGS = 1_000_000;
