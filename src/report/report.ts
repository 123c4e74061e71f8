/** All that a picture or a report shows. */
import type { NetworkFile } from '../formats/network-file.js';
import { makeAtlas } from './atlas/atlas.js';
import { makeBackdrop, type Backdrop } from './backdrop.js';
import { makeDrawing, type Drawing, type Solved } from './drawing.js';

/** What is said about the network. */
export interface Provenance {
  readonly name: string;
  readonly costSource: string;
  /** The notices and warnings from reading and planning. */
  readonly notes: readonly string[];
  /** Whom the map must credit. */
  readonly credit: string | null;
}

export interface Report extends Provenance {
  readonly backdrop: Backdrop;
  /** One, or one for each level of a comparison. */
  readonly drawings: readonly Drawing[];
}

export function provenanceOf(name: string, { costSource, warnings, notices, format }: NetworkFile): Provenance {
  return {
    // A report is passed on, and the sender's folders are nobody's business.
    name: name.replace(/^.*[\\/]/, ''),
    costSource,
    notes: [...warnings, ...notices],
    credit: format === 'osm' || format === 'pbf' ? '© OpenStreetMap contributors' : null,
  };
}

/** The file's network is the one that was solved. */
export function makeReport(
  name: string,
  file: NetworkFile,
  solved: readonly Solved[],
  atlas = makeAtlas(file.network),
): Report {
  return {
    ...provenanceOf(name, file),
    backdrop: makeBackdrop(file.network, atlas),
    drawings: solved.map((level) => makeDrawing(file.network, atlas, level)),
  };
}
