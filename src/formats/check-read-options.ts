/** Refuses reading options that are malformed, at odds with each other, or meaningless for the file's format. */
import { refuseOption } from '../model/instance.js';
import { describe } from '../model/text.js';
import { COORDINATE_KINDS, DECIMAL_MARKS, FORMATS, listOf, type Format, type ReadOptions } from './network-file.js';
import { refuse, type Source } from './text/text-file.js';

type Key = keyof ReadOptions;

const TEXTS: readonly Key[] = [
  'name',
  'encoding',
  'cost',
  'capacity',
  'sourceColumn',
  'targetColumn',
  'delimiter',
  'sheet',
];
const LISTS = ['safe', 'existing', 'costFactor', 'filter'] as const;
const CHOICES = [
  ['format', FORMATS],
  ['decimal', DECIMAL_MARKS],
  ['coordinates', COORDINATE_KINDS],
] as const;

const except = (...formats: Format[]): Format[] => FORMATS.filter((format) => !formats.includes(format));

/** Options that only some formats have. An ignored flag would let the user believe that it had worked. */
const SCOPES: readonly (readonly [keys: readonly Key[], what: string, formats: readonly Format[]])[] = [
  [['sourceColumn', 'targetColumn', 'header'], 'tables', ['csv', 'xlsx']],
  [['delimiter'], 'CSV', ['csv']],
  [['sheet'], 'workbooks', ['xlsx']],
  [['snap', 'joinCrossings'], 'GeoJSON and OpenStreetMap', ['geojson', 'osm', 'pbf']],
  [
    ['cost', 'decimal', 'capacity', ...LISTS],
    'tables, graph files and maps with attributes',
    except('stp', 'tsplib', 'dimacs'),
  ],
  [['nodes', 'directed'], 'edge lists and graph files', except('stp', 'tsplib', 'geojson', 'osm', 'pbf')],
  [['lengthCosts'], 'networks with coordinates', except('stp', 'tsplib')],
  [['coordinates'], 'files that leave their coordinates in doubt', except('stp', 'tsplib', 'osm', 'pbf')],
];

export function checkReadOptions(options: ReadOptions): void {
  const { cost, unitCosts, lengthCosts, safe, capacity, snap } = options;
  for (const [key, choices] of CHOICES) {
    if (options[key] !== undefined && !choices.some((choice) => choice === options[key])) {
      refuseOption(`${key} must be one of ${choices.join(', ')}, not ${describe(options[key])}`);
    }
  }
  for (const key of TEXTS) {
    if (typeof (options[key] ?? '') !== 'string')
      refuseOption(`${key} must be a string, not ${describe(options[key])}`);
  }
  for (const key of LISTS) {
    if (listOf(options[key]).some((item) => typeof item !== 'string'))
      refuseOption(`${key} must be a string or an array of strings`);
  }
  if (snap !== undefined && !(Number.isFinite(snap) && snap >= 0))
    refuseOption(`snap must be a distance, zero or more, not ${describe(snap)}`);
  if ([cost !== undefined, unitCosts, lengthCosts].filter(Boolean).length > 1) {
    refuseOption('give one of a column of costs, unit costs and length costs, not both');
  }
  if (safe !== undefined && capacity !== undefined)
    refuseOption('give a column of safe flags or one of capacities, not both');
}

export function checkScope(file: Source, format: Format, options: ReadOptions): void {
  const isGiven = (key: Key): boolean => options[key] !== undefined && (options[key] !== false || key === 'header');
  for (const [keys, what, formats] of SCOPES) {
    const key = formats.includes(format) ? undefined : keys.find(isGiven);
    const flag = key?.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (flag) refuse(file, null, `--${flag} is for ${what}, and this file is ${format}`, 'invalid-option');
  }
}
