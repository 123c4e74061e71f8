/**
 * The registry of the files that an answer is saved as, for `-o` and the planner alike. A new one needs its writer and an
 * entry here. Each writer is loaded only when it is needed.
 */
import type { Network } from '../model/network.js';
import type { Result } from '../model/result.js';
import type { Answer, Comparison } from '../solve/compare.js';
import type { Caption } from './designs/write-bill.js';
import { formatJson } from './write-json.js';

export interface WritingContext {
  /** The one that was solved. */
  readonly network: Network;
  readonly caption?: Caption;
  /** The forms for people, which the layers above this one make. */
  readonly render: (form: 'summary' | 'picture' | 'report') => Promise<string>;
}

type Written = string | Uint8Array<ArrayBuffer>;
type Write<Subject> = (subject: Subject, context: WritingContext) => Written | Promise<Written>;

export interface Writer {
  /** On the planner's button. Without one, the planner does not offer it. */
  readonly title?: string;
  readonly design: Write<Result>;
  /** A file without this holds one design, and gets the network's own attributes. */
  readonly comparison?: Write<Comparison>;
  /** Refuses, before the search, a network that it could not write. Otherwise gives any warnings. */
  readonly check?: (network: Network) => Promise<string[]>;
}

const report: Write<Answer> = (_, { render }) => render('report');
const summary: Write<Answer> = (_, { render }) => render('summary');
const checkKml: Writer['check'] = async (network) => (await import('./designs/write-kml.js')).checkKml(network);
const shapefile: Writer = {
  design: async (result, { network }) =>
    (await import('./designs/write-shapefile.js')).formatShapefile(network, result),
  check: async (network) => (await import('./designs/write-shapefile.js')).checkShapefile(network),
};

/** By extension. */
export const WRITERS: Readonly<Record<string, Writer>> = {
  '.json': { title: 'JSON', design: formatJson, comparison: formatJson },
  '.csv': {
    title: 'CSV',
    design: async (result, { network }) => (await import('./designs/write-csv.js')).formatCsv(result, network),
    comparison: async (comparison) => (await import('./designs/write-csv.js')).formatComparisonCsv(comparison),
  },
  '.txt': { design: summary, comparison: summary },
  '.html': { title: 'Report', design: report, comparison: report },
  '.svg': { title: 'SVG', design: (_, { render }) => render('picture') },
  '.bill.csv': {
    title: 'Bill as CSV',
    design: async (result, { network, caption }) =>
      (await import('./designs/write-bill.js')).captionedCsv(network, result, caption),
  },
  '.xlsx': {
    title: 'Bill as workbook',
    design: async (result, { network, caption }) =>
      (await import('./designs/write-bill.js')).captionedWorkbook(network, result, caption),
  },
  '.geojson': {
    title: 'GeoJSON',
    design: async (result, { network }) => (await import('./designs/write-geojson.js')).formatGeoJson(network, result),
    check: async (network) => (await import('./designs/check-map.js')).checkHasMap(network, 'GeoJSON'),
  },
  '.gpkg': {
    title: 'GeoPackage',
    design: async (result, { network }) =>
      (await import('./designs/write-geopackage.js')).formatGeoPackage(network, result),
    check: async (network) => (await import('./designs/check-map.js')).checkHasWkt(network, 'GeoPackage'),
  },
  '.zip': shapefile,
  '.shp.zip': { ...shapefile, title: 'Shapefile' },
  '.kml': {
    title: 'KML',
    design: async (result, { network }) => (await import('./designs/write-kml.js')).formatKml(network, result),
    check: checkKml,
  },
  '.kmz': {
    title: 'KMZ',
    design: async (result, { network }) => (await import('./designs/write-kml.js')).formatKmz(network, result),
    check: checkKml,
  },
  '.graphml': {
    title: 'GraphML',
    design: async (result, { network }) => (await import('./designs/write-graphml.js')).formatGraphml(network, result),
  },
  '.nodelink.json': {
    title: 'Node-link',
    design: async (result, { network }) =>
      (await import('./designs/write-node-link.js')).formatNodeLink(network, result),
  },
};

export const EXTENSIONS = Object.keys(WRITERS);

/** A comparison needs a writer that holds one. */
export async function writeAnswer(extension: string, answer: Answer, context: WritingContext): Promise<Written> {
  const { design, comparison } = WRITERS[extension];
  if (!('levels' in answer)) return design(answer, context);
  if (!comparison) throw new RangeError(`a ${extension} file holds one design, not a comparison`);
  return comparison(answer, context);
}
