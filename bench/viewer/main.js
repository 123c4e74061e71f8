// Times the report and the planner in Chromium. Usage: npm run bench:viewer -- FOLDER, with porto.osm.pbf and
// baltimore.osm.pbf in that folder.
import { execFileSync } from 'node:child_process';
import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readNetwork } from '../../dist/node.js';
import { button, launch, openPage, PLANNER_URL, press, upload } from '../../test/support/browser.js';

const RUNS = 3;
const SITES = 10;
const SCRATCH = resolve('build/viewer');
const folder = process.argv[2];
if (!folder) throw new Error('name the folder that holds porto.osm.pbf and baltimore.osm.pbf');

/** Junctions at even steps through the file, written as a table of points. */
async function writeSites(path, name) {
  const { nodes } = (await readNetwork(path)).network;
  const rows = Array.from({ length: SITES }, (_, site) => {
    const { x, y } = nodes[Math.floor(((site + 0.5) * nodes.length) / SITES)];
    return `Site ${site + 1},${x},${y}\n`;
  });
  writeFileSync(join(SCRATCH, name), `name,lon,lat\n${rows.join('')}`);
  return join(SCRATCH, name);
}

function solve(network, sites, ...flags) {
  const args = ['solve', network, '--terminals-file', sites, '--best-effort', '--largest-piece', '--json', ...flags];
  return JSON.parse(
    execFileSync(process.execPath, ['dist/bin/survnet.js', ...args], { stdio: 'pipe', maxBuffer: Infinity }),
  );
}

const figures = new Map();
const record = (name, value) => figures.set(name, [...(figures.get(name) ?? []), value]);

/** Until the frame that shows the outcome has been painted. */
async function time(name, action) {
  const started = performance.now();
  const page = await action();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  record(`${name}, s`, (performance.now() - started) / 1000);
  return page;
}

/** Drags the map there and back, and records the time between frames. */
async function pan(name, page) {
  await page.evaluate(() => {
    const frames = (window.frameTimes = []);
    const tick = (now) => frames.push(now) && frames === window.frameTimes && requestAnimationFrame(tick);
    requestAnimationFrame(tick);
  });
  for (const [from, to] of [200, 900, 900, 200].map((x) => [x, 1100 - x])) {
    await page.mouse.move(from, 300);
    await page.mouse.down();
    await page.mouse.move(to, 400, { steps: 30 });
    await page.mouse.up();
  }
  const frames = await page.evaluate(() => window.frameTimes);
  const gaps = frames.slice(1).map((now, at) => now - frames[at]);
  record(`${name}: median frame, ms`, gaps.toSorted((a, b) => a - b)[gaps.length >> 1]);
  record(`${name}: longest frame, ms`, Math.max(...gaps));
}

async function timeReport(browser, report) {
  const page = await time('Porto report: open and draw', async () => {
    const { page } = await openPage(browser, pathToFileURL(report).href);
    await page.locator('canvas.leaflet-tile-loaded').first().waitFor();
    return page;
  });
  await pan('Porto report: pan the design', page);
  await time('Porto report: draw the whole network', () =>
    button(page, 'Whole network')
      .click()
      .then(() => page),
  );
  await pan('Porto report: pan the whole network', page);
  await page.close();
}

async function timePlanner(browser, city, network, sites, cost) {
  const { page } = await openPage(browser, PLANNER_URL);
  await time(`${city} planner: read and draw`, () => upload(page, 'Open a network…', network).then(() => page));
  await page.getByLabel('best effort').check();
  await page.getByLabel('Ignore disconnected streets').check();
  await time(`${city} planner: place ${SITES} sites`, () => upload(page, 'Load sites…', sites).then(() => page));
  await time(`${city} planner: solve`, () => press(page, 'Solve').then(() => page));
  const shown = (await page.getByRole('region', { name: 'Result' }).innerText()).replaceAll(',', '');
  if (!shown.includes('Proven') || !shown.includes(Number(cost.toFixed(2))))
    throw new Error(`expected ${cost}: ${shown}`);
  await page.close();
}

mkdirSync(SCRATCH, { recursive: true });
const [porto, baltimore] = ['porto', 'baltimore'].map((city) => join(folder, `${city}.osm.pbf`));
const [portoSites, baltimoreSites] = [
  await writeSites(porto, 'porto.csv'),
  await writeSites(baltimore, 'baltimore.csv'),
];
const report = join(SCRATCH, 'porto.html');
const costs = [solve(porto, portoSites, '-o', report).cost, solve(baltimore, baltimoreSites).cost];
record('Porto report: size, MB', statSync(report).size / 1e6);

const browser = await launch();
try {
  for (let run = 0; run < RUNS; run++) {
    await timeReport(browser, report);
    await timePlanner(browser, 'Porto', porto, portoSites, costs[0]);
    await timePlanner(browser, 'Baltimore', baltimore, baltimoreSites, costs[1]);
  }
  console.log(`Chromium ${browser.version()}, no GPU`);
  for (const [name, values] of figures)
    console.log(name.padEnd(56), values.map((value) => value.toFixed(2)).join('  '));
} finally {
  await browser.close();
}
