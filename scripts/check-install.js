// Installs the package into empty folders, from `npm pack` and from a git URL, and uses it as a newcomer would.
// Git sees only what is committed.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch, openPage, press, settled, skip } from '../test/support/browser.js';

/** All that a user needs. Tests, sources, maps and benchmarks are not among it. */
const SHIPPED =
  /^((dist\/bin\/)?(package\.json|LICENSES?)|README\.md|schema\/[\w.-]+\.json|dist\/[\w/-]+\.(js|d\.ts|html))$/;
const QUESTION = ['examples/valley.csv', '--terminals-file', 'examples/valley-sites.txt'];
const OPTIMUM = 8000;

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const commandIn = (folder) => join(folder, 'node_modules/.bin/survnet');

function checkContent(folder) {
  const root = join(folder, 'node_modules/survnet');
  const files = readdirSync(root, { recursive: true }).filter(
    (name) => !name.startsWith('node_modules') && statSync(join(root, name)).isFile(),
  );
  // The build makes bin/ and crs/, which have no source files of their own.
  const isOrphan = (name) =>
    /^dist\/(?!bin\/|crs\/).*\.js$/.test(name) && !existsSync(name.replace(/^dist/, 'src').replace(/js$/, 'ts'));
  assert.deepEqual(
    files.filter((name) => !SHIPPED.test(name) || isOrphan(name)),
    [],
    'users do not need these files',
  );
}

function checkCommand(folder) {
  const survnet = (...args) => run(folder, commandIn(folder), ...args);
  assert.equal(survnet('--version').trim(), JSON.parse(readFileSync('package.json', 'utf8')).version);
  assert.equal(JSON.parse(survnet('solve', ...QUESTION, '--json', '-o', 'design.json')).cost, OPTIMUM);
  assert.match(survnet('verify', QUESTION[0], 'design.json'), /the design passes/);
  assert.match(survnet('inspect', 'examples/town.geojson'), /read as geojson/);
  const lines = survnet('batch', 'examples/jobs.jsonl', '-o', '-')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  assert.equal(lines.find(({ id }) => id === 'ring').result.cost, OPTIMUM);
}

/** Strict, with the package's own declarations checked too, and without Node's types. */
function checkLibrary(folder) {
  cpSync('test/fixtures/consumer', folder, { recursive: true });
  try {
    run(folder, process.execPath, resolve('node_modules/typescript/bin/tsc'));
  } catch (error) {
    assert.fail(`the types do not compile:\n${error.stdout}`);
  }
  assert.equal(run(folder, process.execPath, 'consumer.js'), `optimal ${OPTIMUM} true true\nno-terminals\n`);
  const schema = run(folder, process.execPath, '--print', "require('survnet/result.schema.json').title");
  assert.equal(schema, 'survnet result\n');
}

/** Opens a page in a browser, lets `act` work it, and expects it to show the optimum. */
async function checkPage(url, act) {
  if (skip) return console.error(`${url} was not opened: ${skip}`);
  const browser = await launch();
  try {
    const { page, mishaps } = await openPage(browser, url);
    await act?.(page);
    const cost = await page.getByRole('region', { name: 'Result', exact: true }).locator('dd.cost').innerText();
    assert.deepEqual([Number(cost.replaceAll(',', '')), mishaps], [OPTIMUM, []]);
  } finally {
    await browser.close();
  }
}

async function checkReport(folder) {
  run(folder, commandIn(folder), 'solve', ...QUESTION, '-o', 'report.html', '-o', 'design.svg');
  assert.match(readFileSync(join(folder, 'design.svg'), 'utf8'), /<svg[^]*Waterworks/);
  await checkPage(pathToFileURL(join(folder, 'report.html')).href);
}

async function checkPlanner(folder) {
  const server = spawn(commandIn(folder), ['ui', ...QUESTION], { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [output] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    const url = /http:\S+/.exec(output)?.[0] ?? assert.fail('the planner did not start');
    assert.match(await (await fetch(url)).text(), /<title>survnet planner/);
    await checkPage(url, async (page) => {
      await settled(page);
      await press(page, 'Solve');
    });
  } finally {
    server.kill();
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'survnet-install-'));
try {
  run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const sources = {
    pack: join(scratch, readdirSync(scratch)[0]),
    git: `git+${pathToFileURL('.').href}#${run('.', 'git', 'rev-parse', 'HEAD').trim()}`,
  };
  for (const [name, source] of Object.entries(sources)) {
    const folder = join(scratch, name);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
    cpSync('examples', join(folder, 'examples'), { recursive: true });
    for (const check of [checkContent, checkCommand, checkLibrary, checkReport, checkPlanner]) await check(folder);
    console.log(`Installed from ${name}: all works.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
