/** Estimates the heap that `JSON.parse` will take, since it cannot be stopped once it has begun. */

/** V8's sizes in bytes, on a 64-bit machine. */
const SLOT = 8;
const OBJECT = 24;
const LIST = 48;
const STRING = 16;
const FRACTION = 16;
/** Strings up to this length are shared. Some are new all the same, so they count half. */
const SHARED_LENGTH = 10;

/** No JSON takes more for each character than a list of empty objects does. */
export const MOST_HEAP_PER_CHARACTER = 24;

export function parsedSize(text: string): number {
  let bytes = 0;
  /** By depth: whether it is a list. Lists hold fractions in their slots. */
  const inList: boolean[] = [];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      const start = at;
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
      const length = at - start - 1;
      // Keys are shared.
      if (text[at + 1] !== ':') bytes += (STRING + length) / (length > SHARED_LENGTH ? 1 : 2);
    } else if (character === '[' || character === '{') {
      inList.push(character === '[');
      bytes += SLOT + (character === '[' ? LIST : OBJECT);
    } else if (character === ']' || character === '}') inList.pop();
    else if (character === ',') bytes += SLOT;
    else if (character === '.' && !inList.at(-1)) bytes += FRACTION;
  }
  return bytes;
}
