/** Protocol buffers, read so that no declared length can reach beyond the message that holds it. */
import { PbfReader } from 'pbf';

const [VARINT, BYTES] = [0, 2];

/** By field number: its values. Numbers are as the wire has them, without any zigzag undone. */
export interface Message {
  readonly numbers: (number | undefined)[];
  readonly parts: (Uint8Array[] | undefined)[];
}

/** OpenStreetMap has no field with a higher number that matters here. */
const LAST_FIELD = 20;

/** Throws a plain error if the bytes are no message. */
export function readMessage(bytes: Uint8Array): Message {
  const reader = new PbfReader(bytes);
  const message: Message = { numbers: [], parts: [] };
  reader.readFields((field) => {
    if (field > LAST_FIELD || field < 0) return;
    if (reader.type === VARINT) message.numbers[field] = reader.readVarint(true);
    else if (reader.type === BYTES) (message.parts[field] ??= []).push(reader.readBytes());
  }, undefined);
  if (reader.pos !== bytes.length) throw new Error('a field runs past the end of its message');
  return message;
}

export function zigzag(value = 0): number {
  return value % 2 === 1 ? -(value + 1) / 2 : value / 2;
}

export function packedNumbers({ parts }: Message, field: number): number[] {
  const values: number[] = [];
  for (const bytes of parts[field] ?? []) {
    for (const reader = new PbfReader(bytes); reader.pos < bytes.length;) values.push(reader.readVarint());
  }
  return values;
}

/** Signed numbers, each stored as its difference from the one before. */
export function packedDeltas(message: Message, field: number): number[] {
  let sum = 0;
  return packedNumbers(message, field).map((value) => (sum += zigzag(value)));
}
