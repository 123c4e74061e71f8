/** Checks the options that steer a solve. Those that define the problem are checked in instance.ts. */
import { refuseOption } from './instance.js';
import { METHODS, type SolveOptions } from './options.js';
import { describe, nearestNames, quote } from './text.js';

interface Rule {
  readonly holds: (value: unknown) => boolean;
  readonly wanted: string;
}

const isAmount = (value: unknown): boolean => typeof value === 'number' && value >= 0;

const isBetween = (value: unknown, low: number, high: number): boolean =>
  typeof value === 'number' && value > low && value < high;

/** What only the algebraic method heeds. */
const ALGEBRAIC_OPTIONS = ['epsilon', 'failureProbability'] as const;

const RULES = new Map<string, Rule | null>([
  ['problem', null],
  ['terminals', null],
  ['bestEffort', null],
  ['method', { holds: (value) => METHODS.some((method) => method === value), wanted: METHODS.join(' or ') }],
  ['timeLimit', { holds: isAmount, wanted: 'a number of seconds, zero or more' }],
  ['gap', { holds: (value) => isAmount(value) && Number(value) <= 1, wanted: 'a fraction from 0 to 1 (0.01 is 1%)' }],
  ['epsilon', { holds: (value) => isBetween(value, 0, Infinity), wanted: 'a number above 0 (0.1 is 10%)' }],
  ['failureProbability', { holds: (value) => isBetween(value, 0, 1), wanted: 'a number above 0 and below 1' }],
  ['seed', { holds: Number.isSafeInteger, wanted: 'a whole number' }],
  ['signal', { holds: (value) => typeof (value as AbortSignal).aborted === 'boolean', wanted: 'an AbortSignal' }],
  ['onProgress', { holds: (value) => typeof value === 'function', wanted: 'a function' }],
]);

/** An unknown option is refused, since a misspelt one would silently solve another problem. */
export function checkOptions(options: SolveOptions): void {
  if (typeof options !== 'object' || options === null) {
    refuseOption(`the options must be an object that names the terminals, not ${describe(options)}`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || value === null) continue;
    const rule = RULES.get(name);
    if (rule === undefined) {
      refuseOption(`unknown option ${quote(name)}; the nearest is ${nearestNames(name, RULES.keys())[0]}`);
    }
    if (rule !== null && !rule.holds(value)) refuseOption(`${name} must be ${rule.wanted}, not ${describe(value)}`);
  }
  const stray = ALGEBRAIC_OPTIONS.find((name) => options[name] != null);
  if (stray !== undefined && options.method !== 'algebraic') {
    refuseOption(`${stray} is only for method algebraic; the exact method proves its answer, and gap stops it early`);
  }
}
