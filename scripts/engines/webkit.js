import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { mouseActions } from './actions.js';
import { deadEnd, findProgram, freePort, unsupported } from './system.js';

const program = findProgram('WebKitWebDriver');

/** A home of its own for the browser. WebKitGTK reads "reduced motion" from GTK's settings. */
async function makeHome() {
  const home = await mkdtemp(join(tmpdir(), 'cairn-webkit-'));
  await mkdir(join(home, 'gtk-3.0'));
  await writeFile(join(home, 'gtk-3.0/settings.ini'), '[Settings]\ngtk-enable-animations=false\n');
  return home;
}

async function launch() {
  const [home, proxy, port] = await Promise.all([makeHome(), deadEnd(), freePort()]);
  const driver = spawn(program, ['--host=127.0.0.1', `--port=${port}`], {
    // WebKitGTK takes the plain C locale for en-US, which the tests expect.
    env: { ...process.env, LC_ALL: 'C', XDG_CONFIG_HOME: home, XDG_DATA_HOME: home, XDG_CACHE_HOME: home },
    stdio: 'ignore',
    // A process group of its own lets the browser be ended together with its driver.
    detached: true,
  });
  const exited = once(driver, 'exit');
  const kill = () => driver.exitCode === null && !driver.signalCode && process.kill(-driver.pid, 'SIGKILL');
  process.once('exit', kill);

  async function request(path, body) {
    const options = { method: body ? 'POST' : 'GET', body: JSON.stringify(body), signal: AbortSignal.timeout(120_000) };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, options);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit answered ${path} with "${value.error}". ${value.message}`);
    return value;
  }

  while (!(await request('/status').catch(() => false))) {
    if (driver.exitCode !== null) throw new Error('WebKitWebDriver ended as soon as it started.');
    await sleep(100);
  }
  const address = `127.0.0.1:${proxy.port}`;
  const { sessionId, capabilities } = await request('/session', {
    capabilities: {
      alwaysMatch: { proxy: { proxyType: 'manual', httpProxy: address, sslProxy: address, noProxy: ['127.0.0.1'] } },
    },
  });
  const send = (path, body) => request(`/session/${sessionId}/${path}`, body);
  let buttonIsStuck = false;
  function perform(actions) {
    buttonIsStuck ||= actions.some((source) => source.actions.some(({ button }) => button > 0));
    return send('actions', { actions });
  }
  await send('window/rect', { width: 800, height: 640 });

  return {
    version: `WebKitGTK ${capabilities.browserVersion}`,
    perform,
    /** The driver never lets go of the right button, after which pages get no pointer events for the left. */
    get needsRestart() {
      return buttonIsStuck;
    },
    /** WebKitGTK's driver has no fingers. A tap is sent as the click that it ends in; nothing else can be. */
    touch([start, end]) {
      if (end?.type !== 'touchEnd' || start.touchPoints.length !== 1) throw unsupported('touch gestures');
      const [{ x, y }] = start.touchPoints;
      return perform(mouseActions({ type: 'click', position: [x, y] }));
    },
    devtools: {},
    open: (url) => send('url', { url }),
    evaluate: (expression) => send('execute/sync', { script: `return ${expression}`, args: [] }),
    screenshot: async () => Buffer.from(await send('screenshot'), 'base64'),
    async close() {
      process.off('exit', kill);
      kill();
      await exited;
      await proxy.close();
      await rm(home, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}

export const webkit = {
  name: 'WebKit',
  missing: program ? undefined : 'Install WebKitWebDriver, which needs Linux (Debian: apt install webkit2gtk-driver).',
  launch,
};
