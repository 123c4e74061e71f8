/** Reads a small file to load the reader, then measures a second file. Prints a `Measure` as JSON. */
export interface Measure {
  readonly edges: number;
  readonly seconds: number;
  /** How far the process's peak rose. */
  readonly mebibytes: number;
}

interface Library {
  readNetwork(path: string): Promise<{ network: { edges: readonly unknown[] } }>;
}

const library = (await import(new URL('../../../dist/node.js', import.meta.url).href)) as Library;
const [small, measured] = process.argv.slice(2);
await library.readNetwork(small);

const [started, peakBefore] = [performance.now(), process.resourceUsage().maxRSS];
const { network } = await library.readNetwork(measured);
const measure: Measure = {
  edges: network.edges.length,
  seconds: (performance.now() - started) / 1000,
  mebibytes: (process.resourceUsage().maxRSS - peakBefore) / 1024,
};
console.log(JSON.stringify(measure));
