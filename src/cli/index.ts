// The program that bin/cairn-elements.js starts.
import { constants } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { run } from './run.js';

const stop = new AbortController();
let signalExitCode: number | undefined;
// The handlers stay, since under npx one Ctrl+C arrives twice, and the second must not cut the clean-up short.
for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(name, () => {
    signalExitCode ??= 128 + constants.signals[name];
    stop.abort();
  });
}
// A closed pipe or terminal must not end the process while it has a temporary file.
for (const output of [process.stdout, process.stderr]) output.on('error', () => {});

const exitCode = await run(process.argv.slice(2), {
  kit: fileURLToPath(new URL('../cdn', import.meta.url)),
  stdout: process.stdout,
  stderr: process.stderr,
  signal: stop.signal,
  builds: { list: 'https://build-metadata.protomaps.dev/builds.json', folder: 'https://build.protomaps.com/' },
  stallMs: 20_000,
  wait: (milliseconds, signal) => setTimeout(milliseconds, undefined, { signal }),
});
process.exitCode = exitCode && (signalExitCode ?? exitCode);
