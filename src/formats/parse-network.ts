/** Chooses a reader for a network file. Each is loaded only when it is needed, so that start-up stays quick. */
import { refuseOption } from '../model/instance.js';
import { describe } from '../model/text.js';
import { DECIMAL_MARKS, FORMATS } from './network-file.js';
import type { Content, Format, NetworkFile, Reading, ReadOptions } from './network-file.js';
import { refuse, toTextFile, type TextFile } from './text-file.js';

/** Enough of a file's start to get past its comments. */
const PROBE_LENGTH = 16_384;

const READERS: Record<Format, (file: TextFile, options: ReadOptions) => Promise<Reading>> = {
  csv: async (file, options) => (await import('./csv.js')).readCsv(file, options),
  stp: async (file) => (await import('./stp.js')).readStp(file),
  tsplib: async (file) => (await import('./tsplib.js')).readTsplib(file),
};

/** Formats that people will try, and that would only give a puzzling message if read as a table. */
const UNREAD_FORMATS: readonly (readonly [name: string, pattern: RegExp])[] = [
  ['JSON', /^\s*(\{\s*["}]|\[\s*[[{])/],
  ['XML', /^\s*<(\?xml|!doctype|graphml|osm|html)/i],
  ['GML', /^[ \t]*graph\s*\[/m],
  ['DIMACS', /^p (sp|edge|tw) \d+ \d+/m],
  ['SNDlib', /^\?SNDlib/],
];

/** The options that only a table has, with their flags. */
const TABLE_OPTIONS = [
  ['cost', '--cost'],
  ['safe', '--safe'],
  ['capacity', '--capacity'],
  ['sourceColumn', '--source-column'],
  ['targetColumn', '--target-column'],
  ['header', '--header'],
  ['delimiter', '--delimiter'],
  ['decimal', '--decimal'],
] as const;

function checkOptions(options: ReadOptions): void {
  const { format, decimal, cost, unitCosts } = options;
  if (format !== undefined && !FORMATS.includes(format)) {
    refuseOption(`format must be one of ${FORMATS.join(', ')}, not ${describe(format)}`);
  }
  if (decimal !== undefined && !DECIMAL_MARKS.includes(decimal)) {
    refuseOption(`decimal must be ${DECIMAL_MARKS.join(' or ')}, not ${describe(decimal)}`);
  }
  for (const key of [
    'name',
    'encoding',
    'cost',
    'safe',
    'capacity',
    'sourceColumn',
    'targetColumn',
    'delimiter',
  ] as const) {
    if (typeof (options[key] ?? '') !== 'string')
      refuseOption(`${key} must be a string, not ${describe(options[key])}`);
  }
  if (cost !== undefined && unitCosts) refuseOption('give a column of costs or unit costs, not both');
  if (options.safe !== undefined && options.capacity !== undefined) {
    refuseOption('give a column of safe flags or one of capacities, not both');
  }
}

function detectFormat(file: TextFile): Format {
  const start = file.text.slice(0, PROBE_LENGTH);
  if (/^[ \t]*(33d32945 stp|section[ \t]+(graph|comments?)[ \t]*$)/im.test(start)) return 'stp';
  if (/^[ \t]*(dimension[ \t]*:[ \t]*\d+[ \t]*$|edge_weight_type[ \t]*:)/im.test(start)) return 'tsplib';
  const unread = UNREAD_FORMATS.find(([, pattern]) => pattern.test(start));
  if (unread) {
    refuse(file, null, `this looks like ${unread[0]}, but survnet reads CSV edge lists, SteinLib, PACE and TSPLIB`);
  }
  if (/\.(stp|gr)$/i.test(file.name)) return 'stp';
  return /\.a?tsp$/i.test(file.name) ? 'tsplib' : 'csv';
}

function atUnitCosts({ network, ...reading }: Reading): Reading {
  const edges = network.edges.map((edge) => ({ ...edge, cost: 1 }));
  return { ...reading, network: { ...network, edges }, costSource: '1 for every edge, as asked' };
}

/** Reads a network from a file's text or bytes. Rejects with an `InputError` that names the line and the cause. */
export async function parseNetwork(content: Content, options: ReadOptions = {}): Promise<NetworkFile> {
  checkOptions(options);
  const file = toTextFile(content, options);
  if (!/\S/.test(file.text)) refuse(file, null, 'the file is empty');
  const format = options.format ?? detectFormat(file);
  const misplaced = format === 'csv' ? undefined : TABLE_OPTIONS.find(([key]) => options[key] !== undefined);
  if (misplaced) refuse(file, null, `${misplaced[1]} is for tables, and this file is ${format}`, 'invalid-option');

  const reading = await READERS[format](file, options);
  return {
    safetySource: null,
    ...(options.unitCosts ? atUnitCosts(reading) : reading),
    format,
    warnings: file.warnings,
  };
}
