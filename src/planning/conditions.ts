/** Picks edges or nodes by an attribute or an OpenStreetMap tag: `highway=primary,trunk`, `tunnel=*`, `access!=no`. */
import { refuseOption } from '../model/instance.js';
import { asText, property } from '../model/names.js';
import type { Properties } from '../model/network.js';
import { nearestNames, quote, quoteAll } from '../model/text.js';

export interface Condition {
  readonly key: string;
  readonly negated: boolean;
  /** In lower case. `*` stands for any value but an empty one or `no`. */
  readonly values: readonly string[];
}

export type Test = (properties: Properties | undefined) => boolean;

/** The attributes that a network has. */
export interface Vocabulary {
  readonly columns: readonly string[];
  /** Gets the complaint about a key that nothing has, if that is no error: a map may well lack a tag. */
  readonly warn?: (message: string) => void;
}

export function isCondition(text: string): boolean {
  return text.includes('=');
}

/** A key alone stands for `key=*`. */
export function parseCondition(flag: string, text: string): Condition {
  const [, key, sign, list = '*'] = /^([^=]*?)(?:(!?=)(.*))?$/s.exec(text) ?? [];
  if (key.trim() === '') refuseOption(`${flag} ${quote(text)} must be KEY=VALUE, KEY!=VALUE or KEY=*`);
  const values = list.split(',').map((value) => value.trim().toLowerCase());
  return { key: key.trim(), negated: sign === '!=', values };
}

export function holds({ key, negated, values }: Condition, properties: Properties | undefined): boolean {
  const text = asText(property(properties, key)).toLowerCase();
  const isSet = text !== '' && text !== 'no' && text !== 'false';
  return negated !== (values.includes(text) || (isSet && values.includes('*')));
}

/** The key is matched exactly, else in any case. */
export function conditionTest(flag: string, text: string, { columns, warn = refuseOption }: Vocabulary): Test {
  const given = parseCondition(flag, text);
  const key =
    columns.find((one) => one === given.key) ?? columns.find((one) => one.toLowerCase() === given.key.toLowerCase());
  if (key === undefined) {
    const hint = columns.length > 0 ? `; the nearest are ${quoteAll(nearestNames(given.key, columns))}` : '';
    warn(`${flag} ${quote(text)}: nothing has the attribute ${quote(given.key)}${hint}`);
  }
  const condition = { ...given, key: key ?? given.key };
  return (properties) => holds(condition, properties);
}
