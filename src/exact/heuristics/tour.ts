/** A short round trip through the terminals, by their distances alone: farthest insertion, then 2-opt and Or-opt moves. */
import type { Task } from '../../model/task.js';

type Lengths = readonly Float64Array[];

/** Or-opt moves runs of up to this many terminals. */
const LONGEST_RUN = 3;
/** A move must gain this share of what it removes, so that rounding cannot make moves go round in circles. */
const LEAST_GAIN = 1e-9;

function* farthestInsertion(length: Lengths): Task<number[]> {
  const tour = [0];
  const nearest = length[0].slice();
  const outside = new Set([...length.keys()].slice(1));
  while (outside.size > 0) {
    const next = [...outside].reduce((far, other) => (nearest[other] > nearest[far] ? other : far));
    const detours = tour.map((a, i) => {
      const b = tour[(i + 1) % tour.length];
      return length[a][next] + length[next][b] - length[a][b];
    });
    tour.splice(detours.indexOf(Math.min(...detours)) + 1, 0, next);
    outside.delete(next);
    for (const other of outside) nearest[other] = Math.min(nearest[other], length[next][other]);
    yield;
  }
  return tour;
}

/** Makes one improving move that breaks the tour between its last terminal and its first. Says whether it did. */
function improveAtSeam(tour: number[], length: Lengths): boolean {
  const gains = (added: number, removed: number): boolean => added < removed * (1 - LEAST_GAIN);
  const [first, last] = [tour[0], tour[tour.length - 1]];
  for (let cut = 2; cut < tour.length; cut++) {
    const [a, b] = [tour[cut - 1], tour[cut]];
    const removed = length[last][first] + length[a][b];
    if (gains(length[last][a] + length[first][b], removed)) {
      tour.unshift(...tour.splice(0, cut).reverse());
      return true;
    }
    for (let run = 1; run <= LONGEST_RUN && run < cut; run++) {
      const [end, after] = [tour[run - 1], tour[run]];
      const forward = length[a][first] + length[end][b];
      const backward = length[a][end] + length[first][b];
      if (!gains(length[last][after] + Math.min(forward, backward), removed + length[end][after])) continue;
      const moved = tour.splice(0, run);
      tour.splice(cut - run, 0, ...(forward <= backward ? moved : moved.reverse()));
      return true;
    }
  }
  return false;
}

/** `lengths` is by two terminals, and may hold Infinity. */
export function* shortTour(lengths: Lengths): Task<number[]> {
  const longest = lengths.reduce(
    (most, row) => row.reduce((m, each) => (each < Infinity ? Math.max(m, each) : m), most),
    0,
  );
  const impassable = (longest || 1) * lengths.length;
  const length = lengths.map((row) => row.map((each) => Math.min(each, impassable)));
  const tour = yield* farthestInsertion(length);
  for (let calm = 0; calm < tour.length; calm++) {
    if (improveAtSeam(tour, length)) calm = -1;
    else tour.push(...tour.splice(0, 1));
    yield;
  }
  return tour;
}
