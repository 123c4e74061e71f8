/** The least that any solver must do, as a process: `node floor.js NETWORK [TERMINAL...]`. With no terminal it only reads. */
import { buildGraph } from '../src/graph/graph.js';
import { SearchTree } from '../src/graph/search-tree.js';
import { searchUntil } from '../src/graph/shortest-paths.js';
import { toInstance } from '../src/model/instance.js';
import { readNetwork } from '../src/node.js';

const [path, ...named] = process.argv.slice(2);
const file = await readNetwork(path);
const sites = named.length > 0 ? named : (file.terminals ?? []);
if (sites.length > 0) {
  const { network, terminals } = toInstance(file.network, { terminals: sites });
  const graph = buildGraph(network.nodeIds.length, network);
  const tree = new SearchTree(graph.nodeCount);
  for (const terminal of terminals) searchUntil(graph, graph.cost, tree, terminal, () => false);
}
