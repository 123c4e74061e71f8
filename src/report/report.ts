/** All that a picture or a report shows. */
import type { NetworkFile } from '../formats/network-file.js';
import { makeAtlas } from './atlas/atlas.js';
import { makeBackdrop, type Backdrop } from './backdrop.js';
import { makeDrawing, type Drawing, type Solved } from './drawing.js';
import { withPayload } from './payload.js';
import { type Provenance, provenanceOf } from './provenance.js';
import { allowingTiles, type Background } from './tile-source.js';

export interface Report extends Provenance {
  readonly backdrop: Backdrop;
  /** One, or one for each level of a comparison. */
  readonly drawings: readonly Drawing[];
  readonly background?: Background | undefined;
  /** The user's own, in place of `name`. */
  readonly title?: string | undefined;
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
    backdrop: makeBackdrop(file.network, atlas, file.scenery),
    drawings: solved.map((level) => makeDrawing(file.network, atlas, level)),
  };
}

/** `page` is the report's page as it was built. */
export function formatReport(page: string, report: Report): string {
  return withPayload(allowingTiles(page, report.background), report);
}
