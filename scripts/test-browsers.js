// Runs the browser suite in each engine: `npm run test:browsers -- [chromium] [firefox] [webkit] [--files <glob>]…`
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { firefox } from './engines/firefox.js';
import { findProgram } from './engines/system.js';
import { webkit } from './engines/webkit.js';

const ENGINES = { chromium: { name: 'Chromium' }, firefox, webkit };
const RUNNER = [process.execPath, 'node_modules/@web/test-runner/dist/bin.js'];
// Firefox and WebKit need a display. A virtual one keeps the real pointer and focus out of the tests.
const DISPLAY = process.platform === 'linux' ? ['xvfb-run', '-a', '-s', '-screen 0 1280x1024x24'] : [];

function refuse(message) {
  console.error(`${message}\nUsage: npm run test:browsers -- [chromium] [firefox] [webkit] [--files <glob>]…`);
  process.exit(2);
}

function readArguments() {
  // The tests that `npm test` runs in Node are included, since engines differ in text decoding, streams and `Intl`.
  const files = { type: 'string', multiple: true, default: ['test/**/*.test.ts'] };
  try {
    return parseArgs({ allowPositionals: true, options: { files } });
  } catch (error) {
    return refuse(error.message);
  }
}

/** Runs the files in one engine, and says how it went. */
function run(id, files) {
  const ownDisplay = id === 'chromium' ? [] : DISPLAY;
  if (ENGINES[id].missing) return `not run. ${ENGINES[id].missing}`;
  if (ownDisplay.length && !findProgram('xvfb-run')) return 'not run. Install Xvfb (Debian: apt install xvfb xauth).';
  const config = id === 'chromium' ? 'web-test-runner.config.mjs' : 'scripts/engines/runner.config.js';
  const [program, ...rest] = [...ownDisplay, ...RUNNER, ...files, '--config', config];
  const { status } = spawnSync(program, rest, { stdio: 'inherit', env: { ...process.env, CAIRN_ENGINE: id } });
  return status === 0 ? 'passed' : 'failed';
}

const { positionals, values } = readArguments();
const unknown = positionals.find((id) => !Object.hasOwn(ENGINES, id));
if (unknown) refuse(`There is no engine called "${unknown}".`);

const outcomes = (positionals.length ? positionals : Object.keys(ENGINES)).map((id) => [id, run(id, values.files)]);
for (const [id, outcome] of outcomes) console.log(`${ENGINES[id].name}: ${outcome}`);
process.exitCode = outcomes.every(([, outcome]) => outcome === 'passed') ? 0 : 1;
