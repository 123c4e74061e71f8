/**
 * Every option, once. The flags, the keys of a batch job, the library's checks and the planner's fields all come from
 * this table. An option's flag is its key in kebab case.
 */
import { COORDINATE_KINDS } from './network.js';
import {
  AMOUNTS,
  choice,
  COUNT,
  FILE,
  FILES,
  isText,
  METRES,
  names,
  number,
  type OptionValue,
  SWITCH,
  text,
  texts,
} from './option-values.js';
import { DECIMAL_MARKS, METHODS } from './options.js';
import { PROBLEMS } from './problems.js';

/** Who takes an option: `parseNetwork`, the command's search for sites, `planNetwork`, `verify` and `solve`, `solve` alone, or the command alone. */
export type Stage = 'reading' | 'sites' | 'planning' | 'requirement' | 'search' | 'command';

/** What a format may have, that some reading options need. */
export type FormatFeature =
  'columns' | 'delimiter' | 'sheets' | 'lines' | 'shapes' | 'layers' | 'attributes' | 'links' | 'lengths' | 'frame';

export interface OptionSpec {
  readonly stage: Stage;
  readonly value: OptionValue;
  readonly help: string;
  /** The help of `--no-KEY`, where false must be told from absent. */
  readonly negation?: string;
  readonly conflicts?: readonly string[];
  readonly needs?: FormatFeature;
  /** The label of its field among the planner's ways to read a file. */
  readonly title?: string;
}

type Details = Omit<OptionSpec, 'stage' | 'value' | 'help'>;

function option(stage: Stage, value: OptionValue, help: string, details?: Details): OptionSpec {
  return { stage, value, help, ...details };
}

/** Of building connections, in metres. It takes in the streets on both sides of a town's block. */
export const DEFAULT_REACH = 50;

const SECONDS = number('seconds', 'a number of seconds, 0 or more', (value) => value >= 0);
const GAP = number('fraction', 'a fraction from 0 to 1, such as 0.01 for 1%', (value) => value >= 0 && value <= 1);
const EPSILON = number('fraction', 'a number above 0, such as 0.1 for 10%', (value) => value > 0 && value < Infinity);
const CHANCE = number('p', 'a number above 0 and below 1', (value) => value > 0 && value < 1);
const WIDTH = number('metres', 'a distance in metres, above 0', (value) => value > 0 && value < Infinity);
const SEED = number('number', 'a whole number', Number.isSafeInteger);

/** By heading in `--help`. */
// prettier-ignore
export const OPTION_GROUPS: Readonly<Record<string, Readonly<Record<string, OptionSpec>>>> = {
  'What is asked:': {
    terminals: option('sites', names(), 'the sites, by id, by label or as "NAME@LON LAT"; quote as in CSV'),
    terminalsFile: option('sites', FILE, 'the sites: a list, a table, or a map of points or outlines', { conflicts: ['terminals'] }),
    allTerminals: option('planning', SWITCH, 'make every node a site', { conflicts: ['terminals', 'terminalsFile'] }),
    problem: option('requirement', choice('name', PROBLEMS), 'what the design must do; by default node'),
    bestEffort: option('requirement', SWITCH, 'survive just the failures that the whole network survives'),
    separation: option('requirement', WIDTH, 'also survive one hole of this diameter, dug anywhere'),
    siteRadius: option('requirement', METRES, 'holes this close to a site do not count; by default twice the separation'),
    risks: option('reading', text('column'), 'the column of shared risks, with cells like duct7;river; also survive each',
      { needs: 'attributes', title: 'Column of shared risks' }),
    compare: option('command', SWITCH, 'show what each level of protection costs', { conflicts: ['problem'] }),
  },
  'Roles of sites (each is protected unless it is given another):': {
    hubs: option('requirement', names(), 'sites need to reach one of these, and not each other'),
    connectOnly: option('requirement', names(), 'sites that are connected, but may be lost in a failure'),
    prizes: option('requirement', AMOUNTS, 'sites that may be skipped, at that loss'),
    roleColumn: option('sites', text('column'), 'the column of the sites file that says hub, protected or connect-only',
      { conflicts: ['hubColumn', 'protectionColumn'], title: "Sites' column of roles" }),
    hubColumn: option('sites', text('column'), 'its yes-or-no column for the hubs',
      { title: "Sites' column of hubs" }),
    protectionColumn: option('sites', text('column'), 'its yes-or-no column for the protected sites; the others are connect-only',
      { title: "Sites' column of protection" }),
    prizeColumn: option('sites', text('column'), 'its column of prizes; a site with an empty cell must be served',
      { title: "Sites' column of prizes" }),
  },
  'The search:': {
    timeLimit: option('search', SECONDS, 'stop by then, with the best design so far'),
    gap: option('search', GAP, 'stop once the cost is proven this close to the best; 0.01 is 1%'),
    threads: option('command', COUNT, 'has no effect: a solve uses one thread'),
    method: option('search', choice('name', METHODS), 'how to solve'),
    epsilon: option('search', EPSILON, 'algebraic: round costs, to come this close to the best'),
    failureProbability: option('search', CHANCE, 'algebraic: the chance of a wrong answer; by default 1e-6'),
    seed: option('search', SEED, 'for random choices; the exact method makes none'),
  },
  'Costs and what exists (a CONDITION is KEY=VALUE,VALUE, KEY!=VALUE or KEY=*):': {
    prices: option('planning', FILE, 'a price list: conditions, each with a price per metre, a fixed price or never'),
    connections: option('planning', SWITCH, 'sites stay where they are, and get costed links to the streets near them'),
    connectionReach: option('planning', WIDTH, `how much further than the nearest street such a link may reach; by default ${DEFAULT_REACH}`),
    diggable: option('planning', SWITCH, 'keep off motorways, steps, ferries and indoor ways'),
    cost: option('reading', text('column'), 'the column or attribute of costs',
      { needs: 'attributes', title: 'Column of costs' }),
    costPerMetre: option('reading', text('column'), "the column or attribute of rates, to multiply by each edge's length",
      { conflicts: ['cost', 'unitCosts', 'lengthCosts'], needs: 'attributes', title: 'Column of costs per metre' }),
    unitCosts: option('reading', SWITCH, 'let every edge cost 1',
      { conflicts: ['cost'], title: 'Every edge costs 1' }),
    lengthCosts: option('reading', SWITCH, 'let every edge cost its length',
      { conflicts: ['cost', 'unitCosts'], needs: 'lengths', title: 'Every edge costs its length' }),
    costFactor: option('reading', texts('condition:factor'), 'scale some costs, as in highway=primary:2.5; may be repeated',
      { needs: 'attributes' }),
    safe: option('reading', texts('column'), 'a yes-or-no column, or a condition, for the safe edges; by default a column named safe',
      { needs: 'attributes', title: 'Safe edges' }),
    capacity: option('reading', text('column'), 'the column of capacities; 2 or more is safe',
      { conflicts: ['safe'], needs: 'attributes' }),
    existing: option('reading', texts('column'), 'a yes-or-no column, or a condition, for edges that are built and cost nothing',
      { needs: 'attributes', title: 'Existing edges' }),
    safeEdges: option('planning', names(), 'more safe edges, by id; may be repeated'),
    existingEdges: option('planning', names(), 'more existing edges, by id; may be repeated'),
    avoid: option('planning', names('an array of strings', isText), 'nodes or edges not to use, by name or by a condition; may be repeated'),
  },
  'Maps and graph files:': {
    layer: option('reading', texts('name'), 'the layer or folder with the lines, or * for all; may be repeated',
      { needs: 'layers', title: 'Layer' }),
    add: option('reading', FILES, 'another map whose lines join the network, as source_layer=NAME; may be repeated',
      { needs: 'lines' }),
    filter: option('reading', texts('condition'), 'read only these edges; for OpenStreetMap, by default highway=*',
      { needs: 'attributes', title: 'Read only' }),
    snap: option('reading', METRES, 'join the end of a line to another line that is this near',
      { needs: 'lines', title: 'Close gaps up to, in metres' }),
    joinCrossings: option('reading', SWITCH, 'join lines that cross without a shared vertex',
      { needs: 'lines', title: 'Join lines that cross' }),
    largestPiece: option('planning', SWITCH, 'join sites only to the largest connected piece of the network'),
    keepDuplicates: option('reading', SWITCH, 'keep both copies of an edge that is listed both ways, or drawn twice',
      { title: 'Repeated edges are separate links' }),
    mergeParallels: option('reading', SWITCH, 'edges with the same ends and no drawn course are one link',
      { conflicts: ['keepDuplicates'], needs: 'links', title: 'Repeated edges are one link' }),
    similarNames: option('reading', choice('how', ['merge', 'keep']), 'whether names such as Ford and ford are one node',
      { needs: 'links', title: 'Nearly equal names' }),
    missingCoordinates: option('reading', choice('how', ['place', 'drop']), 'put nodes with no coordinates amid their neighbours, or leave them out',
      { needs: 'links', title: 'Nodes with no coordinates' }),
    directed: option('reading', SWITCH, 'each edge is one direction, so that a pair of opposite ones is one link',
      { needs: 'links' }),
    nodes: option('reading', FILE, "a table of the nodes' labels and coordinates", { needs: 'links' }),
    coordinates: option('reading', choice('kind', COORDINATE_KINDS), 'what x and y are', { needs: 'frame' }),
    crs: option('reading', text('system'), "the network's coordinate system: a code such as EPSG:25832, WKT or a proj string",
      { needs: 'frame', title: 'Coordinate system' }),
  },
  'The report and the planner (without --tiles, nothing is fetched):': {
    title: option('command', text('text'), "the title of the report and the bill; by default it names the network's file"),
    tiles: option('command', text('address'), 'where to fetch map tiles, as in https://HOST/{z}/{x}/{y}.png'),
    tilesCredit: option('command', text('text'), 'whom the tiles must credit; by default their host'),
  },
  'Reading the file (seldom needed):': {
    // Its choices are the names in the registry of formats.
    format: option('reading', text('name'), "the file's format"),
    terminalsLayer: option('sites', texts('name'), 'the layer or folder with the sites, or * for all; may be repeated',
      { title: 'Layer of sites to load' }),
    terminalsCrs: option('sites', text('crs'), "the coordinate system of the file of sites, such as EPSG:25832",
      { title: 'Coordinate system of sites to load' }),
    sheet: option('reading', text('name'), "the workbook's sheet of edges", { needs: 'sheets', title: 'Sheet of edges' }),
    sourceColumn: option('reading', text('column'), "the column of each edge's one end",
      { needs: 'columns', title: 'Column of sources' }),
    targetColumn: option('reading', text('column'), "the column of each edge's other end",
      { needs: 'columns', title: 'Column of targets' }),
    header: option('reading', SWITCH, 'the first row names the columns',
      { negation: 'the first row is an edge', needs: 'columns' }),
    matrix: option('reading', SWITCH, 'the table is a matrix, with names above its columns and before its rows',
      { negation: 'the table is a list of edges', needs: 'columns', title: 'The table is a matrix' }),
    matrixZeros: option('reading', choice('meaning', ['free', 'absent']), 'whether 0 in a matrix is a free link or none',
      { needs: 'columns', title: 'Links of 0 in a matrix' }),
    delimiter: option('reading', text('character'), 'what separates cells: a character, tab or space',
      { needs: 'delimiter' }),
    decimal: option('reading', choice('mark', DECIMAL_MARKS), 'the decimal mark in costs',
      { needs: 'attributes', title: 'Decimal mark' }),
    encoding: option('reading', text('name'), 'the encoding of files that are not Unicode, such as windows-1250'),
  },
};

export const OPTIONS: ReadonlyMap<string, OptionSpec> = new Map(Object.values(OPTION_GROUPS).flatMap(Object.entries));

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function keysOf(isWanted: (spec: OptionSpec) => boolean): string[] {
  return [...OPTIONS].flatMap(([key, spec]) => (isWanted(spec) ? key : []));
}

/** The options whose values are paths of input files. */
export const FILE_KEYS = keysOf(({ value }) => value.kind === 'file' || value.kind === 'files');

/** Those of `given` that these stages take. */
export function optionsFor<Given extends object>(stages: readonly Stage[], given: Given): Partial<Given> {
  const isTaken = ([key, value]: [string, unknown]): boolean =>
    value !== undefined && stages.some((stage) => stage === OPTIONS.get(key)?.stage);
  return Object.fromEntries(Object.entries(given).filter(isTaken)) as Partial<Given>;
}

/** An item of a list of names that is a condition. Its values have commas of their own, so it takes a whole flag. */
export function isWholeItem(key: string, item: string): boolean {
  return key === 'avoid' && /^[^,"]*=/.test(item);
}
