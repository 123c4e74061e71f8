/** The least that any solver must do, as a process: `node floor.js NETWORK [TERMINAL...]`. */
import { buildGraph } from '../src/graph/graph.js';
import { SearchTree } from '../src/graph/search-tree.js';
import { searchUntil } from '../src/graph/shortest-paths.js';
import { toInstance } from '../src/model/instance.js';
import { readNetwork } from '../src/node.js';

const [path, ...named] = process.argv.slice(2);
const file = await readNetwork(path);
const { network, terminals } = toInstance(file.network, {
  terminals: named.length > 0 ? named : (file.terminals ?? []),
});
const graph = buildGraph(network.nodeIds.length, network);
const tree = new SearchTree(graph.nodeCount);
for (const terminal of terminals) searchUntil(graph, graph.cost, tree, terminal, () => false);
