/** Places the few nodes that lack coordinates among their neighbours. */
import type { Network } from '../../model/network.js';
import { boxAround, longerSide, type Point } from '../geometry.js';

/** Enough for a chain of a dozen such nodes to straighten. */
const ROUNDS = 100;
/** A guess is set off by this fraction of the map, so that it does not hide under an only neighbour. */
const NUDGE = 0.004;
/** Turning by this many radians for each node never repeats a direction. */
const GOLDEN_ANGLE = 2.39996;

/** Positions for `missing`, by id. */
export function guessPositions(
  { edges }: Network,
  known: ReadonlyMap<string, Point>,
  missing: readonly string[],
): Map<string, Point> {
  if (missing.length === 0) return new Map();
  const neighbours = new Map(missing.map((id): [string, string[]] => [id, []]));
  for (const { source, target } of edges) {
    neighbours.get(String(source))?.push(String(target));
    neighbours.get(String(target))?.push(String(source));
  }
  const guesses = new Map<string, Point>();
  for (let round = 0; round < ROUNDS; round++) {
    for (const [id, others] of neighbours) {
      const points = others.map((other) => known.get(other) ?? guesses.get(other)).filter((at) => at !== undefined);
      const mean = (axis: 0 | 1): number => points.reduce((sum, at) => sum + at[axis], 0) / points.length;
      if (points.length > 0) guesses.set(id, [mean(0), mean(1)]);
    }
  }
  const box = boxAround(known.values());
  const nudge = NUDGE * (longerSide(box) || 1);
  return new Map(
    missing.map((id, index) => {
      const [x, y] = guesses.get(id) ?? [box.left, box.bottom];
      return [id, [x + nudge * Math.cos(index * GOLDEN_ANGLE), y + nudge * Math.sin(index * GOLDEN_ANGLE)]];
    }),
  );
}
