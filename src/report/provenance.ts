/** Where a network came from, and how it was read. */
import type { NetworkFile } from '../formats/network-file.js';
import { INVENTED_MAP } from '../formats/reading.js';
import type { CostUnit } from '../model/network.js';

/** What is said about the network. */
export interface Provenance {
  readonly name: string;
  readonly costSource: string;
  readonly costUnit: CostUnit | undefined;
  /** From reading and planning: what had to be assumed or left out, and what was done to the file's content. */
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  /** Whom the map must credit. */
  readonly credit: string | null;
}

/** Converters from OpenStreetMap leave one of these columns. */
const OSM_COLUMN = /^(osm_?id|osm_way_id|@id)$/i;

export function provenanceOf(
  name: string,
  { network, costSource, warnings, notices, format, columns }: NetworkFile,
): Provenance {
  const isOsm = ['osm', 'pbf', 'overpass'].includes(format) || columns.some((column) => OSM_COLUMN.test(column));
  return {
    // A report is passed on, and the sender's folders are nobody's business.
    name: name.replace(/^.*[\\/]/, ''),
    costSource,
    costUnit: network.costUnit,
    warnings,
    notes: notices,
    credit: isOsm && !notices.includes(INVENTED_MAP) ? '© OpenStreetMap contributors' : null,
  };
}
