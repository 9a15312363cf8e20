// The test runner's settings for the engine that CAIRN_ENGINE names. scripts/test-browsers.js starts it.
import chromium from '../../web-test-runner.config.mjs';
import { serveSource } from '../lib/serve-source.js';
import { keyActions, mouseActions } from './actions.js';
import { firefox } from './firefox.js';
import { unsupported } from './system.js';
import { webkit } from './webkit.js';

const engine = { firefox, webkit }[process.env.CAIRN_ENGINE];

/** Neither engine can change its media features while it runs, so both are started with these. */
const MEDIA = { reducedMotion: 'reduce', colorScheme: 'light', forcedColors: 'none' };

let browser;
let active;

async function closeBrowser() {
  const closing = browser;
  browser = undefined;
  await closing?.close();
}

const keys = (kind) => (name) => browser.perform(keyActions({ [kind]: name }));
const mouse = (type, position, options) => browser.perform(mouseActions({ type, position, ...options }));

/** As much of a Playwright page as the runner's own commands use. */
const page = {
  keyboard: { type: keys('type'), press: keys('press'), down: keys('down'), up: keys('up') },
  mouse: {
    move: (x, y) => mouse('move', [x, y]),
    click: (x, y, options) => mouse('click', [x, y], options),
    down: (options) => mouse('down', undefined, options),
    up: (options) => mouse('up', undefined, options),
  },
  emulateMedia(features) {
    for (const [name, value] of Object.entries(features)) {
      if (MEDIA[name] !== value) throw unsupported(`a way to set ${name} to ${value}`);
    }
  },
};

const launcher = {
  name: engine.name,
  type: 'playwright',
  getPage: () => page,
  async startSession(id, url) {
    active = { id, url };
    if (!browser) {
      browser = await engine.launch();
      console.log(`Started ${browser.version}`);
    }
    await browser.open(url);
  },
  isActive: (id) => active?.id === id,
  getBrowserUrl: () => active?.url,
  async stopSession() {
    if (browser?.needsRestart) await closeBrowser();
    // A file that brings the browser down must not fail the files after it.
    await browser?.open('about:blank').catch(closeBrowser);
    active = undefined;
    return {};
  },
  stop: closeBrowser,
};

/** Answers the DevTools commands of the tests with the engine's equivalents. */
const devToolsPlugin = {
  name: 'devtools-equivalents',
  async executeCommand({ command, payload }) {
    if (command !== 'devtools') return undefined;
    const commands = [payload].flat();
    const [{ method, params }] = commands;
    if (method === 'Input.dispatchTouchEvent') return (await browser.touch(commands.map((each) => each.params))) ?? {};
    if (!browser.devtools[method]) throw unsupported(method);
    return (await browser.devtools[method](params)) ?? {};
  },
};

export default {
  ...chromium,
  rootDir: process.cwd(),
  browsers: [launcher],
  plugins: [...serveSource.plugins, devToolsPlugin],
};
