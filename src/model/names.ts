/** What people call the nodes, and the attributes that a file gives them. */
import { IdTable } from './id-table.js';
import type { Network, Node, Properties } from './network.js';

/** The network's nodes, listed or not. */
export function allNodeIds({ nodes = [], edges }: Network): IdTable {
  const table = new IdTable(nodes.length + 2 * edges.length);
  for (const { id } of nodes) table.add(String(id));
  for (const { source, target } of edges) {
    table.add(String(source));
    table.add(String(target));
  }
  return table;
}

/** By label: the ids of the nodes that have it. */
export function idsByLabel(nodes: readonly Node[] = []): Map<string, string[]> {
  const byLabel = new Map<string, string[]>();
  for (const { id, label } of nodes) {
    if (typeof label !== 'string' || label === '') continue;
    const ids = byLabel.get(label);
    if (ids) ids.push(String(id));
    else byLabel.set(label, [String(id)]);
  }
  return byLabel;
}

/** From a node's id to its name for people: its label, with the id if others have that label too, or else its id. */
export function nodeNamer(nodes: readonly Node[] | undefined): (id: string) => string {
  let names: Map<string, string> | undefined;
  return (id) => {
    names ??= new Map(
      [...idsByLabel(nodes)].flatMap(([label, ids]) =>
        ids.map((one) => [one, ids.length === 1 ? label : `${label} #${one}`] as const),
      ),
    );
    return names.get(id) ?? id;
  };
}

/** Only own keys count, so `constructor` and `__proto__` are names like any other. */
export function property(properties: Properties | undefined, key: string): unknown {
  return properties !== undefined && Object.hasOwn(properties, key) ? properties[key] : undefined;
}

/** An attribute as a cell would show it. One that is absent is empty. */
export function asText(value: unknown): string {
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'number') return String(value);
  return value == null ? '' : JSON.stringify(value);
}

/** Every key that some item has, in the order of first use. */
export function columnsOf(items: readonly { readonly properties?: Properties }[]): string[] {
  const columns = new Set<string>();
  let previous: Properties | undefined;
  for (const { properties } of items) {
    if (properties !== previous) for (const key in properties) columns.add(key);
    previous = properties;
  }
  return [...columns];
}
