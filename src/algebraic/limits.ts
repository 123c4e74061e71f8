/** What is too large to try. Each table's size is worked out, and checked here, before it is allocated. */
import { InputError } from '../model/errors.js';

/** The bytes that one table may take. A few are alive at once, and together they must fit a laptop or a browser tab. */
export const TABLE_LIMIT = 2 ** 29;

const UNITS = ['MiB', 'GiB', 'TiB', 'PiB'];

export const EXACT_METHOD = 'the exact method (--method exact)';
export const EPSILON = '--epsilon (option epsilon)';

/** What would shrink a table, by what makes it large. */
const REMEDIES = {
  terminals: 'name fewer terminals',
  nodes: 'give a smaller network',
  lengths: `round the costs with ${EPSILON}, or with a larger one if it is set`,
};

export function refuseSize(need: string, cause: keyof typeof REMEDIES): never {
  throw new InputError(
    'too-large',
    `the algebraic method would need ${need}; ${REMEDIES[cause]}, or use ${EXACT_METHOD}`,
  );
}

export function isSizeRefusal(error: unknown): error is InputError {
  return error instanceof InputError && error.code === 'too-large';
}

function describeBytes(bytes: number): string {
  const unit = UNITS.findIndex((_, index) => bytes < 2 ** (30 + 10 * index));
  if (unit < 0) return `over 10^${Math.floor(Math.log10(Math.min(bytes, Number.MAX_VALUE)))} bytes`;
  return `${Number((bytes / 2 ** (20 + 10 * unit)).toPrecision(3))} ${UNITS[unit]}`;
}

export function requireRoom(bytes: number, cause: keyof typeof REMEDIES): void {
  if (bytes <= TABLE_LIMIT) return;
  refuseSize(`a table of ${describeBytes(bytes)}, above its limit of ${describeBytes(TABLE_LIMIT)}`, cause);
}
