/** Turns rows of the table of options into a command's flags. */
import { type Command, Option } from 'commander';
import { FORMATS } from '../../formats/readers.js';
import { plainNumber } from '../../formats/text/numbers.js';
import { refuseOption } from '../../model/instance.js';
import { flagOf, OPTION_GROUPS, type OptionSpec, type Stage } from '../../model/option-table.js';
import { isRepeatable, type OptionValue } from '../../model/option-values.js';
import { quote } from '../../model/text.js';

/** `short` is a one-letter flag that means the same. */
export function toFlag(key: string, value: OptionValue, help: string, short?: string): Option {
  const { kind, placeholder, rule, choices } = value;
  const flag = new Option((short ? `${short}, ` : '') + flagOf(key) + (placeholder ? ` <${placeholder}>` : ''), help);
  if (isRepeatable(kind)) return flag.argParser((text, earlier: string[] = []) => [...earlier, text]);
  if (kind !== 'number') return choices ? flag.choices(choices) : flag;
  return flag.argParser((text) => {
    const number = plainNumber(text);
    if (Number.isFinite(number) && rule?.holds(number)) return number;
    return refuseOption(`${flagOf(key)} must be ${rule?.wanted}, not ${quote(text)}`);
  });
}

function addFlag(command: Command, key: string, { value, help, conflicts = [], negation }: OptionSpec): void {
  command.addOption(
    toFlag(key, key === 'format' ? { ...value, choices: FORMATS } : value, help).conflicts([...conflicts]),
  );
  if (negation) command.option(`--no-${flagOf(key).slice(2)}`, negation);
}

/** Every command reads a network, finds sites on it and plans it. `stages` are those that it has besides, and `keys` single options. */
export function addFlags(command: Command, stages: readonly Stage[], keys: readonly string[] = []): void {
  const wanted: readonly Stage[] = ['reading', 'sites', 'planning', ...stages];
  for (const [heading, group] of Object.entries(OPTION_GROUPS)) {
    const rows = Object.entries(group).filter(([key, { stage }]) => wanted.includes(stage) || keys.includes(key));
    if (rows.length > 0) command.optionsGroup(heading);
    for (const [key, spec] of rows) addFlag(command, key, spec);
  }
}
