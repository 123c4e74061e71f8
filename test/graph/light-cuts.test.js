import assert from 'node:assert/strict';
import { test } from 'node:test';
import { lightCuts } from '../../dist/graph/light-cuts.js';
import { between, pick, seededRandom, shuffled } from '../support/random.js';

test('light cuts are light, and one is found whenever brute force finds one', () => {
  const counts = [0, 0];
  for (let seed = 0; seed < 1500; seed++) {
    const random = seededRandom(seed);
    const size = between(random, 2, 9);
    const nodes = [...Array(size).keys()];
    const hyperedges = Array.from({ length: between(random, size, 3 * size) }, () => ({
      members: shuffled(random, nodes).slice(0, pick(random, [1, 2, 2, 2, 2, 3, 4])),
      weight: pick(random, [0, 0.25, 0.5, 0.5, 1, 1]),
    }));
    const weigh = (isInside) =>
      hyperedges.reduce(
        (sum, { members, weight }) => sum + (members.some(isInside) && !members.every(isInside) ? weight : 0),
        0,
      );
    let lightest = Infinity;
    for (let set = 1; set < 2 ** (size - 1); set++)
      lightest = Math.min(
        lightest,
        weigh((node) => (set >> node) & 1),
      );

    const limit = lightest + pick(random, [0, 0.1]) || 0.1;
    const cuts = lightCuts(size + 1, nodes, hyperedges, limit);
    assert.equal(cuts.length > 0, lightest < limit, `seed ${seed}`);
    for (const cut of cuts) assert.ok(cut.length < size && weigh((node) => cut.includes(node)) < limit, `seed ${seed}`);
    counts[+(cuts.length > 0)]++;
  }
  assert.ok(Math.min(...counts) > 400);
});
