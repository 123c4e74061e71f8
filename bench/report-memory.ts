/** Loaded with `--import` into each timed process: on exit, it writes its peak memory in KiB to a spare pipe. */
import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

/** The first descriptor after standard input, output and error. */
const SPARE_PIPE = 3;

if (isMainThread) process.on('exit', () => writeSync(SPARE_PIPE, String(process.resourceUsage().maxRSS)));
