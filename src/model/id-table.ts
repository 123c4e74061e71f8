/** Numbers names in the order of first sight. Large networks mostly count their nodes, and such names need no hashing. */
import { wholeNumber } from './digits.js';

const MOST_DIGITS = 9;

/** The whole number that `id` spells in the one usual way, or else -1. So `007` is not 7. */
function asCount(id: string): number {
  return id.length > MOST_DIGITS || (id.length > 1 && id[0] === '0') ? -1 : wholeNumber(id);
}

export class IdTable {
  /** By number: its name. */
  readonly ids: string[] = [];
  /** By a name that is a small count: its number plus one, or 0. */
  private readonly counted: Int32Array;
  private readonly named = new Map<string, number>();

  /** `expected` is about the most names that there will be. */
  constructor(expected: number) {
    this.counted = new Int32Array(expected + 1);
  }

  get(id: string): number | undefined {
    const count = asCount(id);
    if (count < 0 || count >= this.counted.length) return this.named.get(id);
    return this.counted[count] > 0 ? this.counted[count] - 1 : undefined;
  }

  has(id: string): boolean {
    return this.get(id) !== undefined;
  }

  /** The name's number, old or new. */
  add(id: string): number {
    const known = this.get(id);
    if (known !== undefined) return known;
    const count = asCount(id);
    if (count < 0 || count >= this.counted.length) this.named.set(id, this.ids.length);
    else this.counted[count] = this.ids.length + 1;
    return this.ids.push(id) - 1;
  }
}
