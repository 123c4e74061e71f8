/** Reads a list of terminals: one name on each line, one line of names, or a column of a table. */
import { unknownTerminalMessage } from '../../model/instance.js';
import type { Network } from '../../model/network.js';
import { headingKey } from '../tables/headings.js';
import type { Content, TextOptions } from '../network-file.js';
import { allRows, DELIMITERS, filledCells, isRemark, likeliestDelimiter, openRows, type Row } from '../tables/rows.js';
import { refuse, toTextFile, type TextFile } from '../text/text-file.js';

export interface TerminalsFile {
  /** Nodes of the network, in the file's order. */
  readonly terminals: readonly string[];
  /** What had to be assumed. Show these to the user. */
  readonly warnings: readonly string[];
}

/** The headings of a column of terminals, likeliest first. */
const HEADINGS = [/^terminals?(id|name)?s?$/, /^(node|site)s?(id|name)?s?$/, /^(id|name|label|place|location|city)s?$/];

interface Listed {
  readonly name: string;
  readonly line: number;
}

/** The node that a name stands for, if any. */
type NodeFinder = (name: string) => string | undefined;

function nodeIds({ nodes = [], edges }: Network): Set<string> {
  const ids = new Set(nodes.map(({ id }) => String(id)));
  for (const { source, target } of edges) ids.add(String(source)).add(String(target));
  return ids;
}

/** An accent is one character or two, depending on the program that typed it. */
function nodeFinder(ids: ReadonlySet<string>): NodeFinder {
  return (name) => [name, name.normalize('NFC'), name.normalize('NFD')].find((spelling) => ids.has(spelling));
}

/** The names as the network spells their accents. Those that it lacks stay as they are. */
export function respell(names: readonly string[], network: Network): readonly string[] {
  if (names.every((name) => name.normalize('NFC') === name.normalize('NFD'))) return names;
  const findNode = nodeFinder(nodeIds(network));
  return names.map((name) => findNode(name) ?? name);
}

function unquoted(text: string): string {
  return /^"(.*)"$/.exec(text)?.[1].replaceAll('""', '"').trim() ?? text;
}

/** A line that is a node's whole name is never split, so that a plain list needs no quotes. */
async function splitRows(file: TextFile, findNode: NodeFinder): Promise<Row[]> {
  const lines = file.text.split('\n').map((text) => text.trim());
  const rows = await openRows(file);
  const delimiter = likeliestDelimiter(rows, DELIMITERS);
  const isTable = delimiter !== undefined && !lines.some((text) => text.includes(delimiter) && findNode(text));
  const all = isTable
    ? allRows(rows, delimiter)
    : lines.flatMap((text, index) => (text ? { cells: [findNode(text) ?? unquoted(text)], line: index + 1 } : []));
  return all.filter((row) => findNode(row.cells[0]) !== undefined || !isRemark(row));
}

function headedColumns({ cells }: Row): number[] {
  const keys = cells.map(headingKey);
  return HEADINGS.flatMap((heading) => keys.flatMap((key, column) => (heading.test(key) ? [column] : [])));
}

function listedNames(file: TextFile, rows: readonly Row[], findNode: NodeFinder): Listed[] {
  const isNode = (name = ''): boolean => findNode(name) !== undefined;
  const firstData = rows.findIndex(({ cells }) => cells.some((cell) => isNode(cell)));
  const header = rows.slice(0, firstData < 0 ? undefined : firstData).find((row) => headedColumns(row).length > 0);
  const body = rows.filter(({ line }) => line > (header?.line ?? 0));
  if (body.length === 0) return [];
  if (!header && body.length === 1) return filledCells(body[0]).map((name) => ({ name, line: body[0].line }));

  const nodeCount = (column: number): number => body.filter(({ cells }) => isNode(cells[column])).length;
  const columns = header ? headedColumns(header) : [...body[body.length - 1].cells.keys()];
  const counts = columns.map(nodeCount);
  // Under a heading that plainly says "terminal", a mistyped name must not hand the choice to another column.
  const isPlain = header !== undefined && HEADINGS[0].test(headingKey(header.cells[columns[0]]));
  const rivals = columns.filter((_, index) => counts[index] > 0);
  if (!isPlain && rivals.length > 1) {
    const numbers = rivals.map((column) => column + 1).join(' and ');
    refuse(file, header?.line ?? null, `columns ${numbers} each name nodes; head the right one "terminal"`);
  }
  const column = isPlain ? columns[0] : (rivals[0] ?? columns[0]);
  return body.map(({ cells, line }) => ({
    name: cells[column] || refuse(file, line, `the terminal is empty (column ${column + 1})`),
    line,
  }));
}

/** Reads the terminals for `network`. Rejects with an `InputError` that names the line of an unknown one. */
export async function parseTerminals(
  content: Content,
  network: Network,
  options: TextOptions = {},
): Promise<TerminalsFile> {
  const file = toTextFile(content, options);
  const ids = nodeIds(network);
  const findNode = nodeFinder(ids);
  const rows = await splitRows(file, findNode);
  const listed = listedNames(file, rows, findNode);
  if (listed.length === 0) refuse(file, null, 'there are no terminals; list one on each line', 'no-terminals');

  const terminals = listed.map(({ name, line }) => {
    const node = findNode(name);
    if (node !== undefined) return node;
    const mayBeHeading = line === rows[0].line && rows.length > 1;
    const advice = mayBeHeading ? '; if this line is a heading, change it to "terminal"' : '';
    return refuse(file, line, unknownTerminalMessage(name, ids) + advice, 'unknown-terminal');
  });
  return { terminals, warnings: file.warnings };
}
