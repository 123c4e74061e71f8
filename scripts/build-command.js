// Bundles the command into dist/bin, and runs it once to save its bytecode. Both make it start sooner.
// A module that is imported only when needed is still set up only then.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import './build-crs.js';
import { noticesOf, packagesIn } from './notices.js';

// The command finds package.json and the pages by paths from its own folder, so this is as deep as dist/cli.
const FOLDER = 'dist/bin';

/** These are large or seldom needed. `highs` must also match the WebAssembly beside it. */
const UNBUNDLED = ['fflate', 'highs', 'papaparse', 'proj4', 'proper-lockfile', 'read-excel-file', 'saxes', 'sql.js'];

const EXAMPLE = ['solve', 'examples/valley.csv', '--terminals-file', 'examples/valley-sites.txt'];

// Node loads CommonJS sooner than modules, and can give it bytecode.
const options = {
  bundle: true,
  format: 'cjs',
  platform: 'node',
  external: UNBUNDLED,
  supported: { 'dynamic-import': false },
};

/** Such a text is decoded several times as fast. The bundler escapes all but the patterns of regular expressions. */
const inAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);

rmSync(FOLDER, { recursive: true, force: true });
const { metafile, outputFiles } = await build({
  ...options,
  entryPoints: ['dist/cli/launch/entries.js'],
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: `'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
  minify: true,
  legalComments: 'none',
  metafile: true,
  write: false,
});
for (const [name, entry] of Object.entries({ survnet: 'command', worker: 'worker' })) {
  await build({
    ...options,
    entryPoints: ['dist/cli/launch/launch.js'],
    outfile: `${FOLDER}/${name}.js`,
    define: { ENTRY: JSON.stringify(entry) },
    banner: { js: '#!/usr/bin/env node' },
  });
}
writeFileSync(`${FOLDER}/bundle.js`, inAscii(outputFiles[0].text));
writeFileSync(`${FOLDER}/package.json`, '{ "type": "commonjs" }\n');
writeFileSync(`${FOLDER}/LICENSES`, noticesOf([...packagesIn(metafile), 'node_modules/@esri/proj-codes']));

execFileSync(process.execPath, [`${FOLDER}/survnet.js`, ...EXAMPLE]);
