/** A job's fields are the flags of `solve`. They go through the command's own parser, so the two cannot drift apart. */
import { CommanderError, type Option } from 'commander';
import { isList, isObject, type JsonObject } from '../../formats/text/json.js';
import { refuseOption } from '../../model/instance.js';
import { OPTIONS } from '../../model/option-table.js';
import { isRepeatable } from '../../model/option-values.js';
import { describe, nearestNames, quote } from '../../model/text.js';
import type { SolveFlags } from '../flags/flags.js';
import { createProgram, usageError } from '../program.js';

const COMMAND_ONLY = ['--json', '--threads', '--save-plan'];
const OWN_KEYS = ['formatVersion', 'id', 'network'];

function switchArguments(key: string, value: unknown, options: readonly Option[]): string[] {
  if (typeof value !== 'boolean') refuseOption(`"${key}" must be true or false, not ${describe(value)}`);
  return options.flatMap(({ negate, long }) => (negate === !value && long ? long : []));
}

function prizeItems(prizes: JsonObject): string[] {
  return Object.entries(prizes).map(([name, prize]) =>
    typeof prize === 'number'
      ? `${name}=${prize}`
      : refuseOption(`the prize of ${quote(name)} must be a number, not ${describe(prize)}`),
  );
}

function valueArguments(key: string, value: unknown, option: Option): string[] {
  if (key === 'prizes' && isObject(value)) return valueArguments(key, prizeItems(value), option);
  const kind = OPTIONS.get(key)?.value.kind;
  const isRepeated = isList(value) && (key === 'output' || isRepeatable(kind));
  return (isRepeated ? value : [value]).map((item) => {
    if (typeof item !== 'string' && typeof item !== 'number') {
      refuseOption(`"${key}" takes text or a number, not ${describe(item)}`);
    }
    const text = String(item);
    // A flag takes names with commas between, but each item of an array is one name.
    const isName = isRepeated && kind === 'names' && !(key === 'avoid' && text.includes('='));
    return `${option.long}=${isName ? `"${text.replaceAll('"', '""')}"` : text}`;
  });
}

export function flagsOf(fields: JsonObject): SolveFlags {
  const [command] = createProgram(() => {}).commands.filter((each) => each.name() === 'solve');
  const known = command.options.filter(({ long }) => !COMMAND_ONLY.includes(long ?? ''));
  const args = Object.entries(fields).flatMap(([key, value]) => {
    if (OWN_KEYS.includes(key)) return [];
    const options = known.filter((option) => option.attributeName() === key);
    if (options.length === 0) {
      const [nearest] = nearestNames(key, [...OWN_KEYS, ...known.map((option) => option.attributeName())]);
      refuseOption(`unknown key ${quote(key)}; the nearest is "${nearest}"`);
    }
    if (value === null) return [];
    return options[0].required ? valueArguments(key, value, options[0]) : switchArguments(key, value, options);
  });
  try {
    return command
      .action(() => {})
      .parse([...args, '--', String(fields.network)], { from: 'user' })
      .opts();
  } catch (error) {
    throw error instanceof CommanderError ? usageError(error) : error;
  }
}
