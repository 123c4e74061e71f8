/** What people call the columns or attributes that hold a position, and how they spell its numbers. */
import { quote } from '../../model/text.js';
import { plainNumber } from '../text/numbers.js';
import { refuse, type Source } from '../text/text-file.js';
import { headingKey } from './headings.js';

export interface CoordinateColumns {
  readonly x: number;
  readonly y: number;
  /** What the headings say about the numbers. `x` and `y` say nothing. */
  readonly says: 'degrees' | 'plane' | undefined;
}

const heading = (words: string): RegExp =>
  new RegExp(`^(?:point|node|site|gps|geo|pos|coord)?(?:${words})(?:coord|coordinate|pos|deg|degrees|dd|wgs84|m)?$`);

const PAIRS = [
  { x: heading('lon|lng|long|longitude'), y: heading('lat|latitude'), says: 'degrees' },
  { x: heading('x'), y: heading('y'), says: undefined },
  { x: heading('easting'), y: heading('northing'), says: 'plane' },
] as const;

/** Where there are both, longitude and latitude win over x and y, unless the file is known to be `projected`. */
export function coordinateColumns(cells: readonly string[], projected = false): CoordinateColumns | undefined {
  const keys = cells.map(headingKey);
  for (const pair of projected ? PAIRS.toReversed() : PAIRS) {
    const [x, y] = [pair.x, pair.y].map((pattern) => keys.findIndex((key) => pattern.test(key)));
    if (x >= 0 && y >= 0) return { x, y, says: pair.says };
  }
  return undefined;
}

/** NaN if it is no number. Coordinates are not grouped in thousands, so a comma is a decimal mark. */
export function coordinate(text: string): number {
  const value = plainNumber(text.replace(',', '.').replace('−', '-').replace(/°$/, ''));
  return Math.abs(value) <= LARGEST_COORDINATE ? value : NaN;
}

/** Beyond any map in any unit, and small enough that squares of distances stay finite. */
export const LARGEST_COORDINATE = 1e15;

/** Undefined if both are empty. */
export function readPosition(file: Source, line: number | null, x: string, y: string): [number, number] | undefined {
  if (x === '' && y === '') return undefined;
  const read = (text: string): number => {
    const value = coordinate(text);
    if (!Number.isNaN(value)) return value;
    return refuse(
      file,
      line,
      text === '' ? 'one of the two coordinates is empty' : `the coordinate ${quote(text)} is not a decimal number`,
    );
  };
  return [read(x), read(y)];
}
