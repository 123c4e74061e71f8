/** Writes the files of GIS formats without survnet's own writers, and runs GDAL's tools where they are installed. */
import { spawnSync } from 'node:child_process';
import { strToU8, zipSync } from 'fflate';

/** The reason to skip the tests that need GDAL, or false. In CI they are not skipped, and so fail without it. */
export function skipWithoutGdal() {
  const isMissing = spawnSync('ogrinfo', ['--version']).error !== undefined;
  return isMissing && !process.env.SURVNET_REQUIRE_GDAL && 'no ogrinfo on PATH; on Debian, apt-get install gdal-bin';
}

export function zip(members, options) {
  const entries = Object.entries(members).map(([name, data]) => [
    name,
    typeof data === 'string' ? strToU8(data) : data,
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { mtime: '2020-01-02', level: 1, ...options }));
}

/** Node cuts these buffers from a pool, which is much quicker than making a typed array for each. */
const packed = (size, write) => (values) => {
  const bytes = Buffer.allocUnsafe(size * values.length);
  values.forEach((value, at) => bytes[write](value, size * at));
  return bytes;
};
const little = (...values) => packed(4, 'writeInt32LE')(values);
const big = (...values) => little(...values).swap32();
const doubles = packed(8, 'writeDoubleLE');

/** Each shape is its parts, or null. Type 1 is points, 3 lines and 5 polygons. */
export function shp(type, shapes) {
  const records = shapes.flatMap((parts, at) => {
    const points = parts?.flat() ?? [];
    const starts = parts?.map((_, part) => parts.slice(0, part).flat().length) ?? [];
    const layout = type === 1 || !parts ? [] : [doubles([0, 0, 0, 0]), little(parts.length, points.length, ...starts)];
    const content = Buffer.concat([little(parts ? type : 0), ...layout, doubles(points.flat())]);
    return [big(at + 1, content.length / 2), content];
  });
  const body = Buffer.concat(records);
  return Buffer.concat([big(9994, 0, 0, 0, 0, 0, 50 + body.length / 2), little(1000, type), Buffer.alloc(64), body]);
}

/** `fields` are `[name, type, width]`. A row's cells are texts or bytes, and one more cell marks it as deleted. */
export function dbf(fields, rows, language = 0) {
  const header = Buffer.alloc(32 * (fields.length + 1) + 1);
  header[0] = 3;
  header.writeUInt32LE(rows.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(
    fields.reduce((sum, [, , width]) => sum + width, 1),
    10,
  );
  header[29] = language;
  fields.forEach(([name, type, width], at) => {
    header.write(name, 32 * (at + 1));
    header.write(type, 32 * (at + 1) + 11);
    header[32 * (at + 1) + 16] = width;
  });
  header[header.length - 1] = 0x0d;
  const cell = (text, width) => Buffer.concat([Buffer.from(text), Buffer.alloc(width, ' ')], width);
  const records = rows.flatMap((row) => [
    Buffer.from(row.length > fields.length ? '*' : ' '),
    ...fields.map(([, , width], at) => cell(row[at], width)),
  ]);
  return Buffer.concat([header, ...records]);
}

export const DEGREES_PRJ =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

/** A point is a position, and a line an array of them. */
export function wkb(shape) {
  const isPoint = typeof shape[0] === 'number';
  return Buffer.concat([Buffer.from([1]), isPoint ? little(1) : little(2, shape.length), doubles(shape.flat())]);
}

/** `layers` has `{ type, code, rows }` by name. A row is a shape, a name and a key. `more` is SQL to run at the end. */
export async function geoPackage(layers, more = '') {
  const sqlite = await (await import('sql.js')).default();
  const database = new sqlite.Database();
  database.run(`PRAGMA page_size = 512; BEGIN; CREATE TABLE gpkg_contents (table_name);
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, srs_name, organization, organization_coordsys_id, definition);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);`);
  for (const [name, { type = 'LINESTRING', code = 4326, rows }] of Object.entries(layers)) {
    database.run("INSERT INTO gpkg_spatial_ref_sys VALUES (?1, '', 'EPSG', ?1, '')", [code]);
    database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'shape', ?, ?)", [name, type, code]);
    database.run(`CREATE TABLE "${name}" (fid INTEGER PRIMARY KEY, shape, name TEXT)`);
    const insert = database.prepare(`INSERT INTO "${name}" VALUES (?, ?, ?)`);
    for (const [shape, label = null, key = null] of rows) {
      const blob = Buffer.concat([Buffer.from('GP\0\x01'), little(code), wkb(shape)]);
      insert.run([key, blob, label]);
    }
    insert.free();
  }
  database.run(`COMMIT; ${more}`);
  const bytes = Buffer.from(database.export());
  database.close();
  return bytes;
}

export const kml = (body) => `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n${body}</Document></kml>\n`;

export function placemark(shape, inner = '') {
  const [type, positions] = typeof shape[0] === 'number' ? ['Point', [shape]] : ['LineString', shape];
  return `<Placemark>${inner}<${type}><coordinates>${positions.join(' ')}</coordinates></${type}></Placemark>\n`;
}
