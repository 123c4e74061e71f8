/** Tells a network file's format from its content, and failing that from its extension. */
import { quote } from '../model/text.js';
import type { Content, Format } from './network-file.js';
import { refuse, type TextFile } from './text/text-file.js';
import { hasBytes, isZip } from './text/unpack.js';

/** Enough of a file's start to get past its comments. */
const PROBE_LENGTH = 16_384;
/** A PBF file names its first block after a length of four bytes, a field's number and the name's length. */
const PBF_NAME_OFFSET = 6;

type TextFormat = Exclude<Format, 'xlsx' | 'pbf'>;

const XML_ROOTS = new Map<string, TextFormat>([
  ['graphml', 'graphml'],
  ['osm', 'osm'],
  ['network', 'sndlib'],
]);

const SIGNS: readonly (readonly [TextFormat, RegExp])[] = [
  ['stp', /^[ \t]*(33d32945 stp|section[ \t]+(graph|comments?)[ \t]*$)/im],
  ['tsplib', /^[ \t]*(dimension[ \t]*:[ \t]*\d+[ \t]*$|edge_weight_type[ \t]*:)/im],
  ['gml', /^[ \t]*graph\s*\[/m],
  ['dimacs', /^[ \t]*p[ \t]+(sp|edge|col|tw)[ \t]+\d+[ \t]+\d+[ \t]*$/m],
  ['sndlib', /^[ \t]*(\?SNDlib|NODES[ \t]*\([ \t]*$)/m],
];

const EXTENSIONS = new Map<string | undefined, TextFormat>([
  ['stp', 'stp'],
  ['gr', 'stp'],
  ['tsp', 'tsplib'],
  ['atsp', 'tsplib'],
  ['gml', 'gml'],
  ['graphml', 'graphml'],
  ['osm', 'osm'],
  ['geojson', 'geojson'],
  ['json', 'node-link'],
]);

export function startsAsJson(text: string): boolean {
  return /^\s*(\{\s*["}]|\[\s*[[{\]])/.test(text.slice(0, PROBE_LENGTH));
}

export function startsAsXml(text: string): boolean {
  return /^\s*<(\?xml|!--|!doctype|(\w+:)?(graphml|osm|network|html|gexf|kml)[\s>])/i.test(text.slice(0, PROBE_LENGTH));
}

export function binaryFormat(content: Content): Format | undefined {
  if (isZip(content)) return 'xlsx';
  return hasBytes(content, 'OSMHeader', PBF_NAME_OFFSET) ? 'pbf' : undefined;
}

/** Any JSON is `node-link` here. Only once it is parsed does GeoJSON show for certain. */
export function textFormat(file: TextFile): TextFormat {
  const start = file.text.slice(0, PROBE_LENGTH);
  if (startsAsJson(start)) return 'node-link';
  const byExtension = EXTENSIONS.get(/\.(\w+)(\.gz)?$/.exec(file.name.toLowerCase())?.[1]);
  if (!startsAsXml(start)) return SIGNS.find(([, sign]) => sign.test(start))?.[0] ?? byExtension ?? 'csv';

  const root = /<(?:\w+:)?(\w[\w.-]*)/.exec(start.replace(/<!--.*?-->/gs, ''))?.[1];
  const kind = root === undefined ? 'of no known kind' : `with the element ${quote(root)}`;
  return (
    (root === undefined ? byExtension : XML_ROOTS.get(root)) ??
    refuse(
      file,
      null,
      `this is XML ${kind}, but survnet reads GraphML, OpenStreetMap and SNDlib; convert a map to GeoJSON`,
    )
  );
}
