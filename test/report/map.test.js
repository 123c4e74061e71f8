import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseNetwork, planNetwork, solve } from '../../dist/index.js';
import { makeAtlas } from '../../dist/report/atlas/atlas.js';
import { toWorld } from '../../dist/report/atlas/georeference.js';
import { makeBackdrop } from '../../dist/report/backdrop.js';
import { backgroundFor } from '../../dist/report/background.js';
import { contains, distance, overlap, unpackLine } from '../../dist/report/geometry.js';
import { placeLabels } from '../../dist/report/picture/labels.js';
import { overlayOf } from '../../dist/report/picture/overlay.js';
import { SHAPES } from '../../dist/report/picture/styles.js';
import { formatSvg } from '../../dist/report/picture/svg.js';
import { provenanceOf } from '../../dist/report/provenance.js';
import { makeReport } from '../../dist/report/report.js';
import { tileSourceOf } from '../../dist/report/tile-source.js';
import { assertBadInput, workspace } from '../support/command.js';
import { asOverpass, asXml, degreesAt, extract, square, streets } from '../support/extract.js';
import { seededRandom } from '../support/random.js';
import { geoJson } from '../support/samples.js';

const TILES = 'https://tiles.example.org/{z}/{x}/{y}.png';
const coast = (...places) => ({ tags: { natural: 'coastline' }, places });
const water = (...members) => ({ tags: { type: 'multipolygon', natural: 'water' }, members });

/** Gives the kinds that are drawn, and what is on top at a place. */
async function sceneryOf(ways, relations) {
  const { network, scenery } = await parseNetwork(asXml(extract([...ways, ...streets(6)], relations)), {
    scenery: true,
  });
  const atlas = makeAtlas(network);
  const patches = makeBackdrop(network, atlas, scenery).scenery;
  const covers = ({ kind, lines }, [x, y]) => {
    const sides = lines.map(unpackLine).flatMap((ring) => ring.slice(1).map((end, at) => [ring[at], end]));
    const crossed = sides.filter(
      ([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]),
    );
    return kind !== 'river' && crossed.length % 2 === 1;
  };
  const at = (...place) => patches.findLast((patch) => covers(patch, atlas.point(degreesAt(place))))?.kind ?? 'land';
  return { kinds: patches.map(({ kind }) => kind), at };
}

async function reportOn(content, places, { diggable, ...options } = {}) {
  const file = await parseNetwork(content, { scenery: true });
  const sites = places.map(([x, y], at) => ({ name: `Site ${at}`, x, y }));
  const { network, terminals } = await planNetwork(file.network, { sites, diggable });
  return makeReport('town', { ...file, network }, [{ result: await solve(network, { terminals, ...options }) }]);
}

test('a lake is joined from its pieces, whichever way they run, and keeps its island', async () => {
  const lake = square(7, 0, 3);
  const ways = [lake.slice(0, 3), lake.slice(2).reverse(), square(8, 1, 1)].map((places) => ({ places }));
  const { at } = await sceneryOf(ways, [water(1, 2, 3)]);
  assert.deepEqual([at(7.5, 1.5), at(8.5, 1.5), at(6.5, 1.5)], ['water', 'land', 'land']);
});

test('a river that the extract cuts is filled between its banks, and one bank alone is a line', async () => {
  const banks = [2.2, 2.8].map((y) => ({
    places: [
      [-1, y],
      [3, y + 0.1],
      [7, y],
    ],
  }));
  const { at } = await sceneryOf(banks, [water(1, 2, 999)]);
  assert.deepEqual([at(1, 2.5), at(5, 2.5), at(3, 3.5)], ['water', 'water', 'land']);
  assert.deepEqual((await sceneryOf(banks, [water(1, 999)])).kinds, ['river']);
});

test('the sea lies to the right of the coast, within the extract, and never over the town', async () => {
  const bay = [
    coast([6.2, 3], [6.2, 8]),
    coast([6.1, -2], [5.5, 0.5], [6.2, 0.8], [6.2, 3]),
    coast(...square(7, 3, 1)),
  ];
  const { at } = await sceneryOf(bay);
  assert.deepEqual([at(5.9, 0.4), at(6.3, 5), at(3, 3.5), at(7.5, 0)], ['water', 'water', 'land', 'beyond']);
  assert.deepEqual((await sceneryOf([coast([6.2, 8], [6.2, -2])])).kinds, ['river']);
  const isle = await sceneryOf([coast([-0.1, -0.1], [3, -0.3], [6.1, -0.1], [6.1, 6.1], [-0.1, 6.1], [-0.1, -0.1])]);
  assert.deepEqual([isle.at(0.2, -0.25), isle.at(3, 3.5)], ['water', 'land']);
});

test('a picture has road classes, scenery, street names, and sites that are not fully protected', async () => {
  const ways = [
    ...streets(6),
    {
      tags: { highway: 'service' },
      places: [
        [4, 4],
        [4.5, 4.5],
      ],
    },
    {
      tags: { highway: 'motorway' },
      places: [
        [0, 2.5],
        [6, 2.5],
      ],
    },
    { tags: { leisure: 'park' }, places: square(1.1, 1.1, 0.8) },
  ];
  const sites = [
    [0, 0],
    [4, 0],
    [0, 4],
    [4.5, 4.5],
  ].map(degreesAt);
  const report = await reportOn(asXml(extract(ways)), sites, { bestEffort: true, diggable: true });
  const svg = formatSvg(report);
  const legend = [
    'Main road',
    'Street',
    'Path or service road',
    'Motorway, not a candidate',
    'Park or wood',
    'Site not fully protected',
  ];
  for (const text of [...legend, 'Row 0', 'Lane 0']) assert.ok(svg.includes(`>${text}<`), text);
  assert.ok(!svg.includes('>Row 6<'), 'only the streets of the design are named');
  assert.match(svg, /© OpenStreetMap contributors/);
  const { pins } = overlayOf(report.drawings[0]);
  assert.deepEqual(
    pins.filter(({ shape }) => shape === SHAPES.exposed),
    [pins.at(-1)],
  );
  assert.equal(pins.at(-1).text, 'Site 3');
  const across = [...svg.matchAll(/translate\(([\d.]+) [\d.]+\) scale\(1\)[^>]*><title>Site/g)].map(([, x]) =>
    Number(x),
  );
  assert.ok(Math.max(...across) - Math.min(...across) > 750, 'the design fills the view');
});

test('OpenStreetMap is credited on what is made from it, and on nothing else', async () => {
  const line = square(0, 0, 1).map(degreesAt);
  const creditOf = async (content) => provenanceOf('map', await parseNetwork(content)).credit;
  assert.match(await creditOf(asOverpass(extract(streets(1)))), /OpenStreetMap/);
  assert.match(await creditOf(geoJson([[line, { osm_id: 7 }]])), /OpenStreetMap/);
  assert.equal(await creditOf(geoJson([[line, { name: 'Ring' }]])), null);
});

test('the scale bar says metres on a plane in feet, and measures them', async () => {
  const ring = square(1_420_000, 590_000, 3000);
  const svg = formatSvg(await reportOn(geoJson([ring], { crs: 'EPSG:2248' }), ring.slice(0, 2)));
  const [, metres, pixels] = /class="scale">.*>(\d+) m<.*v5h([\d.]+)/.exec(svg);
  const [from, to] = [...svg.matchAll(/translate\(([\d.]+) [\d.]+\) scale\(1\)[^>]*><title>Site/g)].map(([, x]) => x);
  assert.ok(Math.abs(((to - from) * metres) / pixels - 914.4) < 2);
});

test('no label is near another site, covers a control, or is crossed by a leader', () => {
  const random = seededRandom(1);
  let leaders = 0;
  const gap = ({ left, top, right, bottom }, { at: [x, y], shape }) =>
    distance([x, y], [Math.min(right, Math.max(left, x)), Math.min(bottom, Math.max(top, y))]) - shape.radius;
  const [view, control] = [
    { left: 0, top: 0, right: 1100, bottom: 700 },
    { left: 400, top: 0, right: 700, bottom: 200 },
  ];
  for (let round = 0; round < 20; round++) {
    const pins = Array.from({ length: 18 }, (_, at) => ({
      shape: at % 3 ? SHAPES.site : SHAPES.exposed,
      at: [250 + 600 * random(), 200 + 300 * random()],
      text: `Site ${at}${' Library'.repeat(5 * random())}`,
    }));
    pins[1].at = pins[0].at;
    const labels = placeLabels(pins, [], view, [control]);
    assert.equal(labels.length, pins.length);
    for (const { pin, box, leader } of labels) {
      assert.ok(!overlap(box, control));
      assert.ok(leader || gap(box, pin) < 4);
      for (const other of pins) assert.ok(other === pin || gap(box, other) >= 14);
      for (const other of labels) assert.equal(overlap(box, other.box), other.pin === pin);
      if (!leader) continue;
      leaders++;
      for (let share = 0; share <= 1; share += 0.01) {
        const point = leader[0].map((value, axis) => value + share * (leader[1][axis] - value));
        assert.ok(!labels.some((other) => contains(other.box, point)));
        assert.ok(!pins.some(({ at, shape }) => distance(at, pin.at) > 40 && distance(at, point) < shape.radius));
      }
    }
  }
  assert.ok(leaders > 40);
});

test('a map finds its place on the tiles: in a town, a country, across the date line, and from UTM', async () => {
  const world = ([lon, lat]) => [
    (lon + 180) / 360,
    (1 - Math.log(Math.tan(Math.PI / 4 + (lat * Math.PI) / 360)) / Math.PI) / 2,
  ];
  const cases = [
    [square(-76.6, 39.27, 0.08), undefined, [-76.59, 39.3], 0.1],
    [square(6, 47, 9), undefined, [7, 48], 20],
    [square(179.8, -17, 0.4).map(([x, y]) => [x > 180 ? x - 360 : x, y]), undefined, [-179.9, -16.9], 0.1],
    [square(499_000, -1000, 9000), 'EPSG:32632', [500_000, 0], 0.1, [9, 0]],
  ];
  for (const [ring, crs, position, metres, degrees = position] of cases) {
    const { network } = await parseNetwork(
      geoJson(
        ring.slice(1).map((end, at) => [ring[at], end]),
        { crs },
      ),
    );
    const { georeference } = await backgroundFor(network, { tiles: TILES });
    const [x, y] = toWorld(georeference, makeAtlas(network).point(position));
    assert.ok(4e7 * distance([(x + 1) % 1, y], world(degrees)) < metres, String(position));
  }
});

test('an address of tiles names one host, and needs a map', async (t) => {
  assert.deepEqual(
    tileSourceOf({ tiles: 'http://Tiles.example.org:81/t?z={z}&x={x}&y={y}' }).origin,
    'http://tiles.example.org:81',
  );
  const hosts = ['*', '{z}.example.org', 'a;script-src', 'a"b', 'me:word@example.org', 'example.org:99999'];
  const others = [
    '',
    'example.org/{z}/{x}/{y}',
    TILES.replace('https', 'ftp'),
    TILES.replace('{y}', '1'),
    `${TILES}{r}`,
  ];
  for (const tiles of [...hosts.map((host) => `https://${host}/{z}/{x}/{y}`), ...others])
    assert.throws(() => tileSourceOf({ tiles }), /--tiles must be an address such as/, tiles);
  assert.throws(() => tileSourceOf({ tiles: TILES.replace('tiles', '{s}') }), /takes one host/);
  assert.throws(() => tileSourceOf({ tilesCredit: 'Us' }), /--tiles is needed/);
  const { run } = workspace(t);
  assertBadInput(
    await run(`solve town.csv --terminals Mill,School --tiles ${TILES} -o r.html`),
    /--tiles needs a network in degrees/,
  );
});
