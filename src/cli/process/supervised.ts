/** The side of the second process that `supervise` starts. */
import { once } from 'node:events';
import { InputError } from '../../model/errors.js';
import { readBytes } from '../../node/read-bytes.js';
import { plainSize } from '../input/input-source.js';
import type { CommandProcess } from './command-process.js';
import { EXIT } from './exit-status.js';
import { abortOnSignals, type Signal } from './signals.js';

/** Asks for a pipe's bytes, limits the time for reading, words what a signal would cut short, or says that signals are now handled here. */
export type ChildMessage =
  { readonly pipe: string } | { readonly seconds: number } | { readonly when: string | undefined } | 'listening';
export type PipeContent = { readonly bytes: Uint8Array } | { readonly refusal: string };
/** Sent only after `listening`, when all inputs are read. */
export interface SignalMessage {
  readonly signal: Signal;
}

export interface ParentState {
  /** What is behind standard error. */
  readonly screen: Pick<NodeJS.WriteStream, 'isTTY' | 'columns'>;
  /** The seconds for which the command has already run. */
  readonly elapsed: number;
}

const tell = (message: ChildMessage): void => void process.send?.(message);

async function fetchInput(path: string): Promise<Uint8Array> {
  if (plainSize(path) !== undefined) return readBytes(path);
  process.channel?.ref();
  tell({ pipe: path });
  const [content] = (await once(process, 'message')) as [PipeContent];
  process.channel?.unref();
  if ('refusal' in content) throw new InputError('file-access', content.refusal);
  return content.bytes;
}

function listen(tidy: () => void): AbortSignal {
  const aborted = abortOnSignals(tidy);
  process.on('message', ({ signal }: SignalMessage) => process.emit(signal, signal));
  tell('listening');
  return aborted;
}

/** Undefined if this process has no supervisor. */
export function joinSupervisor(): CommandProcess | undefined {
  const parentState = process.env.SURVNET_SUPERVISED;
  if (parentState === undefined || !process.send) return undefined;
  const { screen, elapsed } = JSON.parse(parentState) as ParentState;
  Object.assign(process.stderr, screen);
  process.on('disconnect', () => process.exit(EXIT.stopped));
  process.channel?.unref();
  return {
    source: { readBytes: fetchInput, sizeLimit: Infinity, limitTime: (seconds) => tell({ seconds }) },
    signals: { endOn: (_, when) => tell({ when }), listen },
    elapsed: () => elapsed + process.uptime(),
  };
}
