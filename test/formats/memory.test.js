import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseDesign, parseNetwork, parseSites } from '../../dist/index.js';
import { runScript, workspace } from '../support/command.js';
import { completeGraph, hugeNetwork } from '../support/faults.js';
import { geoJson, SAMPLES, streetGrid, workbook } from '../support/samples.js';

const GUARDED = { skip: !process.getBuiltinModule };

/** Reads the files in turn in one process with a small heap, and tells how each ended. */
async function readAll(t, contents, setUp = '') {
  const { path } = workspace(t, { ...contents });
  const script = `import { readNetwork } from './dist/node.js'; ${setUp};
    for (const path of process.argv.slice(1)) console.log(await readNetwork(path).then(() => 'read', (e) => e.code));`;
  const { stdout, stderr } = await runScript(script, ['--max-old-space-size=32'], Object.keys(contents).map(path));
  assert.equal(stderr, '');
  return stdout.trim().split('\n');
}

const [small, large] = [30, 270].map(streetGrid);

test('in every format, what would fill the heap is refused, and a file that fits is then read', GUARDED, async (t) => {
  const middling = streetGrid(150);
  const isTerse = ({ format }) => ['csv', 'stp', 'pbf', 'dimacs'].includes(format);
  const samples = Object.values(SAMPLES);
  const contents = await Promise.all(
    samples.flatMap((sample) => [sample.write(isTerse(sample) ? large : middling), sample.write(small)]),
  );
  assert.deepEqual(
    await readAll(t, contents),
    samples.flatMap(() => ['too-large', 'read']),
  );
});

test('odd content, and short files that make much of little, are refused beforehand', GUARDED, async (t) => {
  const contents = [
    'x'.repeat(40e6),
    'Š'.padEnd(18e6),
    `[${'{},'.repeat(1e6)}{}]`,
    `[[${'NaN,'.repeat(1e6)}1]]`,
    'a,b,1\r\n'.repeat(1e6),
    'a  b  1\n'.repeat(1e6),
    `p edge 2 1\n${'c c\n'.repeat(1e6)}`,
    completeGraph(2000),
    workbook({ Links: [['a', 'b'], ...Array(1e6).fill([]), [1, 2, 3]] }),
  ];
  assert.deepEqual(await readAll(t, contents), Array(contents.length).fill('too-large'));
});

test('a program that has filled most of its heap can still read what fits', GUARDED, async (t) => {
  const hoard = 'globalThis.hoard = Array.from({ length: 16 }, () => new Array(2 ** 17).fill(0))';
  const contents = [SAMPLES.CSV.write(streetGrid(50)), hugeNetwork().slice(0, 5e5)];
  assert.deepEqual(await readAll(t, contents, hoard), ['read', 'too-large']);
});

test('sizeLimit counts unpacked bytes, in every format and every reader', async () => {
  const tooLarge = { code: 'too-large', message: /^input: .*sizeLimit/ };
  for (const [name, { write }] of Object.entries(SAMPLES)) {
    const content = await write(small);
    const isPacked = ['CSV, gzip', 'xlsx', 'OSM PBF', 'KMZ'].includes(name);
    await assert.rejects(parseNetwork(content, { sizeLimit: content.length - Number(!isPacked) }), tooLarge, name);
    const unpacked = name === 'KMZ' ? SAMPLES.KML.write(small).length : 20 * content.length;
    const { network } = await parseNetwork(content, { sizeLimit: isPacked ? unpacked : content.length });
    assert.equal(network.edges.length, small.edges.length, name);
  }
  const [long, options] = ['a\n'.repeat(9), { sizeLimit: 10 }];
  await assert.rejects(parseSites(long, { edges: [] }, options), tooLarge);
  await assert.rejects(parseDesign(long, options), tooLarge);
  await assert.rejects(parseNetwork('a,b,1', { ...options, nodes: { content: long, name: 'input' } }), tooLarge);
  await assert.rejects(parseNetwork('a,b,1', { sizeLimit: '10' }), { code: 'invalid-option' });

  const fan = Array.from({ length: 40 }, (_, line) => [
    [0, line / 1e3],
    [0.04, ((line * 17) % 40) / 1e3],
  ]);
  await assert.rejects(parseNetwork(geoJson(fan), { sizeLimit: geoJson(fan).length }), tooLarge);
});

test("where Node's measures are missing, reading goes on without them", async (t) => {
  const { path } = workspace(t, { grid: SAMPLES.GeoJSON.write(small) });
  const script = `delete process.getBuiltinModule;
    const { readNetwork } = await import('./dist/node.js');
    console.log((await readNetwork(process.argv[1])).network.edges.length);`;
  const { stdout } = await runScript(script, [], [path('grid')]);
  assert.equal(Number(stdout), small.edges.length);
});
