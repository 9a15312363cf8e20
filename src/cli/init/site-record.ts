import { createHash } from 'node:crypto';
import { createReadStream, existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { textOf, writeIfChanged } from '../files.js';

const RECORD = '.cairn-site.json';

/** The file that the page shows on its map. */
export interface Overlay {
  name: string;
  title?: string;
}

export const hashOfText = (text: string): string =>
  // Git may change the line endings of a page, which is not an edit.
  createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('hex');

export async function hashOfFile(path: string): Promise<string> {
  if (path.endsWith('.html')) return hashOfText(readFileSync(path, 'utf8'));
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(chunk);
  return hash.digest('hex');
}

/** What `init` has written into a site. It is stored as `{ version: 1, overlay, files }`, with a hash for each file. */
export class SiteRecord {
  readonly #site: string;
  readonly #hashes = new Map<string, unknown>();
  #overlay?: Overlay;
  #hasChanged = false;

  constructor(site: string) {
    this.#site = site;
    try {
      const { version, overlay, files } = JSON.parse(textOf(join(site, RECORD)) ?? '{}');
      if (version !== 1) return;
      this.#hashes = new Map(Object.entries(files));
      if (overlay && existsSync(join(site, overlay.name))) this.#overlay = overlay;
    } catch {
      // With no record, every file counts as the user's own.
    }
  }

  /** Whether a file is absent, or is still as `init` wrote it. */
  async mayReplace(name: string): Promise<boolean> {
    const path = join(this.#site, name);
    const stats = lstatSync(path, { throwIfNoEntry: false });
    return !stats || (stats.isFile() && this.#hashes.has(name) && this.#hashes.get(name) === (await hashOfFile(path)));
  }

  /** Notes a file that has just been written. */
  async add(name: string): Promise<void> {
    this.#hashes.set(name, await hashOfFile(join(this.#site, name)));
    this.#hasChanged = true;
  }

  set overlay(overlay: Overlay) {
    this.#overlay = overlay;
    this.#hasChanged = true;
  }

  get overlay(): Overlay | undefined {
    return this.#overlay;
  }

  save(): void {
    if (!this.#hasChanged) return;
    const record = { version: 1, overlay: this.overlay, files: Object.fromEntries(this.#hashes) };
    writeIfChanged(join(this.#site, RECORD), `${JSON.stringify(record, undefined, 2)}\n`);
  }
}
