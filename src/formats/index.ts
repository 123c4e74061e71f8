/** Reading and writing files' contents. Nothing here needs a file system, and readers load when first used. */
import type { Network } from '../model/network.js';
import type { Content, TextOptions } from './network-file.js';
import type { DesignFile } from './designs/parse-design.js';
import type { TerminalsFile } from './sites/terminals.js';

export type { Content, DecimalMark, Format, NetworkFile, ReadOptions, TextOptions } from './network-file.js';
export type { DesignFile, TerminalsFile };
export { parseNetwork } from './parse-network.js';
export { formatCsv } from './designs/write-csv.js';

/** Reads a list or a column of terminals for `network`. An unknown one is an `InputError` that names its line. */
export async function parseTerminals(
  content: Content,
  network: Network,
  options?: TextOptions,
): Promise<TerminalsFile> {
  return (await import('./sites/terminals.js')).parseTerminals(content, network, options);
}

/** Reads a design for `verify`: a JSON result, a table of edges, or a list of edge ids. */
export async function parseDesign(content: Content, options?: TextOptions): Promise<DesignFile> {
  return (await import('./designs/parse-design.js')).parseDesign(content, options);
}
