/** Walks the data rows of a table, and refuses those that do not fit its width. */
import { filledCells, isRemark, type Rows } from './rows.js';
import type { Layout } from './table-layout.js';
import { refuse } from '../text/text-file.js';

/** Visits each data row. Every row has its first `neededCells` cells; later ones may be left off. */
export function scanBody(
  rows: Rows,
  layout: Layout,
  neededCells: number,
  visit: (cells: readonly string[], line: number) => void,
): void {
  const { file } = rows;
  const { delimiter, header, lastHeadLine } = layout;
  const model = header ?? layout.sample[0];
  const width = model?.cells.length ?? neededCells;
  const mismatch = (count: number): string =>
    `this row has ${count} ${count === 1 ? 'cell' : 'cells'}, but ${header ? 'the header' : 'the first row'} has ${width}`;
  if (model && width < neededCells) refuse(file, model.line, 'this row has fewer cells than those below it');
  const firstHeading = header?.cells[0];
  let shortRows = 0;
  let lastLine = 0;
  let lastWidth = width;

  rows.scan(delimiter, (cells, line) => {
    if (line <= lastHeadLine) return;
    // Joined files repeat their header.
    if (cells[0] === firstHeading && header?.cells.every((cell, column) => cell === cells[column])) return;
    // Split at spaces, a comment can have just the table's width.
    if ((cells.length !== width || delimiter === ' ') && isRemark({ cells })) return;
    if (cells.length !== width) {
      if (filledCells({ cells: cells.slice(width) }).length > 0) {
        const cause = delimiter === ',' ? 'a name or a number with a comma' : 'a name with the delimiter in it';
        refuse(file, line, `${mismatch(cells.length)}; ${cause} needs quotes`);
      }
      if (cells.length < neededCells) refuse(file, line, `${mismatch(cells.length)}; it is incomplete or cut off`);
      if (cells.length < width) shortRows++;
    }
    lastLine = line;
    lastWidth = cells.length;
    visit(cells, line);
  });

  // Some programs leave off empty cells at a row's end, but then they do so in other rows too, or end the line.
  if (lastWidth < width && shortRows === 1 && !file.text.endsWith('\n')) {
    refuse(file, lastLine, `${mismatch(lastWidth)}; the file seems to be cut off`);
  }
}
