/** Protocol buffers, read so that no declared length can reach beyond the message that holds it. */
import { PbfReader } from 'pbf';

const [VARINT, BYTES] = [0, 2];

/** Where a field's bytes lie. A block has thousands of messages, and they all share its reader. */
interface Part {
  readonly field: number;
  readonly start: number;
  readonly end: number;
}

export interface Message {
  readonly reader: PbfReader;
  /** By field number: its value as the wire has it, without any zigzag undone. */
  readonly numbers: (number | undefined)[];
  readonly parts: Part[];
}

/** OpenStreetMap has no field with a higher number that matters here. */
const LAST_FIELD = 20;

function checkEnd(reader: PbfReader, end: number): void {
  if (reader.pos !== end) throw new Error('a field runs past the end of its message');
}

function messageAt(reader: PbfReader, start: number, end: number): Message {
  const message: Message = { reader, numbers: [], parts: [] };
  for (reader.pos = start; reader.pos < end;) {
    const tag = reader.readVarint();
    const field = tag >>> 3;
    const type = tag & 7;
    if (field === 0) break;
    if (field > LAST_FIELD || (type !== VARINT && type !== BYTES)) reader.skip(type);
    else if (type === VARINT) message.numbers[field] = reader.readVarint(true);
    else {
      const length = reader.readVarint();
      message.parts.push({ field, start: reader.pos, end: (reader.pos += length) });
    }
  }
  checkEnd(reader, end);
  return message;
}

/** Throws a plain error if the bytes are no message, as do the functions below. */
export function readMessage(bytes: Uint8Array): Message {
  return messageAt(new PbfReader(bytes), 0, bytes.length);
}

export function* messagesIn({ reader, parts }: Message, wanted: number): Generator<Message> {
  for (const { field, start, end } of parts) if (field === wanted) yield messageAt(reader, start, end);
}

export function bytesIn({ reader, parts }: Message, wanted: number): Uint8Array[] {
  return parts.filter(({ field }) => field === wanted).map(({ start, end }) => reader.buf.subarray(start, end));
}

export function zigzag(value = 0): number {
  // The lowest bit is right for any size, and a remainder is slow beyond 32 bits.
  return value > 0 && value & 1 ? -(value + 1) / 2 : value / 2;
}

export function packedNumbers({ reader, parts }: Message, wanted: number): number[] {
  const values: number[] = [];
  for (const { field, start, end } of parts) {
    if (field !== wanted) continue;
    for (reader.pos = start; reader.pos < end;) values.push(reader.readVarint());
    checkEnd(reader, end);
  }
  return values;
}

/** Signed numbers, each stored as its difference from the one before. */
export function packedDeltas(message: Message, field: number): number[] {
  const values = packedNumbers(message, field);
  for (let at = 0, sum = 0; at < values.length; at++) values[at] = sum += zigzag(values[at]);
  return values;
}
