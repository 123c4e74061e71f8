// Checks that imports only point down the layers of docs/architecture.md, and never in a circle.
// An argument names another folder than src.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';

// An import would first scan all of it for the names of its exports.
const ts = createRequire(import.meta.url)('typescript');

/** From the top down. Parts on one line may not import each other. */
const LAYERS = [
  ['cli', 'web'],
  ['index', 'node'],
  ['report'],
  ['formats'],
  ['bill'],
  ['planning', 'analysis'],
  ['solve'],
  ['exact', 'algebraic'],
  ['reduce'],
  ['geometry'],
  // The judge shares no graph code with the solvers.
  ['graph', 'verify'],
  ['model'],
];

const partOf = (path) => path.split(sep)[0];
const depthOf = (part) => LAYERS.findIndex((layer) => layer.includes(part));

const [root = 'src'] = process.argv.slice(2);
const stemOf = (path) => path.replace(/\.\w+$/, '');
const files = readdirSync(root, { recursive: true }).filter((name) => /\.tsx?$/.test(name));
/** By a file's path without its extension: those that it imports, types included. */
const imports = new Map(
  files.map((file) => [
    stemOf(file),
    ts
      .preProcessFile(readFileSync(join(root, file), 'utf8'))
      .importedFiles.filter(({ fileName }) => /^\..*\.js$/.test(fileName))
      .map(({ fileName }) => stemOf(join(dirname(file), fileName))),
  ]),
);

function isInCircle(stem) {
  const reached = new Set(imports.get(stem));
  for (const other of reached) for (const next of imports.get(other) ?? []) reached.add(next);
  return reached.has(stem);
}

function faultsIn(stem) {
  const part = partOf(stem);
  if (depthOf(part) < 0) return [`${part} is in no layer; add it to scripts/check-imports.js`];
  const upward = imports
    .get(stem)
    .map(partOf)
    .filter((other) => other !== part && depthOf(other) <= depthOf(part));
  return [
    ...upward.map((other) => `${part} may not import ${other}, which is not below it`),
    ...(isInCircle(stem) ? ['its imports lead back to it'] : []),
  ];
}

for (const file of files) {
  for (const fault of faultsIn(stemOf(file))) {
    console.error(`${join(root, file)}: ${fault}`);
    process.exitCode = 1;
  }
}
