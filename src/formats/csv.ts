/** Reads a table with one edge in each row. */
import { quote } from '../model/text.js';
import { costColumn } from './cost-column.js';
import { columnName, findEdgeColumns } from './edge-columns.js';
import type { Reading, ReadOptions } from './network-file.js';
import { looksNumeric } from './numbers.js';
import { allRows, filledCells, isRemark, openRows, type Rows } from './rows.js';
import { scanBody } from './table-body.js';
import { findLayout, type Layout } from './table-layout.js';
import { refuse, warn, type TextFile } from './text-file.js';
import { notYesOrNo, yesOrNo } from './yes-no.js';

interface CsvEdge {
  source: string;
  target: string;
  cost: number;
  id?: string;
  safe?: boolean;
  capacity?: number;
}

function requireTable(rows: Rows, { delimiter, header, sample }: Layout): void {
  const { file } = rows;
  if (sample.length === 0) {
    // A broken quote ends the sample early. Reading on reports it.
    allRows(rows, delimiter);
    refuse(file, null, header ? 'there are no edges below the header' : 'there are no edges');
  }
  if (filledCells(header ?? sample[0]).length < 2) {
    const { cells, line } = header ?? sample[0];
    const advice = 'if its columns have an unusual delimiter, give --delimiter';
    refuse(file, line, `expected an edge such as a,b,12 but found ${quote(cells.join(delimiter))}; ${advice}`);
  }
}

/** A skipped row could be an edge: a damaged one if no header follows, or a whole one if the file was sorted. */
function warnOfSkippedRows(rows: Rows, { delimiter, header, lastHeadLine }: Layout): void {
  const couldBeEdge = (cells: string[]): boolean =>
    header === undefined || (filledCells({ cells }).length >= filledCells(header).length && cells.some(looksNumeric));
  rows.scan(delimiter, (cells, line) => {
    if (line >= (header?.line ?? lastHeadLine + 1)) return false;
    if (isRemark({ cells }) || !couldBeEdge(cells)) return true;
    const end = header ? `, like all that is above the header on line ${header.line}` : '';
    warn(rows.file, line, `skipped ${quote(cells.join(delimiter))} as a title${end}`);
    return header === undefined;
  });
}

export async function readCsv(file: TextFile, options: ReadOptions): Promise<Reading> {
  const rows = await openRows(file);
  const layout = findLayout(rows, options);
  requireTable(rows, layout);
  if (layout.lastHeadLine > (layout.header ? 1 : 0)) warnOfSkippedRows(rows, layout);
  const { source, target, id, cost, safe, capacity } = findEdgeColumns(file, layout, options);

  const edges: CsvEdge[] = [];
  const costs = costColumn(file, layout.delimiter, options.decimal);
  const capacities = costColumn(file, layout.delimiter, options.decimal, 'capacity');
  const lineOfId = new Map<string, number>();
  const name = (cells: readonly string[], column: number, role: string, line: number): string =>
    cells[column] || refuse(file, line, `the ${role} is empty (${columnName(layout, column)})`);

  scanBody(rows, layout, 1 + Math.max(source, target, id ?? 0, cost ?? 0), (cells, line) => {
    const edge: CsvEdge = {
      source: name(cells, source, 'source', line),
      target: name(cells, target, 'target', line),
      cost: 1,
    };
    if (cost !== undefined) costs.read(edge, cells[cost], line);
    if (safe !== undefined) {
      edge.safe = yesOrNo(cells[safe] ?? '') ?? refuse(file, line, notYesOrNo(cells[safe], columnName(layout, safe)));
    }
    if (capacity !== undefined && cells[capacity]) capacities.read(edge, cells[capacity], line);
    if (id !== undefined) {
      edge.id = name(cells, id, 'id', line);
      const earlier = lineOfId.get(edge.id);
      if (earlier !== undefined) {
        const advice = 'to number the edges by position, rename the column';
        refuse(file, line, `the id ${quote(edge.id)} is already used on line ${earlier}; ${advice}`);
      }
      lineOfId.set(edge.id, line);
    }
    edges.push(edge);
  });
  if (edges.length === 0) refuse(file, null, 'there are no edges below the header');
  capacities.finish();
  let safetySource = safe === undefined ? null : columnName(layout, safe);
  if (capacity !== undefined) safetySource = `a capacity of 2 or more in ${columnName(layout, capacity)}`;

  if (cost === undefined) {
    if (!options.unitCosts)
      warn(file, null, 'no column has costs, so every edge costs 1; give --unit-costs if that is meant');
    return {
      network: { edges },
      terminals: [],
      safetySource,
      costSource: '1 for every edge, since the file has no costs',
    };
  }
  const remarks = [costs.finish() === 'comma' ? ', with decimal commas' : '', layout.header ? '' : ' (no header)'];
  return { network: { edges }, terminals: [], safetySource, costSource: columnName(layout, cost) + remarks.join('') };
}
