/** What the branching decisions above a node of the search tree ask of its designs. */
import { type Column, type Link, twinOf, uses } from './columns.js';
import { linkRow, type LinkRow } from './lp/rows.js';

export type Decision =
  /** The link has no column; at least one; at most one; or two, of which the second goes to its twin. */
  | { readonly kind: 'ban' | 'force' | 'cap' | 'double'; readonly link: Link }
  /** The link keeps off the element, or every other link does. */
  | { readonly kind: 'forbid' | 'reserve'; readonly link: Link; readonly element: number };

/** A link that some decision names. */
export interface NamedLink {
  readonly link: Link;
  banned: boolean;
  capped: boolean;
  readonly forbidden: number[];
}

export class Restrictions {
  /** By key. */
  readonly named = new Map<string, NamedLink>();
  readonly rows = new Map<string, LinkRow>();
  /** By element: the keys of the only links that may use it. */
  readonly reserved = new Map<number, string[]>();

  constructor(decisions: readonly Decision[]) {
    for (const decision of decisions) this.apply(decision);
  }

  allows(column: Column): boolean {
    const { key, isTwin } = column.link;
    const named = this.named.get(key);
    if (named ? named.banned || named.forbidden.some((element) => uses(column, element)) : isTwin) return false;
    for (const [element, owners] of this.reserved) if (!owners.includes(key) && uses(column, element)) return false;
    return true;
  }

  private apply(decision: Decision): void {
    const { link } = decision;
    const named = this.named.get(link.key) ?? { link, banned: false, capped: false, forbidden: [] };
    this.named.set(link.key, named);
    switch (decision.kind) {
      case 'ban':
        named.banned = true;
        break;
      case 'force':
        this.addRow(linkRow(link, '>='));
        break;
      case 'cap':
        named.capped = true;
        this.addRow(linkRow(link, '<='));
        break;
      case 'double':
        this.double(named);
        break;
      case 'forbid':
        named.forbidden.push(decision.element);
        break;
      case 'reserve':
        this.reserved.set(decision.element, [link.key]);
    }
  }

  /** What was decided for the link so far was decided for both of its columns, so the twin inherits it. */
  private double({ link, forbidden }: NamedLink): void {
    const twin = twinOf(link);
    for (const element of forbidden) this.apply({ kind: 'forbid', link: twin, element });
    for (const owners of this.reserved.values()) if (owners.includes(link.key)) owners.push(twin.key);
    for (const each of [link, twin]) {
      this.apply({ kind: 'force', link: each });
      this.apply({ kind: 'cap', link: each });
    }
  }

  private addRow(row: LinkRow): void {
    this.rows.set(row.key, row);
  }
}
