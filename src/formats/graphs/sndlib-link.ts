/** What both SNDlib formats say about a link. None of its prices is "the cost", so each is offered by name. */
import type { Properties } from '../../model/network.js';
import { quote } from '../../model/text.js';
import { plainNumber } from '../text/numbers.js';
import { refuse, type Source } from '../text/text-file.js';

const LINK_FIELDS = ['preinstalled_capacity', 'preinstalled_cost', 'routing_cost', 'setup_cost'] as const;

/** `fields` are in the order of `LINK_FIELDS`; `modules` has a capacity and a cost for each. The cheapest module counts. */
export function linkProperties(
  file: Source,
  line: number,
  fields: readonly string[],
  modules: readonly string[],
): Properties {
  const [values, offers] = [fields, modules].map((texts) =>
    texts.map((text) =>
      Number.isNaN(plainNumber(text)) ? refuse(file, line, `${quote(text)} is not a number`) : plainNumber(text),
    ),
  );
  if (offers.length % 2 === 1) refuse(file, line, 'each module needs a capacity and a cost');
  const properties: Record<string, number> = Object.fromEntries(
    LINK_FIELDS.map((name, index) => [name, values[index]]),
  );
  for (let at = 0; at < offers.length; at += 2) {
    if (at === 0 || offers[at + 1] < properties.module_cost)
      [properties.module_capacity, properties.module_cost] = offers.slice(at, at + 2);
  }
  return properties;
}
