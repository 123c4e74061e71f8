/** TSPLIB's distance functions and matrix shapes. Published optima depend on their exact rounding. */

export type Point = readonly number[];

export interface Metric {
  readonly dimensions: number;
  readonly distance: (a: Point, b: Point) => number;
}

/** TSPLIB fixes both, and `Math.PI` would change some distances by one. */
const TSPLIB_PI = 3.141592;
const EARTH_RADIUS_KM = 6378.388;

const offsets = (a: Point, b: Point): number[] => a.map((value, axis) => Math.abs(value - b[axis]));
const squared = (a: Point, b: Point): number => a.reduce((sum, value, axis) => sum + (value - b[axis]) ** 2, 0);
const euclidean = (a: Point, b: Point): number => Math.round(Math.sqrt(squared(a, b)));
const manhattan = (a: Point, b: Point): number => Math.round(offsets(a, b).reduce((sum, offset) => sum + offset));
const maximum = (a: Point, b: Point): number => Math.round(Math.max(...offsets(a, b)));

/** From degrees and minutes, written DDD.MM. */
function radians(coordinate: number): number {
  const degrees = Math.trunc(coordinate);
  return (TSPLIB_PI * (degrees + (5 * (coordinate - degrees)) / 3)) / 180;
}

function geographical(a: Point, b: Point): number {
  const longitudeGap = Math.cos(radians(a[1]) - radians(b[1]));
  const latitudeGap = Math.cos(radians(a[0]) - radians(b[0]));
  const latitudeSum = Math.cos(radians(a[0]) + radians(b[0]));
  const cosine = 0.5 * ((1 + longitudeGap) * latitudeGap - (1 - longitudeGap) * latitudeSum);
  return Math.trunc(EARTH_RADIUS_KM * Math.acos(Math.max(-1, Math.min(1, cosine))) + 1);
}

/** By EDGE_WEIGHT_TYPE. */
export const METRICS: ReadonlyMap<string, Metric> = new Map<string, Metric>([
  ['EUC_2D', { dimensions: 2, distance: euclidean }],
  ['EUC_3D', { dimensions: 3, distance: euclidean }],
  ['CEIL_2D', { dimensions: 2, distance: (a, b) => Math.ceil(Math.sqrt(squared(a, b))) }],
  ['MAN_2D', { dimensions: 2, distance: manhattan }],
  ['MAN_3D', { dimensions: 3, distance: manhattan }],
  ['MAX_2D', { dimensions: 2, distance: maximum }],
  ['MAX_3D', { dimensions: 3, distance: maximum }],
  ['GEO', { dimensions: 2, distance: geographical }],
  ['ATT', { dimensions: 2, distance: (a, b) => Math.ceil(Math.sqrt(squared(a, b) / 10)) }],
]);

/** Whether a matrix lists this entry. Entries come row by row. */
export type Shape = (row: number, column: number) => boolean;

/** By EDGE_WEIGHT_FORMAT. In a symmetric matrix, one triangle by columns is the other triangle by rows. */
export const SHAPES: ReadonlyMap<string, Shape> = new Map<string, Shape>([
  ['FULL_MATRIX', () => true],
  ['UPPER_ROW', (row, column) => column > row],
  ['LOWER_COL', (row, column) => column > row],
  ['LOWER_ROW', (row, column) => column < row],
  ['UPPER_COL', (row, column) => column < row],
  ['UPPER_DIAG_ROW', (row, column) => column >= row],
  ['LOWER_DIAG_COL', (row, column) => column >= row],
  ['LOWER_DIAG_ROW', (row, column) => column <= row],
  ['UPPER_DIAG_COL', (row, column) => column <= row],
]);
