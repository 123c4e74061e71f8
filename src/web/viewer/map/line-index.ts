/** Finds the backdrop's lines by place. */
import Flatbush from 'flatbush';
import { boxOfPoints, type Backdrop } from '../../../report/backdrop.js';
import type { Box } from '../../../report/geometry.js';

/** Gives the lines whose boxes meet a box. */
export type LineIndex = (box: Box) => number[];

export function indexLines(backdrop: Backdrop): LineIndex {
  const lineCount = backdrop.lineEdge.length;
  if (lineCount === 0) return () => [];
  const tree = new Flatbush(lineCount);
  for (let line = 0; line < lineCount; line++) {
    const { left, top, right, bottom } = boxOfPoints(backdrop, backdrop.lineStart[line], backdrop.lineStart[line + 1]);
    tree.add(left, top, right, bottom);
  }
  tree.finish();
  return ({ left, top, right, bottom }) => tree.search(left, top, right, bottom);
}
