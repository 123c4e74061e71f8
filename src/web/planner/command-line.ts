/** The command that asks what the planner is asking, for a POSIX shell. */
import type { SiteRequest } from '../../planning/plan.js';
import type { Question, Source } from '../../report/planner-start.js';

function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** Lists on the command line are quoted as in CSV. */
function listOf(items: readonly string[]): string | undefined {
  const cells = items.map((item) => (/[",\n]|^\s|\s$/.test(item) ? `"${item.replaceAll('"', '""')}"` : item));
  return items.length > 0 ? cells.join(',') : undefined;
}

function siteWord(site: SiteRequest): string {
  return typeof site === 'object' ? `${site.name ?? ''}@${site.x} ${site.y}` : String(site);
}

/** An option's flag is its name in kebab case. */
function flagWords(option: string, value: unknown): string[] {
  const flag = `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  if (Array.isArray(value)) return value.flatMap((one) => flagWords(option, one));
  if (typeof value === 'string' || typeof value === 'number') return [flag, String(value)];
  if (option === 'header' && value === false) return ['--no-header'];
  return value === true ? [flag] : [];
}

export function commandLine({ name, options }: Source, question: Question): string {
  const { sites, problem, avoid, safeEdges, existingEdges, ...switches } = question;
  // A condition has commas of its own, so it takes a whole flag.
  const isCondition = (item: string): boolean => /^[^,"]*=/.test(item);
  const flags = {
    ...options,
    nodes: options.nodes?.name,
    terminals: listOf(sites.map(siteWord)),
    ...(problem === 'compare' ? { compare: true } : { problem }),
    safeEdges: listOf(safeEdges),
    existingEdges: listOf(existingEdges),
    avoid: [listOf(avoid.filter((item) => !isCondition(item))), ...avoid.filter(isCondition)],
    ...switches,
  };
  const words = Object.entries(flags).flatMap(([option, value]) => flagWords(option, value));
  return ['survnet', 'solve', name.startsWith('-') ? `./${name}` : name, ...words].map(shellWord).join(' ');
}
