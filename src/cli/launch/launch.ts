/** All that Node itself loads of the command. The build makes a small script of it for each entry. */
// Node's own modules come with bytecode too, which no longer fits once the engine is tuned. Every run needs these.
import 'node:child_process';
import 'node:perf_hooks';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { CodeCache } from './code-cache.js';
import type { ENTRIES } from './entries.js';
import { tuneEngine } from './tune-engine.js';

/** The build fills it in. */
declare const ENTRY: keyof typeof ENTRIES;

// Bytecode fits only the flags that it was made under, so these come first.
tuneEngine();
const cache = new CodeCache(__dirname);
const loadPackage = createRequire(__filename);
let highs: unknown;

/** A run that gets as far as the LP solver has called most of what any run needs, so its bytecode is the one to keep. */
function loadHighs(): unknown {
  // Node's options may hold other flags, and such a run must not replace the bytecode of plain ones.
  if (process.execArgv.length === 0 && !process.env.NODE_OPTIONS) process.on('exit', () => cache.save());
  return cache.load(loadPackage.resolve('highs'), loadPackage);
}

const load = (id: string): unknown => (id === 'highs' ? (highs ??= loadHighs()) : loadPackage(id));
const bundle = cache.load(join(__dirname, 'bundle.js'), load) as { ENTRIES: typeof ENTRIES };
void bundle.ENTRIES[ENTRY]();
