// A browser with a profile on disk, which can be killed and started again.
import { appendFileSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { browserOptions } from '../../scripts/lib/browser.js';

export class Profile {
  folder = mkdtempSync(join(tmpdir(), 'cairn-profile-'));

  /** Starts the browser, and returns its first tab. */
  async launch(options = {}) {
    const { chromium } = await import('playwright-core');
    this.context = await chromium.launchPersistentContext(this.folder, { ...(await browserOptions()), ...options });
    const page = this.context.pages()[0];
    page.errors = [];
    page.on('pageerror', (error) => page.errors.push(error.message));
    return page;
  }

  /** Ends every process of this browser at once, as a flat battery would. */
  async kill() {
    const client = await this.context.browser().newBrowserCDPSession();
    const { processInfo } = await client.send('SystemInfo.getProcessInfo');
    const closed = new Promise((resolve) => this.context.once('close', resolve));
    for (const { id } of processInfo) {
      try {
        process.kill(id, 'SIGKILL');
      } catch {
        // It ended with its parent.
      }
    }
    await closed;
  }

  /** Leaves half a record at the end of IndexedDB's log, as a kill sometimes does. */
  tearLog() {
    const logs = readdirSync(this.folder, { recursive: true }).filter((path) =>
      /IndexedDB.*leveldb.*\.log$/.test(path),
    );
    if (logs.length) appendFileSync(join(this.folder, logs.sort().at(-1)), Buffer.from([1, 2, 3, 4, 60, 0, 1]));
    return logs.length > 0;
  }

  async remove() {
    await this.context?.close();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
