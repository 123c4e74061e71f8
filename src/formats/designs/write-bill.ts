/** Writes the bill of materials as CSV and as a workbook. Both hold the same tables. */
import { type Bill, billOfMaterials } from '../../bill/bill.js';
import { exposureText } from '../../bill/exposure.js';
import {
  type Cell,
  cellText,
  kindTable,
  legTable,
  priceTables,
  routeTable,
  siteTable,
  type Table,
} from '../../bill/tables.js';
import { withoutNoise } from '../../geometry/shares.js';
import { COST_DECIMALS, decimalsFor, rounded } from '../../model/figures.js';
import type { Network } from '../../model/network.js';
import { distanceText } from '../../model/places.js';
import { type Result, STATUS_TITLES } from '../../model/result.js';
import { hubsCaveat, promiseText, reservationText } from '../../model/site-roles.js';
import { toCell } from './write-csv.js';
import { formatWorkbook } from './write-xlsx.js';

/** Without it, Excel does not read a CSV file as UTF-8, and garbles the names of streets. */
const BYTE_ORDER_MARK = '\ufeff';

/** What the command and the planner know beyond the network and the result. */
export interface Caption {
  /** Of the network's file. */
  readonly name: string;
  /** The user's own, in place of `name`. */
  readonly title: string | undefined;
  readonly credit: string | null;
}

function verdictTable(network: Network, result: Result, bill: Bill | null, caption?: Caption): Table {
  const { status, separation, lowerBound, forgone, infeasibility } = result;
  const unit = network.costUnit?.name ?? null;
  const decimals = bill?.decimals.cost ?? COST_DECIMALS;
  const cost = (value: number): number => rounded(value, Math.max(decimals, decimalsFor(value, COST_DECIMALS)));
  const exposed = bill?.sites.filter((site) => site.status === 'exposed').length ?? 0;
  const rows: [string, Cell | undefined, Cell?][] = [
    ['Title', caption?.title ?? caption?.name],
    ['Status', STATUS_TITLES[status]],
    ['Why', infeasibility?.message],
    ['Protection', exposureText(exposed, result) || null],
    ['Aim', promiseText(result) + reservationText(result)],
    ['Hubs', hubsCaveat(result)],
    ['Separation', separation === undefined ? null : distanceText(network, separation)],
    ['Length', bill?.total.metres, 'm'],
    ['Cost', bill?.total.cost, unit],
  ];
  if (bill && forgone != null) {
    const total = withoutNoise(bill.total.cost + cost(forgone));
    rows.push(['Forgone prizes', cost(forgone), unit], ['Cost and forgone prizes', total, unit]);
  }
  if (status !== 'optimal' && lowerBound !== null) rows.push(['Lower bound', cost(lowerBound), unit]);
  rows.push(['Map data', caption?.credit]);
  return {
    title: 'Verdict',
    columns: [{ heading: 'Item' }, { heading: 'Value' }, { heading: 'Unit' }],
    rows: rows.flatMap(([item, value, name = null]) => (value == null ? [] : [[item, value, name]])),
  };
}

function tablesOf(network: Network, result: Result, caption?: Caption): Table[] {
  const bill = billOfMaterials(network, result);
  const tables = bill ? [kindTable, siteTable, routeTable, legTable].map((tableOf) => tableOf(bill)) : [];
  return [verdictTable(network, result, bill, caption), ...tables, ...(bill ? priceTables(bill) : [])];
}

export function captionedCsv(network: Network, result: Result, caption?: Caption): string {
  const blocks = tablesOf(network, result, caption).map(({ title, columns, rows, total }) => {
    const lineOf = (cells: readonly Cell[]): string =>
      cells.map((cell, at) => (typeof cell === 'string' ? toCell(cell) : cellText(cell, columns[at]))).join(',');
    const lines = [[title], columns.map(({ heading }) => heading), ...rows, ...(total ? [total] : [])];
    return `${lines.map(lineOf).join('\n')}\n`;
  });
  return BYTE_ORDER_MARK + blocks.join('\n');
}

export function captionedWorkbook(
  network: Network,
  result: Result,
  caption?: Caption,
): Promise<Uint8Array<ArrayBuffer>> {
  return formatWorkbook(tablesOf(network, result, caption));
}

/** The bill's tables one below the other, each under its title. `network` is the one that was solved. */
export function formatBillCsv(network: Network, result: Result): string {
  return captionedCsv(network, result);
}

/** The bill as an xlsx workbook, with a sheet for each table. `network` is the one that was solved. */
export function formatBillWorkbook(network: Network, result: Result): Promise<Uint8Array<ArrayBuffer>> {
  return captionedWorkbook(network, result);
}
