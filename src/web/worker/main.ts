/** The worker's entry. Reading, planning and solving happen here, so that the page stays responsive. */
import { InputError } from '../../model/errors.js';
import type { Reply, Request } from './protocol.js';
import { createService } from './service.js';

const reply = (message: Reply): void => postMessage(message);
let controller = new AbortController();
const service = createService(() => ({ signal: controller.signal, onProgress: (progress) => reply({ progress }) }));

async function handle(request: Request): Promise<void> {
  if (request === 'cancel') return controller.abort();
  controller = new AbortController();
  try {
    reply({ value: await (service[request.call] as (...args: readonly unknown[]) => unknown)(...request.args) });
  } catch (error) {
    const fault = `internal error: ${String(error)} (this is a fault in survnet; please report it)`;
    reply({ error: error instanceof InputError ? error.message : fault });
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => void handle(data));
