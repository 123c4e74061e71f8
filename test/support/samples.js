/** One invented street grid, written in every format that survnet reads. The readers' benchmark uses these too. */
import { deflateSync, gzipSync } from 'node:zlib';
import { PbfWriter } from 'pbf';
import { dbf, DEGREES_PRJ, geoPackage, kml, placemark, shp, zip } from './gis.js';

/** Blocks are a thousandth of a degree wide and high. */
export function streetGrid(side) {
  const nodes = Array.from({ length: side * side }, (_, index) => ({
    id: index + 1,
    label: `Corner ${index + 1}`,
    lon: (10_000 + (index % side)) / 1000,
    lat: (50_000 + Math.floor(index / side)) / 1000,
  }));
  const edges = nodes.flatMap((from, index) =>
    [(index + 1) % side > 0 && nodes[index + 1], nodes[index + side]]
      .filter(Boolean)
      .map((to) => ({ from, to, source: from.id, target: to.id, cost: 1 + ((from.id * 7 + to.id) % 9) })),
  );
  return { nodes, edges };
}

const lines = (items, write) => items.map((item, index) => `${write(item, index + 1)}\n`).join('');

/** `sheets` has rows of cells by title. A null is an empty cell. */
export function workbook(sheets) {
  const cell = (value, place) => {
    if (value === null) return '';
    if (typeof value === 'string') return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
    return `<c r="${place}"${typeof value === 'boolean' ? ' t="b"' : ''}><v>${Number(value)}</v></c>`;
  };
  const row = (cells, number) =>
    cells.length === 0
      ? ''
      : `<row r="${number}">${cells.map((value, at) => cell(value, 'ABCDEFGH'[at] + number)).join('')}</row>`;
  const schemas = 'http://schemas.openxmlformats.org';
  const [main, relations] = [`${schemas}/spreadsheetml/2006/main`, `${schemas}/officeDocument/2006/relationships`];
  const titles = Object.keys(sheets);
  const parts = {
    'xl/workbook.xml': `<workbook xmlns="${main}" xmlns:r="${relations}"><sheets>${lines(titles, (title, n) => `<sheet name="${title}" sheetId="${n}" r:id="r${n}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="${schemas}/package/2006/relationships">${lines(titles, (_, n) => `<Relationship Id="r${n}" Type="${relations}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
  };
  titles.forEach((title, index) => {
    parts[`xl/worksheets/sheet${index + 1}.xml`] =
      `<worksheet xmlns="${main}"><sheetData>${lines(sheets[title], row)}</sheetData></worksheet>`;
  });
  return zip(parts);
}

export function message(write) {
  const writer = new PbfWriter();
  write(writer);
  return writer.finish();
}

export function pbfBlock(type, data, isPacked) {
  const blob = message((out) => out.writeBytesField(isPacked ? 3 : 1, isPacked ? deflateSync(data) : data));
  const header = message((out) => {
    out.writeStringField(1, type);
    out.writeVarintField(3, blob.length);
  });
  return Buffer.concat([Buffer.from([0, 0, 0, header.length]), header, blob]);
}

const BLOCK_ITEMS = 8000;

function osmPbf({ nodes, edges }, isPacked) {
  const deltas = (values) => values.map((value, at) => value - (values[at - 1] ?? 0));
  const blocks = (items, writeGroup) =>
    Array.from({ length: Math.ceil(items.length / BLOCK_ITEMS) }, (_, block) => {
      const first = block * BLOCK_ITEMS;
      const data = message((out) => {
        out.writeMessage(1, () => ['', 'highway', 'residential'].forEach((text) => out.writeStringField(1, text)));
        out.writeMessage(2, () => writeGroup(out, items.slice(first, first + BLOCK_ITEMS), first));
      });
      return pbfBlock('OSMData', data, isPacked);
    });
  const denseNodes = (out, some) =>
    out.writeMessage(2, () => {
      out.writePackedSVarint(1, deltas(some.map(({ id }) => id)));
      out.writePackedSVarint(8, deltas(some.map(({ lat }) => Math.round(lat * 1e7))));
      out.writePackedSVarint(9, deltas(some.map(({ lon }) => Math.round(lon * 1e7))));
    });
  const ways = (out, some, first) =>
    some.forEach(({ source, target }, index) =>
      out.writeMessage(3, () => {
        out.writeVarintField(1, first + index + 1);
        out.writePackedVarint(2, [1]);
        out.writePackedVarint(3, [2]);
        out.writePackedSVarint(8, deltas([source, target]));
      }),
    );
  const header = pbfBlock(
    'OSMHeader',
    message((out) => out.writeStringField(4, 'DenseNodes')),
    isPacked,
  );
  return Buffer.concat([header, ...blocks(nodes, denseNodes), ...blocks(edges, ways)]);
}

/** Each line is an array of positions, or `[positions, properties]`. */
export function geoJson(drawn, members = {}) {
  const features = drawn.map((line) => {
    const [coordinates, properties] = Array.isArray(line[0][0]) ? line : [line, {}];
    return { type: 'Feature', properties, geometry: { type: 'LineString', coordinates } };
  });
  return JSON.stringify({ type: 'FeatureCollection', ...members, features });
}

const csv = ({ edges }) => `source,target,cost\n${lines(edges, (e) => `${e.source},${e.target},${e.cost}`)}`;

const courses = ({ edges }) => edges.map((e) => [e.from, e.to].map(({ lon, lat }) => [lon, lat]));
const streetsKml = (grid) =>
  kml(
    courses(grid)
      .map((course) => placemark(course, '<name>Street</name>'))
      .join(''),
  );

/** By name: the format that it must be read as, whether the file holds the costs, and how to write it. */
export const SAMPLES = {
  CSV: { format: 'csv', hasCosts: true, write: csv },
  'CSV, gzip': { format: 'csv', hasCosts: true, write: (grid) => gzipSync(csv(grid)) },
  xlsx: {
    format: 'xlsx',
    hasCosts: true,
    write: ({ nodes, edges }) =>
      workbook({
        Nodes: [['id', 'label', 'lon', 'lat'], ...nodes.map(Object.values)],
        Links: [['from', 'to', 'cost'], ...edges.map((e) => [e.source, e.target, e.cost])],
      }),
  },
  GeoJSON: {
    format: 'geojson',
    write: ({ edges }) =>
      geoJson(edges.map((e) => [[e.from, e.to].map(({ lon, lat }) => [lon, lat]), { highway: 'residential' }])),
  },
  'GeoJSON Lines': {
    format: 'geojsonl',
    write: (grid) =>
      lines(courses(grid), (coordinates) =>
        JSON.stringify({ type: 'Feature', properties: {}, geometry: { type: 'LineString', coordinates } }),
      ),
  },
  'Esri JSON': {
    format: 'esrijson',
    write: (grid) =>
      JSON.stringify({
        spatialReference: { wkid: 4326 },
        features: courses(grid).map((path) => ({ attributes: {}, geometry: { paths: [path] } })),
      }),
  },
  'CSV with WKT': {
    format: 'csv',
    write: (grid) =>
      `name,WKT\n${lines(courses(grid), ([a, b]) => `Street,"SRID=4326;LINESTRING (${a.join(' ')},${b.join(' ')})"`)}`,
  },
  KML: { format: 'kml', write: streetsKml },
  KMZ: { format: 'kmz', write: (grid) => zip({ 'doc.kml': streetsKml(grid) }) },
  GeoPackage: {
    format: 'gpkg',
    write: (grid) => geoPackage({ streets: { rows: courses(grid).map((course) => [course, 'Street']) } }),
  },
  Shapefile: {
    format: 'shapefile',
    write: (grid) =>
      zip(
        {
          'a.shp': shp(
            3,
            courses(grid).map((course) => [course]),
          ),
          'a.dbf': dbf(
            [['name', 'C', 12]],
            grid.edges.map(() => ['Street']),
          ),
          'a.prj': DEGREES_PRJ,
        },
        { level: 0 },
      ),
  },
  'fibre spans': {
    format: 'ofds',
    write: ({ nodes, edges }) =>
      JSON.stringify({
        networks: [
          {
            nodes: nodes.map(({ id, label, lon, lat }) => ({
              id: `${id}`,
              name: label,
              location: { type: 'Point', coordinates: [lon, lat] },
            })),
            spans: edges.map(({ source, target }, at) => ({ id: `s${at}`, start: `${source}`, end: `${target}` })),
          },
        ],
      }),
  },
  'OSM XML': {
    format: 'osm',
    write: ({ nodes, edges }) => `<?xml version="1.0"?>\n<osm version="0.6">
${lines(nodes, (n) => `<node id="${n.id}" lat="${n.lat}" lon="${n.lon}"/>`)}\
${lines(edges, (e, id) => `<way id="${id}"><nd ref="${e.source}"/><nd ref="${e.target}"/><tag k="highway" v="residential"/></way>`)}</osm>\n`,
  },
  'OSM PBF': { format: 'pbf', write: (grid) => osmPbf(grid, true) },
  'OSM PBF, raw': { format: 'pbf', write: (grid) => osmPbf(grid, false) },
  GML: {
    format: 'gml',
    hasCosts: true,
    write: ({ nodes, edges }) => `graph [
${lines(nodes, (n) => `node [ id ${n.id} label "${n.label}" Longitude ${n.lon} Latitude ${n.lat} ]`)}\
${lines(edges, (e) => `edge [ source ${e.source} target ${e.target} weight ${e.cost} ]`)}]\n`,
  },
  GraphML: {
    format: 'graphml',
    hasCosts: true,
    write: ({ nodes, edges }) => `<graphml>
<key id="a" for="node" attr.name="label" attr.type="string"/>
<key id="b" for="edge" attr.name="cost" attr.type="double"/>
<graph edgedefault="undirected">
${lines(nodes, (n) => `<node id="${n.id}"><data key="a">${n.label}</data></node>`)}\
${lines(edges, (e) => `<edge source="${e.source}" target="${e.target}"><data key="b">${e.cost}</data></edge>`)}</graph>\n</graphml>\n`,
  },
  'node-link JSON': {
    format: 'node-link',
    hasCosts: true,
    write: ({ nodes, edges }) =>
      JSON.stringify({
        directed: false,
        nodes,
        links: edges.map(({ source, target, cost }) => ({ source, target, cost })),
      }),
  },
  'graphology JSON': {
    format: 'node-link',
    hasCosts: true,
    write: ({ nodes, edges }) =>
      JSON.stringify({
        options: { type: 'undirected', multi: false },
        nodes: nodes.map(({ id, ...attributes }) => ({ key: String(id), attributes })),
        edges: edges.map(({ source, target, cost }, at) => ({ key: `e${at}`, source, target, attributes: { cost } })),
      }),
  },
  SNDlib: {
    format: 'sndlib',
    write: ({ nodes, edges }) => `?SNDlib native format; type: network; version: 1.0\n# An invented grid\nNODES (
${lines(nodes, (n) => `  ${n.id} ( ${n.lon} ${n.lat} )`)})\nLINKS (
${lines(edges, (e, id) => `  L${id} ( ${e.source} ${e.target} ) 0.00 0.00 0.00 0.00 ( 160.00 99.00 40.00 ${e.cost} )`)})
DEMANDS (\n  D1 ( 1 2 ) 1 5.00 UNLIMITED\n)\nADMISSIBLE_PATHS (\n  D1 (\n    P1 ( L1 )\n  )\n)\n`,
  },
  'SNDlib XML': {
    format: 'sndlib',
    write: ({ nodes, edges }) => `<network version="1.0">\n<networkStructure>\n<nodes coordinatesType="geographical">
${lines(nodes, (n) => `<node id="${n.id}"><coordinates><x>${n.lon}</x><y>${n.lat}</y></coordinates></node>`)}</nodes>\n<links>
${lines(edges, (e, id) => `<link id="L${id}"><source>${e.source}</source><target>${e.target}</target><additionalModules><addModule><capacity>40</capacity><cost>${e.cost}</cost></addModule></additionalModules></link>`)}</links>
</networkStructure>\n<demands><demand id="D1"><source>1</source><target>2</target></demand></demands>\n</network>\n`,
  },
  DIMACS: {
    format: 'dimacs',
    hasCosts: true,
    write: ({ nodes, edges }) => `c An invented grid\np sp ${nodes.length} ${2 * edges.length}
${lines(edges, (e) => `a ${e.source} ${e.target} ${e.cost}\na ${e.target} ${e.source} ${e.cost}`)}`,
  },
  SteinLib: {
    format: 'stp',
    hasCosts: true,
    write: ({ nodes, edges }) => `SECTION Graph\nNodes ${nodes.length}\nEdges ${edges.length}
${lines(edges, (e) => `E ${e.source} ${e.target} ${e.cost}`)}END\nEOF\n`,
  },
};
