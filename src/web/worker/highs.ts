/** Stands in for the `highs` package in the page, which carries the WebAssembly itself and fetches nothing. */
import packed from 'embedded:wasm';
import load from 'highs';
import { fromBase64 } from '../../report/payload.js';

export default async function loadCarried(options: object): Promise<unknown> {
  const unpacked = new Blob([fromBase64(packed)]).stream().pipeThrough(new DecompressionStream('gzip'));
  const module = await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  const instantiateWasm = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void =>
    void WebAssembly.instantiate(module, imports).then(done);
  return (load as (options: object) => Promise<unknown>)({ ...options, instantiateWasm });
}
