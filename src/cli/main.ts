#!/usr/bin/env node
/** The command's entry. However it ends, the user gets a line of words and a telling exit status. */
import { InputError } from '../model/errors.js';
import { printable } from '../model/text.js';
import { EXIT } from './exit-status.js';
import { complain, guardStreams } from './print.js';
import { run } from './program.js';

/** A fault's message can hold anything, even a whole line of minified code. */
const LONGEST_FAULT = 300;

function report(error: unknown): number {
  if (error instanceof InputError) {
    complain(error.message);
    return EXIT.badInput;
  }
  const { message } = Object(error) as { message?: unknown };
  const text = typeof message === 'string' ? message : String(error);
  const short = text.length > LONGEST_FAULT ? `${text.slice(0, LONGEST_FAULT)}…` : text;
  complain(`internal error: ${printable(short.replace(/\s+/g, ' '))} (this is a fault in survnet; please report it)`);
  return EXIT.fault;
}

// Node's own report would print the source line, which in the LP solver's package is the whole program.
process.on('uncaughtException', (error) => process.exit(report(error)));
process.on('unhandledRejection', (error) => process.exit(report(error)));
guardStreams();

// Setting the status, where calling `exit` would cut off output that a pipe has not yet taken.
process.exitCode = await run(process.argv.slice(2)).catch(report);
