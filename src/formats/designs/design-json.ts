/** Reads a design from JSON: a result that survnet wrote, or anything else that `verify` takes. */
import { FORMAT_VERSION, type Result } from '../../model/result.js';
import { describe } from '../../model/text.js';
import type { StatedDesign } from '../../verify/design.js';
import { lineAt, refuse, warn, type TextFile } from '../text/text-file.js';

function parseJson(file: TextFile): unknown {
  try {
    return JSON.parse(file.text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const length = file.text.trimEnd().length;
    const offset = /end of/i.test(message) ? length : Number(/position (\d+)/.exec(message)?.[1]);
    if (offset >= length) refuse(file, lineAt(file.text, length), 'the JSON ends too soon; the file is cut off');
    return refuse(file, Number.isNaN(offset) ? null : lineAt(file.text, offset), 'this is not valid JSON');
  }
}

/** The text must start as an array or an object does. `verify` checks the edges themselves. */
export function readDesignJson(file: TextFile): StatedDesign {
  const value = parseJson(file);
  const design = (Array.isArray(value) ? { edges: value } : value) as StatedDesign;
  const { formatVersion = FORMAT_VERSION, status } = design as Partial<Result>;
  const refuseDesign = (message: string): never => refuse(file, null, message, 'invalid-design');
  if (!Number.isInteger(formatVersion)) refuseDesign(`formatVersion cannot be ${describe(formatVersion)}`);
  if (formatVersion > FORMAT_VERSION) {
    refuseDesign(`formatVersion ${formatVersion} is newer than this survnet's ${FORMAT_VERSION}; upgrade survnet`);
  }
  if (!Array.isArray(design.edges)) refuseDesign('a design must be an array of edges, or an object with "edges"');
  if ((status === 'infeasible' || status === 'unknown') && design.edges.length === 0) {
    warn(file, null, `this result holds no design: its status is ${status}`);
  }
  return design;
}
