// The browser and the site that every benchmark runs in.
import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { FOR_BROWSERS } from '../scripts/lib/asset-imports.js';
import { browserOptions } from '../scripts/lib/browser.js';
import { KIT, serve } from '../test/e2e/support.js';

/** Each file of bench/page as one minified bundle, as a site would ship a peer. The kit is fetched as it was built. */
async function bundlePages() {
  const { outputFiles } = await build({
    ...FOR_BROWSERS,
    entryPoints: readdirSync('bench/page').map((name) => `bench/page/${name}`),
    external: ['/cairn/*'],
    outdir: 'page',
    write: false,
  });
  return Object.fromEntries(outputFiles.map(({ path, contents }) => [`/${basename(path)}`, contents]));
}

export class Rig {
  /** `rounds` overrides how often each benchmark repeats. `gpuCompositing` puts the page together as a tablet does. */
  static async start({ rounds, gpuCompositing }) {
    const routes = {
      ...KIT,
      ...(await bundlePages()),
      '/index.html': '<!doctype html><body style="margin: 0">',
      '/astana.pmtiles': readFileSync('demo/astana.pmtiles'),
      '/maplibre/worker.js': { file: 'node_modules/maplibre-gl/dist/maplibre-gl-worker.mjs' },
      '/maplibre/styles.css': { file: 'node_modules/maplibre-gl/dist/maplibre-gl.css' },
    };
    // Without a profile on disk, the browser would keep IndexedDB in memory.
    const profile = mkdtempSync(join(tmpdir(), 'cairn-bench-'));
    const options = { ...(await browserOptions()), viewport: { width: 1024, height: 768 } };
    if (gpuCompositing) options.args = options.args.filter((flag) => flag !== '--disable-gpu-compositing');
    const context = await chromium.launchPersistentContext(profile, options);
    return Object.assign(new Rig(), { rounds, routes, profile, context, site: await serve(routes) });
  }

  get browser() {
    return this.context.browser();
  }

  /** Calls `use` with a new tab, so that no sample inherits another's heap or compiled code. */
  async inTab(use) {
    const page = await this.context.newPage();
    await this.#untilQuiet();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    try {
      const result = await use(page);
      assert.deepEqual(errors, []);
      return result;
    } finally {
      await page.close();
    }
  }

  /** Calls a function that a file of bench/page exports. Adds to its result how far the tab's memory rose. */
  call(file, name, ...parameters) {
    return this.inTab(async (page) => {
      await page.goto(this.site.url);
      const before = await this.#memory('VmRSS');
      const result = await page.evaluate(
        async ([file, name, parameters]) => (await import(`/${file}.js`))[name](...parameters),
        [file, name, parameters],
      );
      const rises = [...(await this.#memory('VmHWM'))].map(([id, peak]) => peak - (before.get(id) ?? peak));
      return { ...result, memory: Math.max(0, ...rises) };
    });
  }

  /** Takes samples of each side in turn, changing who goes first. Resolves to a list of samples for each side. */
  async alternate(rounds, ...sides) {
    const samples = sides.map(() => []);
    for (let round = 0; round < (this.rounds ?? rounds); round++) {
      const order = [...sides.keys()];
      for (const side of round % 2 ? order.reverse() : order) samples[side].push(await sides[side](round));
    }
    return samples;
  }

  async clearStorage() {
    await this.inTab(async (page) => {
      const client = await this.context.newCDPSession(page);
      await client.send('Storage.clearDataForOrigin', { origin: new URL(this.site.url).origin, storageTypes: 'all' });
    });
  }

  async stop() {
    await this.context.close();
    await this.site.stop();
    rmSync(this.profile, { recursive: true, force: true });
  }

  async #processes() {
    const client = await this.browser.newBrowserCDPSession();
    const { processInfo } = await client.send('SystemInfo.getProcessInfo');
    await client.detach();
    return processInfo;
  }

  /** The browser goes on tidying a closed tab's memory and databases, which would count against the next sample. */
  async #untilQuiet() {
    const seconds = async () => (await this.#processes()).reduce((sum, { cpuTime }) => sum + cpuTime, 0);
    for (let tries = 0; tries < 40; tries++) {
      const before = await seconds();
      await sleep(250);
      if (Math.abs((await seconds()) - before) < 0.025) return;
    }
  }

  /** Bytes by process, for those that hold tabs and their workers. Only Linux tells. */
  async #memory(field) {
    const sizes = new Map();
    for (const { type, id } of await this.#processes()) {
      if (type !== 'renderer' || !existsSync('/proc/self/status')) continue;
      try {
        sizes.set(id, 1024 * new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]);
      } catch {
        // It belonged to a tab that has just closed.
      }
    }
    return sizes;
  }
}

/** Stops the run unless both sides produced something, and the same amount of it, in every round. */
export function assertSameAmount(what, [ours, theirs], { key = 'amount', tolerance = 0 } = {}) {
  ours.forEach((sample, round) => {
    const [kit, peer] = [sample[key], theirs[round][key]];
    assert.ok(kit > 0 && Math.abs(kit - peer) <= peer * tolerance, `${what}: Cairn has ${kit}, and its peer ${peer}.`);
  });
}
