// Builds the report's page and the planner's. Each is one file that carries all it needs, and fetches only the tiles that a user names.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import './build-crs.js';
import { noticesOf, packagesIn } from './notices.js';

/** `embedded` holds the content of the modules `embedded:NAME`, which give it in base64. */
async function bundle(entry, embedded = {}) {
  const embed = ({ onResolve, onLoad }) => {
    onResolve({ filter: /^embedded:/ }, ({ path }) => ({ path: path.split(':')[1], namespace: 'embedded' }));
    onLoad({ filter: /./, namespace: 'embedded' }, ({ path }) => ({ contents: embedded[path], loader: 'base64' }));
    // The solver's loader is swapped for one that carries the WebAssembly, and that alone gets the real package.
    const carrier = fileURLToPath(new URL('../src/web/worker/highs.ts', import.meta.url));
    onResolve({ filter: /^highs$/ }, ({ importer }) => (importer === carrier ? undefined : { path: carrier }));
  };
  const { outputFiles, metafile } = await build({
    entryPoints: [`src/web/${entry}`],
    outdir: 'dist/web',
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: 'es2023',
    legalComments: 'none',
    loader: { '.png': 'empty' },
    external: ['node:*'],
    define: { 'import.meta.url': '""' },
    plugins: [{ name: 'embed', setup: embed }],
  });
  const text = (extension) => outputFiles.find(({ path }) => path.endsWith(extension))?.text;
  return { script: text('.js'), style: text('.css'), packages: packagesIn(metafile) };
}

function page(title, { script, style, packages }, allowed = { script: '', rest: '' }) {
  if (/<\/script|<!--/i.test(script)) throw new Error(`the script of "${title}" cannot be put into a page as it is`);
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; script-src 'sha256-${hash}'${allowed.script}; style-src 'unsafe-inline'; img-src data:${allowed.rest}`;
  const notices = noticesOf(packages);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This page draws its map with JavaScript. Save it and open it in a browser.</noscript>
<div id="app"></div>
<footer><details><summary>Made with survnet. Licences</summary><pre>${notices.replace(/[<&]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</pre></details></footer>
<script id="payload" type="text/plain"></script>
<script>${script}</script>
</body>
</html>
`;
}

/** The fastest level packs the solver nearly as well as the best, and every test run waits for this. */
const wasm = gzipSync(readFileSync(createRequire(import.meta.url).resolve('highs/runtime')), { level: 1 });
const report = page('survnet report', await bundle('report-page.tsx'));
const worker = await bundle('worker/main.ts', { wasm, report });
const planner = await bundle('planner-page.tsx', {
  worker: worker.script,
  town: readFileSync('examples/town.geojson'),
  sites: readFileSync('examples/town-sites.csv'),
});
planner.packages.push(...worker.packages, 'node_modules/@esri/proj-codes');

mkdirSync('dist/web', { recursive: true });
writeFileSync('dist/web/report.html', report);
// The planner narrows its policy on images as it starts; see tile-gate.ts.
writeFileSync(
  'dist/web/planner.html',
  page('survnet planner', planner, { script: " 'wasm-unsafe-eval'", rest: ' http: https:; worker-src blob:' }),
);
