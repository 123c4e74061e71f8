/** JSON may hold these as they are, but a terminal would obey them. `JSON.stringify` escapes only the first 32. */
const CONTROL_CODES = /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/g;

function escaped(json: string): string {
  return json.replace(CONTROL_CODES, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A result or a verdict as JSON, safe to print. */
export function formatJson(value: object): string {
  return `${escaped(JSON.stringify(value, null, 2))}\n`;
}

/** The same on one line, with no line end. */
export function compactJson(value: object): string {
  return escaped(JSON.stringify(value));
}
