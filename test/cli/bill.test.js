import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import readWorkbook from 'read-excel-file/node';
import { workspace } from '../support/command.js';

const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url));
const FILES = { 'town.osm': example('wrenford.osm'), 'sites.csv': example('wrenford-sites.csv') };
const SOLVE = 'solve town.osm --terminals-file sites.csv --best-effort';

test('the summary of a map counts what is unprotected, and speaks of streets', async (t) => {
  const { run, read } = workspace(t, FILES);
  const { stdout } = await run(`${SOLVE} -o d.csv -o d.bill.csv`);
  assert.match(stdout, /^Protection +1 of 8 sites not fully protected\nCost +[\d.]+ m$/m);
  assert.match(stdout, /^ +Willow School +to protect +no: dead end +\d+ +\d+ +126$/m);
  assert.match(stdout, /Station Road at Willow Close to Willow School\n +along Willow Close$/m);
  assert.match(stdout, /cut off by a break in the dead end of 126 m on Willow Close/);
  assert.match(read('d.csv'), /^id,source,target,cost,copies/);
  assert.match(read('d.bill.csv'), /^Work,Edges,Length \(m\)$/m);
  assert.match((await run(`${SOLVE} --compare`)).stdout, /^node +[\d.]+ m .* 1 of 8 sites not fully protected/m);
});

test('the bill carries the title, and credits OpenStreetMap unless the map is made up', async (t) => {
  const exported = FILES['town.osm'].toString().replace('generator="survnet"', 'generator="osmium"');
  const { run, read, path } = workspace(t, { ...FILES, 'real.osm': exported });
  await run(`${SOLVE.replace('town', 'real')} --title =Fibre -o real.xlsx -o real.bill.csv`);
  const [{ data: verdict }] = await readWorkbook(path('real.xlsx'));
  assert.deepEqual(verdict[1], ['Title', '=Fibre', null]);
  assert.deepEqual(verdict.at(-1), ['Map data', '© OpenStreetMap contributors', null]);
  assert.match(read('real.bill.csv'), /^Title,'=Fibre,$[^]*^Map data,© OpenStreetMap contributors,$/m);

  await run(`${SOLVE} -o d.bill.csv -o d.svg`);
  assert.match(read('d.bill.csv'), /^Title,town\.osm,$/m);
  assert.doesNotMatch(read('d.bill.csv') + read('d.svg'), /OpenStreetMap/);
});
