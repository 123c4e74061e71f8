/** A square grid whose nodes are named "row.column". `cost` is called for each edge. */
export function grid(side, cost) {
  const edges = [];
  for (let line = 0; line < side; line++) {
    for (let at = 1; at < side; at++) {
      edges.push({ source: `${line}.${at - 1}`, target: `${line}.${at}`, cost: cost() });
      edges.push({ source: `${at - 1}.${line}`, target: `${at}.${line}`, cost: cost() });
    }
  }
  return { edges };
}
