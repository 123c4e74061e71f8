/** What people call the columns of an edge table. */

type Pair = readonly [source: string, target: string];

/** Two nodes seldom have these names, so they are strong signs of a header. */
const PLAIN_ENDS: readonly Pair[] = [
  ['source', 'target'],
  ['from', 'to'],
];

/** These could also be the nodes of a small example. */
const OTHER_ENDS: readonly Pair[] = [
  ['u', 'v'],
  ['src', 'dst'],
  ['src', 'dest'],
  ['src', 'tgt'],
  ['source', 'destination'],
  ['source', 'dest'],
  ['origin', 'destination'],
  ['start', 'end'],
  ['tail', 'head'],
  ['node1', 'node2'],
  ['nodea', 'nodeb'],
  ['site1', 'site2'],
  ['sitea', 'siteb'],
];

/** In order of preference. */
const COST_WORDS = ['cost', 'price', 'weight', 'length', 'dist', 'distance'];
const COST_HEADING = new RegExp(
  `^(?:edge|link)?(${COST_WORDS.join('|')})s?(?:in)?(?:k?m|mi|miles|ft|feet|metres|meters|eur|usd|gbp|chf)?$`,
);

/** Columns that may hold an edge's course as WKT. */
export const COURSE_HEADINGS = ['geometry', 'wkt', 'geom'];

/** A heading without its case, spacing, punctuation and bracketed unit: "Length (km)" is "length". */
export function headingKey(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/(?<=\S\s?)[([][^()[\]]*[)\]]$/, '')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

function findPair(cells: readonly string[], pairs: readonly Pair[]): [number, number] | undefined {
  const keys = cells.map(headingKey);
  // "from_node", "source id" and "node_from" say the same as "from" and "source".
  const bare = keys.map((key) => key.replace(/^(node|site)|(node|site)?(id|name)?$/g, ''));
  for (const spelling of [keys, bare]) {
    const pair = pairs.find((names) => names.every((name) => spelling.includes(name)));
    if (pair) return [spelling.indexOf(pair[0]), spelling.indexOf(pair[1])];
  }
  return undefined;
}

export function hasPlainEnds(cells: readonly string[]): boolean {
  return findPair(cells, PLAIN_ENDS) !== undefined;
}

/** The columns of an edge's two ends, if their headings are known ones. */
export function endColumns(cells: readonly string[]): [source: number, target: number] | undefined {
  return findPair(cells, [...PLAIN_ENDS, ...OTHER_ENDS]);
}

/** The columns whose headings speak of costs, likeliest first. Those of equal rank use the same word. */
export function costColumns(cells: readonly string[]): { column: number; rank: number }[] {
  return cells
    .map((cell, column) => ({ column, rank: COST_WORDS.indexOf(COST_HEADING.exec(headingKey(cell))?.[1] ?? '') }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank);
}

/** The first column with one of these keys, tried in order. */
export function keyedColumn(cells: readonly string[], wanted: readonly string[]): number | undefined {
  const keys = cells.map(headingKey);
  return wanted.map((key) => keys.indexOf(key)).find((column) => column >= 0);
}

export function idColumn(cells: readonly string[]): number | undefined {
  return keyedColumn(cells, ['id', 'edgeid', 'linkid']);
}

/** The column that names a site. */
export function nameColumn(cells: readonly string[]): number | undefined {
  return keyedColumn(cells, [
    'name',
    'sitename',
    'site',
    'label',
    'terminal',
    'title',
    'place',
    'location',
    'address',
    'city',
    'id',
  ]);
}

/** The column that the user means by `name`: spelled exactly, else in any case, else with any punctuation. */
export function namedColumn(cells: readonly string[], name: string): number | undefined {
  for (const fold of [(text: string) => text, (text: string) => text.normalize().toLowerCase(), headingKey]) {
    const matches = cells.flatMap((cell, column) => (fold(cell) === fold(name) ? [column] : []));
    if (matches.length === 1 && fold(name) !== '') return matches[0];
  }
  return undefined;
}
