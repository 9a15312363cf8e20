import { chromeLauncher } from '@web/test-runner-chrome';
import {
  emulateMediaPlugin,
  sendKeysPlugin,
  sendMousePlugin,
  setViewportPlugin,
} from '@web/test-runner-commands/plugins';
import { browserOptions } from './scripts/lib/browser.js';
import { serveSource } from './scripts/lib/serve-source.js';
import { isUnitTest, needsBrowser, testFiles } from './scripts/lib/test-files.js';

/** Lets a test send Chrome DevTools Protocol commands: real touches, sensors, quotas. */
function devToolsPlugin() {
  const clients = new WeakMap();
  return {
    name: 'devtools-command',
    async executeCommand({ command, payload, session }) {
      if (command !== 'devtools') return undefined;
      const page = session.browser.getPage(session.id);
      if (!clients.has(page)) clients.set(page, page.createCDPSession());
      const client = await clients.get(page);
      if (Array.isArray(payload)) return Promise.all(payload.map(({ method, params }) => client.send(method, params)));
      return (await client.send(payload.method, payload.params)) ?? {};
    },
  };
}

/** A tab that has been pinched sends no touch events to the next page that it loads, so no tab is used twice. */
function withFreshTabs(launcher) {
  const stopSession = launcher.stopSession.bind(launcher);
  launcher.stopSession = async (id) => {
    const result = await stopSession(id);
    await Promise.all(launcher.inactivePages.splice(0).map(({ puppeteerPage }) => puppeteerPage.close()));
    return result;
  };
  return launcher;
}

export default {
  ...serveSource,
  files: testFiles().filter(isUnitTest).filter(needsBrowser),
  browsers: [withFreshTabs(chromeLauncher({ launchOptions: await browserOptions() }))],
  // A background tab gets no animation frames, so its maps never draw.
  concurrency: 1,
  testFramework: { config: { timeout: 60_000 } },
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  filterBrowserLogs: ({ args }) => !/GL Driver Message|GPU stall/.test(String(args[0])),
  plugins: [
    ...serveSource.plugins,
    sendKeysPlugin(),
    sendMousePlugin(),
    emulateMediaPlugin(),
    setViewportPlugin(),
    devToolsPlugin(),
  ],
};
