import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';

/** One job for each core, since a browser that draws WebGL in software keeps a core busy. `CAIRN_JOBS` overrides it. */
export const CONCURRENCY = Number(process.env.CAIRN_JOBS) || Math.min(availableParallelism(), 4);

const secondsSince = (start) => `${Math.round((performance.now() - start) / 1000)} s`;

/** Runs a command to its end. Its output is held back until then, unless `isAlone`, so that jobs do not interleave. */
async function runCommand([program, ...args], { env, shell, isAlone }) {
  const stdio = isAlone ? 'inherit' : ['ignore', 'pipe', 'pipe'];
  const child = spawn(program, args, { env: { ...process.env, ...env }, shell, stdio });
  const chunks = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => chunks.push(chunk));
  const [status] = await once(child, 'close');
  process.stdout.write(Buffer.concat(chunks));
  return status === 0;
}

/**
 * Runs jobs side by side, starting them in order, and sets the exit code if any fails. A job is
 * `{ name, command, shell?, prepare? }`. Before its command starts, `prepare(slot)` may return more environment
 * variables. No two running jobs have the same slot number.
 */
export async function runJobs(jobs) {
  const start = performance.now();
  const waiting = [...jobs];
  const failed = [];
  async function work(_, slot) {
    while (waiting.length) {
      const { name, command, shell, prepare } = waiting.shift();
      const jobStart = performance.now();
      const passed = await runCommand(command, { env: await prepare?.(slot), shell, isAlone: jobs.length === 1 });
      console.log(`${passed ? 'Passed' : 'FAILED'}: ${name} (${secondsSince(jobStart)})\n`);
      if (!passed) failed.push(name);
    }
  }
  await Promise.all(Array.from({ length: CONCURRENCY }, work));
  console.log(`${jobs.length - failed.length} of ${jobs.length} jobs passed in ${secondsSince(start)}.`);
  for (const name of failed) console.log(`FAILED: ${name}`);
  if (failed.length) process.exitCode = 1;
}
