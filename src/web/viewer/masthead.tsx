/** The bar at the top of a page. */
import type { ComponentChildren, VNode } from 'preact';
import { useEffect } from 'preact/hooks';

export function Masthead({
  kind,
  name,
  children,
}: {
  kind: string;
  name?: string;
  children?: ComponentChildren;
}): VNode {
  useEffect(() => void (document.title = `${name ? `${name} · ` : ''}survnet ${kind}`), [kind, name]);
  return (
    <header class="masthead">
      <h1>
        <b>survnet</b> {kind} {name && <span class="file-name">{name}</span>}
      </h1>
      {children}
    </header>
  );
}
