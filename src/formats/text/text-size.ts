/** Makes sure of room for the steps that take a whole text at once. */
import { requireRoom } from '../../reading-room.js';

/** A string takes two bytes for each character if any is beyond Latin-1, and else one. */
const WIDE = 2;
/** In UTF-8, the characters beyond Latin-1 begin with this byte or a higher one. */
const FIRST_WIDE_LEAD = 0xc4;
/** What `split` and `replace` keep for each piece of a text: a slot or two, and a short string. */
const HEAP_PER_PIECE = 48;

function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}

/** `bytes` are taken for UTF-8. No other encoding takes much more. */
export function requireRoomToDecode(bytes: Uint8Array): void {
  requireRoom(WIDE * bytes.length, () => {
    for (let at = 0; at < bytes.length; at++) if (bytes[at] >= FIRST_WIDE_LEAD) return WIDE * bytes.length;
    return bytes.length;
  });
}

/** For a copy of `text` in which each `part` is replaced. */
export function requireRoomToReplace(text: string, part: string): void {
  requireRoom(
    (WIDE + HEAP_PER_PIECE) * text.length,
    () => (/[^\0-\xff]/.test(text) ? WIDE : 1) * text.length + HEAP_PER_PIECE * occurrences(text, part),
  );
}

export function splitLines(text: string): string[] {
  requireRoom(HEAP_PER_PIECE * text.length, () => HEAP_PER_PIECE * occurrences(text, '\n'));
  return text.split('\n');
}
