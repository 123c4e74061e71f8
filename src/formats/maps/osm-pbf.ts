/** Reads OpenStreetMap's PBF: a run of packed blocks, each with its own table of strings. */
import { InputError } from '../../model/errors.js';
import { quote } from '../../model/text.js';
import { MOST_BYTES } from '../limits.js';
import { requireRoomForBlock } from '../map-size.js';
import type { Reading, ReadOptions } from '../network-file.js';
import { refuse, type Source } from '../text/text-file.js';
import { inflate } from '../text/unpack.js';
import { osmCollector, type OsmCollector } from './osm.js';
import { packedDeltas, packedNumbers, readMessage, zigzag, type Message } from './protobuf.js';

/** The numbers of the fields, by message. */
const BLOB_HEADER = { type: 1, size: 3 };
const BLOB = { raw: 1, zlib: 3 };
const HEADER = { requiredFeatures: 4 };
const BLOCK = { strings: 1, groups: 2, granularity: 17, latitudeOffset: 19, longitudeOffset: 20 };
const STRINGS = { entries: 1 };
const GROUP = { nodes: 1, denseNodes: 2, ways: 3 };
const ITEM = { id: 1, keys: 2, values: 3 };
const NODE = { latitude: 8, longitude: 9 };
const WAY = { refs: 8, latitudes: 9, longitudes: 10 };

const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes', 'LocationsOnWays'];
/** The format's own limit on an unpacked block. */
const MOST_BLOCK_BYTES = 32 * 2 ** 20;
const LENGTH_BYTES = 4;
const NANODEGREES = 1e9;
const USUAL_GRANULARITY = 100;

const decoder = new TextDecoder();

function messagesIn({ parts }: Message, field: number): Message[] {
  return (parts[field] ?? []).map(readMessage);
}

function readBlock(block: Message, collector: OsmCollector): void {
  const strings = messagesIn(block, BLOCK.strings)
    .flatMap(({ parts }) => parts[STRINGS.entries] ?? [])
    .map((bytes) => decoder.decode(bytes));
  const degrees = (value: number, offsetField: number): number =>
    ((block.numbers[offsetField] ?? 0) + (block.numbers[BLOCK.granularity] ?? USUAL_GRANULARITY) * value) / NANODEGREES;
  const addNode = (id: number, longitude: number, latitude: number): void =>
    collector.addNode(id, degrees(longitude, BLOCK.longitudeOffset), degrees(latitude, BLOCK.latitudeOffset));

  for (const group of messagesIn(block, BLOCK.groups)) {
    for (const { numbers } of messagesIn(group, GROUP.nodes)) {
      addNode(zigzag(numbers[ITEM.id]), zigzag(numbers[NODE.longitude]), zigzag(numbers[NODE.latitude]));
    }
    for (const dense of messagesIn(group, GROUP.denseNodes)) {
      const [ids, longitudes, latitudes] = [ITEM.id, NODE.longitude, NODE.latitude].map((field) =>
        packedDeltas(dense, field),
      );
      ids.forEach((id, at) => addNode(id, longitudes[at], latitudes[at]));
    }
    for (const way of messagesIn(group, GROUP.ways)) {
      const [keys, values] = [ITEM.keys, ITEM.values].map((field) =>
        packedNumbers(way, field).map((index) => strings[index] ?? ''),
      );
      const [refs, longitudes, latitudes] = [WAY.refs, WAY.longitudes, WAY.latitudes].map((field) =>
        packedDeltas(way, field),
      );
      longitudes.forEach((longitude, at) => addNode(refs[at], longitude, latitudes[at]));
      collector.addWay({
        id: way.numbers[ITEM.id] ?? 0,
        refs,
        tags: Object.fromEntries(keys.map((key, at) => [key, values[at] ?? ''])),
      });
    }
  }
}

function checkHeader(file: Source, { parts }: Message): void {
  const unknown = parts[HEADER.requiredFeatures]
    ?.map((bytes) => decoder.decode(bytes))
    .find((name) => !KNOWN_FEATURES.includes(name));
  if (unknown !== undefined)
    refuse(file, null, `it needs the PBF feature ${quote(unknown)}; survnet reads plain extracts`);
}

async function readBlobs(file: Source, bytes: Uint8Array, collector: OsmCollector): Promise<void> {
  let [offset, unpacked] = [0, 0];
  const take = (length: number): Uint8Array =>
    length >= 0 && offset + length <= bytes.length
      ? bytes.subarray(offset, (offset += length))
      : refuse(file, null, `the PBF data is cut off or damaged after byte ${offset}`);
  while (offset < bytes.length) {
    const header = readMessage(take(take(LENGTH_BYTES).reduce((sum, byte) => 256 * sum + byte, 0)));
    const { parts } = readMessage(take(header.numbers[BLOB_HEADER.size] ?? -1));
    const packed = parts[BLOB.zlib]?.[0];
    const data =
      (packed ? await inflate(file, packed, 'deflate', MOST_BLOCK_BYTES) : parts[BLOB.raw]?.[0]) ??
      refuse(file, null, 'a PBF block is damaged, or not packed with zlib; osmium cat can repack it');
    if ((unpacked += data.length) > MOST_BYTES)
      refuse(file, null, `it unpacks to more than the limit of ${MOST_BYTES / 1e6} MB`);
    requireRoomForBlock(data);
    const type = decoder.decode(header.parts[BLOB_HEADER.type]?.[0]);
    if (type === 'OSMHeader') checkHeader(file, readMessage(data));
    else if (type === 'OSMData') readBlock(readMessage(data), collector);
    else refuse(file, null, `the PBF data is damaged: it has a block of type ${quote(type)}`);
  }
}

export async function readOsmPbf(file: Source, bytes: Uint8Array, options: ReadOptions): Promise<Reading> {
  const collector = osmCollector(file, options);
  try {
    await readBlobs(file, bytes, collector);
  } catch (error) {
    if (error instanceof InputError) throw error;
    refuse(file, null, 'the PBF data is damaged');
  }
  return collector.finish();
}
