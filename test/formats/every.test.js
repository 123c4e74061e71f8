/** What holds for every reader: the same grid comes out, and damage never gives a crash. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import {
  formatGeoJson,
  formatGraphml,
  formatGeoPackage,
  formatKml,
  formatNodeLink,
  formatShapefile,
  inspect,
  parseDesign,
  parseNetwork,
  parseSites,
  planNetwork,
  solve,
  verify,
} from '../../dist/index.js';
import { between, pick, seededRandom, shuffled } from '../support/random.js';
import { SAMPLES, streetGrid, workbook } from '../support/samples.js';

const GRID = streetGrid(3);
const ROUNDS = 120;
/** Six blocks northwards and six eastwards, each a thousandth of a degree, at 50 degrees north. */
const GRID_METRES = 6 * 111.195 * (1 + Math.cos((50.001 * Math.PI) / 180));
const STRAY_BYTES = [...Buffer.from('"<>[]{}(),:&/\n -.09e\0\x7f\x80\xff', 'latin1')];

const MUTATIONS = {
  'cut off': (random, bytes) => bytes.subarray(0, between(random, 0, bytes.length - 1)),
  shuffled(random, bytes) {
    const pieces = bytes.toString('latin1').split(pick(random, [/(?<=\n)/, /(?<=[,>])/, /(?<= )/]));
    const start = between(random, 0, pieces.length - 1);
    const run = shuffled(random, pieces.slice(start, start + between(random, 2, 12)));
    return Buffer.from(pieces.toSpliced(start, run.length, ...run).join(''), 'latin1');
  },
  corrupted(random, bytes) {
    let changed = bytes;
    for (let changes = between(random, 1, 3); changes > 0; changes--) {
      const byte = random() < 0.7 ? pick(random, STRAY_BYTES) : between(random, 0, 255);
      const at = between(random, 0, changed.length);
      const rest = changed.subarray(at + pick(random, [0, 1, 1, 1, 9]));
      changed = Buffer.concat([changed.subarray(0, at), Buffer.of(byte), rest]);
    }
    return changed;
  },
};

function testDamage(name, content, read) {
  test(`${name} that is cut off, shuffled or corrupted is read, or refused in one line`, async () => {
    await read(Buffer.from(content));
    const random = seededRandom(7);
    let refusals = 0;
    for (const [kind, mutate] of Object.entries(MUTATIONS)) {
      for (let round = 0; round < ROUNDS; round++) {
        const bytes = mutate(random, Buffer.from(content));
        await read(bytes).catch((error) => {
          const context = `${kind}: ${JSON.stringify(bytes.toString('latin1'))}: ${error.stack}`;
          assert.equal(error.name, 'InputError', context);
          assert.match(error.message, /^\P{Cc}+$/u, context);
          refusals++;
        });
      }
    }
    assert.ok(refusals > 0);
  });
}

/** Whatever a reader accepts must be a valid network, and whatever it refuses must name the file. */
async function readAndCheck(bytes, options) {
  const { network } = await parseNetwork(bytes, options).catch((error) => {
    assert.match(error.message, /^(input|nodes)[,:]/, error.stack);
    throw error;
  });
  assert.doesNotThrow(() => inspect(network));
}

for (const [name, { format, hasCosts, write }] of Object.entries(SAMPLES)) {
  test(`${name} is told from its content, with or without gzip, and gives the grid`, async () => {
    const plain = Buffer.from(await write(GRID));
    for (const content of name.includes('gzip') ? [plain] : [plain, gzipSync(plain)]) {
      const file = await parseNetwork(content);
      const { nodeCount, edgeCount, totalCost, bridges } = inspect(file.network);
      assert.deepEqual([file.format, nodeCount, edgeCount, bridges, file.warnings], [format, 9, 12, [], []]);
      const expected = hasCosts ? GRID.edges.reduce((sum, { cost }) => sum + cost, 0) : GRID_METRES;
      assert.ok(Math.abs(totalCost - expected) < 0.1, `${totalCost}, not ${expected}`);
    }
  });
  testDamage(name, await write(GRID), readAndCheck);
}

const MAP = SAMPLES.GeoJSON.write(GRID);
const { network: streets } = await parseNetwork(MAP);
const point = (name, ...coordinates) => ({ properties: { name }, geometry: { type: 'Point', coordinates } });
const place = async (bytes) => planNetwork(streets, await parseSites(bytes, streets));

testDamage('a matrix', 'km,a,b,c\na,0,3.5,\nb,3.5,0,4\nc,,4,0\n', readAndCheck);
testDamage('a table of rates', 'A End,Z End,km,Cost ($/km)\na,b,2,$3.50\nb,c,1,"$1,200"\n', readAndCheck);
testDamage("NetworkX's edge list", "a b {'weight': 3, 'k': [1, 'x']}\nb c {'weight': 4.5}\n", readAndCheck);
testDamage('TNTP', '<NUMBER OF LINKS> 2\n<END OF METADATA>\n~ a b c length ;\n1 2 9 3 ;\n2 3 9 4 ;\n', readAndCheck);
testDamage('a map to be mended', MAP, (bytes) => readAndCheck(bytes, { snap: 30, joinCrossings: true }));
testDamage('a node table', 'id,label,lon,lat\na,Mill,10,50\nb,"Ford, old",10.1,50.1\n', (content) =>
  readAndCheck('source,target\na,b\n', { nodes: { content } }),
);
testDamage('a table of sites', 'name;lat;lon\nMill;50,0001;10,0005\nFord;50,002;10,0012\n', place);
testDamage(
  'a workbook of sites',
  workbook({
    Sites: [
      ['name', 'x', 'y'],
      ['Mill', 10.0005, 50.0001],
    ],
  }),
  place,
);
testDamage(
  'GeoJSON of sites',
  JSON.stringify({ features: [point('Mill', 10.0005, 50.0001), point('Ford', 10.002, 50.002)] }),
  place,
);

const result = await solve(streets, { terminals: ['n1', 'n2'] });
for (const format of [formatGeoJson, formatGraphml, formatNodeLink, formatKml, formatGeoPackage, formatShapefile]) {
  testDamage(`a design from ${format.name}`, await format(streets, result), async (bytes) =>
    verify(streets, (await parseDesign(bytes)).design),
  );
}
