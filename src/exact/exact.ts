/** The exact method: shrinks each piece, and works on all in turns so that a hard one cannot starve the others. */
import type { EdgeArrays } from '../graph/graph.js';
import type { Attempt, Task } from '../model/task.js';
import { combinePieces } from '../reduce/combine.js';
import { shrink } from '../reduce/contract.js';
import type { Piece, Split } from '../reduce/split.js';
import { CostGrid } from './cost-grid.js';
import { district } from './district.js';
import { Incumbent } from './incumbent.js';
import { solvePiece } from './solve-piece.js';

interface Job {
  readonly piece: Piece;
  readonly incumbent: Incumbent;
  readonly task: Task;
}

function* prepare(given: Piece): Task<Job> {
  const { problem } = given;
  const isDirect = given.terminals.length <= 2 && problem !== 'flexible';
  // Bridges between the terminals may have kept the whole network from being cut down.
  const near = isDirect ? given : yield* district(given);
  yield;
  const piece = isDirect ? given : { ...shrink(near, problem), problem };
  const incumbent = new Incumbent(piece.graph, new CostGrid(near.graph.cost));
  return { piece, incumbent, task: solvePiece(piece, incumbent) };
}

export function exactMethod(network: EdgeArrays, split: Split): Attempt {
  const jobs: Job[] = [];

  function* work(): Task {
    try {
      for (const piece of split.pieces) {
        jobs.push(yield* prepare(piece));
        yield;
      }
      // Iterating a set also visits what is put back at its end.
      const running = new Set(jobs);
      for (const job of running) {
        const step = job.task.next();
        running.delete(job);
        if (step.done) continue;
        running.add(job);
        yield step.value;
      }
    } finally {
      for (const { task } of jobs) task.return();
    }
  }

  return { task: work(), ...combinePieces(network, split, jobs, ({ incumbent }) => incumbent) };
}
