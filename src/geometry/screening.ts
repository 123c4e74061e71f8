/**
 * Rules out, in one pass over a map, nearly all of the segments and ends that the checks would search around in vain.
 * It may let too much through, but never too little, so the checks find just what they would without it.
 */
import { pathsOf, type LineWork } from './line-work.js';
import { indexSegments, type SegmentIndex } from './segment-index.js';
import { meeting, shareVertex, type SegmentEnds } from './segment-pairs.js';

export interface Screening extends SegmentEnds {
  /** Of the lines' paths. */
  readonly index: SegmentIndex;
  /** By segment: 0 if it meets no later segment but at a shared vertex. */
  readonly mayCross: Uint8Array;
  /** By the vertex at a line's end: 0 if no segment but its own is within the reach that was screened for. */
  readonly mayTouch: Uint8Array;
}

/** There must be a line. */
export function screen(work: LineWork, reach: number): Screening {
  const { points, lines, ruler } = work;
  const index = indexSegments(ruler, pathsOf(work));
  const { pathOf, startOf } = index;
  const from = pathOf.map((line, segment) => lines[line].vertices[startOf[segment]]);
  const to = pathOf.map((line, segment) => lines[line].vertices[startOf[segment] + 1]);
  const screening = { index, from, to, mayCross: new Uint8Array(from.length), mayTouch: new Uint8Array(points.length) };
  const { mayCross, mayTouch } = screening;

  const tryEnd = (end: number, other: number): void => {
    if (end !== from[other] && end !== to[other] && index.mayBeWithin(points[end], reach, other)) mayTouch[end] = 1;
  };
  const isComplete = index.visitClosePairs(reach, (one, other) => {
    if (startOf[one] === 0) tryEnd(from[one], other);
    if (one + 1 === pathOf.length || startOf[one + 1] === 0) tryEnd(to[one], other);
    if (other <= one || shareVertex(screening, one, other)) return;
    if (meeting(points[from[one]], points[to[one]], points[from[other]], points[to[other]])) mayCross[one] = 1;
  });
  if (!isComplete) for (const marks of [mayCross, mayTouch]) marks.fill(1);
  return screening;
}
