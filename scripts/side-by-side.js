// Runs each argument as a shell command, side by side, and fails if any of them does.
import { runJobs } from './lib/jobs.js';

await runJobs(process.argv.slice(2).map((line) => ({ name: line, command: [line], shell: true })));
