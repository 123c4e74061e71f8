/** Writes a design as node-link JSON, for NetworkX and D3. */
import type { Network } from '../../model/network.js';
import type { Result } from '../../model/result.js';
import { formatJson } from '../write-json.js';
import { crsOf, describeDesign } from './describe-design.js';

/** `network` is the one that was solved. */
export function formatNodeLink(network: Network, result: Result): string {
  const { about, nodes, edges } = describeDesign(network, result);
  return formatJson({
    directed: false,
    multigraph: true,
    graph: { crs: crsOf(network), survnet: about },
    nodes: nodes.map(({ attributes }) => attributes),
    edges: edges.map(({ id, attributes }) => ({ key: id, ...attributes })),
  });
}
