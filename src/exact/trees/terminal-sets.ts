/** Numbers the sets of terminals that a search meets. A terminal is its position; the root, 0, is in no set. */

/** Keys stay small integers, which a map finds fastest. */
const KEY_BITS = 30;
const KEY_MASK = 2 ** KEY_BITS - 1;

/** A set's key is the exclusive or of its terminals' keys. The first terminals have one bit each. */
function keyOf(terminal: number): number {
  return terminal <= KEY_BITS ? 1 << (terminal - 1) : Math.imul(terminal * terminal, 0x9e3779b1) >>> (32 - KEY_BITS);
}

export class TerminalSets {
  /** Whether keys are plain bit masks, so that `eachOutside` may be used. */
  readonly isNarrow: boolean;
  /** By set: its key. */
  private readonly keys: number[] = [];
  /** The bits of set s are in the `width` words from s × width on. */
  private readonly words: number[] = [];
  private readonly width: number;
  /** A set whose key is taken lies under the next that is free. */
  private readonly byKey = new Map<number, number>();
  private readonly candidate: number[];
  private readonly terminalCount: number;

  constructor(terminalCount: number) {
    this.terminalCount = terminalCount;
    this.width = Math.ceil((terminalCount - 1) / KEY_BITS);
    this.isNarrow = this.width === 1;
    this.candidate = new Array<number>(this.width).fill(0);
  }

  /** The terminals must be distinct. */
  of(terminals: readonly number[]): number {
    this.candidate.fill(0);
    for (const terminal of terminals) {
      this.candidate[Math.floor((terminal - 1) / KEY_BITS)] |= 1 << ((terminal - 1) % KEY_BITS);
    }
    return this.numberCandidate(terminals.reduce((key, terminal) => key ^ keyOf(terminal), 0));
  }

  /** The sets must be disjoint. */
  union(a: number, b: number): number {
    const { words, width, candidate } = this;
    for (let word = 0; word < width; word++) candidate[word] = words[a * width + word] | words[b * width + word];
    return this.numberCandidate(this.keys[a] ^ this.keys[b]);
  }

  has(set: number, terminal: number): boolean {
    if (terminal === 0) return false;
    const word = this.words[set * this.width + Math.floor((terminal - 1) / KEY_BITS)];
    return (word & (1 << ((terminal - 1) % KEY_BITS))) !== 0;
  }

  areDisjoint(a: number, b: number): boolean {
    const { words, width } = this;
    for (let word = 0; word < width; word++)
      if ((words[a * width + word] & words[b * width + word]) !== 0) return false;
    return true;
  }

  isWithin(a: number, b: number): boolean {
    const { words, width } = this;
    for (let word = 0; word < width; word++)
      if ((words[a * width + word] & ~words[b * width + word]) !== 0) return false;
    return true;
  }

  /** Visits each numbered set that is disjoint from `set`, by trying all that there could be. */
  eachOutside(set: number, visit: (other: number) => void): void {
    const rest = (2 ** (this.terminalCount - 1) - 1) & ~this.keys[set];
    for (let key = rest; key > 0; key = (key - 1) & rest) {
      const other = this.byKey.get(key);
      if (other !== undefined) visit(other);
    }
  }

  private numberCandidate(key: number): number {
    const { words, width, candidate, byKey } = this;
    let slot = key;
    for (let set = byKey.get(slot); set !== undefined; set = byKey.get((slot = (slot + 1) & KEY_MASK))) {
      let word = 0;
      while (word < width && words[set * width + word] === candidate[word]) word++;
      if (word === width) return set;
    }
    byKey.set(slot, this.keys.length);
    words.push(...candidate);
    return this.keys.push(key) - 1;
  }
}
