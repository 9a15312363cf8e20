import { createReadStream, createWriteStream, existsSync, openAsBlob, readFileSync, statSync } from 'node:fs';
import { basename, join, parse, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { CairnError, invalidArgument, messageOf } from '../../core/errors.js';
import { openArchive } from '../../tiles/archive.js';
import { copyKit, copyKitFolder, KIT_FOLDER, WORKER, workerState } from '../copy.js';
import type { DataFile } from '../data-file.js';
import type { Environment } from '../environment.js';
import { extract, type ExtractOptions } from '../extract/extract.js';
import { isSameFile, replaceFile, writeIfChanged } from '../files.js';
import { formatArea, formatBytes, shellArgument, type Terminal } from '../terminal.js';
import { archiveLimitFor, MAP, missingMarkup, PAGE, pageHtml, type PageContent } from './page.js';
import { hashOfFile, hashOfText, SiteRecord } from './site-record.js';

const MAX_NAMES_LISTED = 5;

function listed(names: string[]): string {
  const more = names.length - MAX_NAMES_LISTED;
  return names.slice(0, MAX_NAMES_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** One run of `init`. Each step writes only what is absent, or is still as an earlier run left it. */
class SiteWriter {
  readonly #site: string;
  readonly #record: SiteRecord;
  readonly #environment: Environment;
  readonly #terminal: Terminal;

  constructor(site: string, record: SiteRecord, environment: Environment, terminal: Terminal) {
    this.#site = site;
    this.#record = record;
    this.#environment = environment;
    this.#terminal = terminal;
  }

  /** Whether the site has a file of the data's folder already, may be given it, or has another by that name. */
  async #stateOf(name: string, { folder }: DataFile): Promise<'present' | 'free' | 'taken'> {
    const [from, to] = [join(folder, name), join(this.#site, name)];
    if ([PAGE, MAP, WORKER, KIT_FOLDER].includes(name.split('/')[0]!.toLowerCase())) return 'taken';
    if (isSameFile(from, to)) return 'present';
    if (await this.#record.mayReplace(name)) return 'free';
    const isCopy = existsSync(to) && statSync(to).isFile() && (await hashOfFile(from)) === (await hashOfFile(to));
    return isCopy ? 'present' : 'taken';
  }

  async checkData(data: DataFile): Promise<void> {
    if (data.name.startsWith('.')) throw invalidArgument(`Web servers hide ${data.name}. Rename it without the dot.`);
    if ((await this.#stateOf(data.name, data)) !== 'taken') return;
    const present = join(this.#site, data.name);
    throw new CairnError(
      'file-exists',
      `Nothing was written: ${present} differs from ${join(data.folder, data.name)}, and has been edited or was not ` +
        `written by this command. Rename one of them, or use --around ${shellArgument(present)}.`,
    );
  }

  async writeMap(cut: ExtractOptions): Promise<void> {
    const path = join(this.#site, MAP);
    if (await this.#record.mayReplace(MAP)) {
      await extract(path, { ...cut, mustBeDrawable: true }, this.#environment, this.#terminal);
      return this.#record.add(MAP);
    }
    this.#terminal.warn(
      `Left ${path} alone, since this command did not write it. To have the area ${formatArea(cut.area)} cut in its ` +
        'place, move it away and run this command again.',
    );
  }

  async copyData(data: DataFile): Promise<void> {
    const { signal } = this.#environment;
    const copied: string[] = [];
    const taken: string[] = [];
    for (const name of [data.name, ...data.companions]) {
      const state = await this.#stateOf(name, data);
      if (state === 'taken') taken.push(name);
      if (state !== 'free') continue;
      // A stream, unlike a plain copy, does not carry over permissions that would keep a web server out.
      await replaceFile(join(this.#site, name), (temporary) =>
        pipeline(createReadStream(join(data.folder, name)), createWriteStream(temporary), { signal }),
      );
      await this.#record.add(name);
      copied.push(name);
    }
    this.#record.overlay = { name: data.name, title: data.title };
    if (copied.length) this.#terminal.print(`Copied ${listed(copied)} to ${this.#site}`);
    if (taken.length) this.#terminal.warn(`Not copied, since the site uses these names already: ${listed(taken)}`);
    if (!data.unavailable.length) return;
    this.#terminal.warn(
      `${data.name} refers to files that are missing, hidden or outside its folder, which the site will lack: ` +
        listed(data.unavailable),
    );
  }

  copyKit(): void {
    const { kit } = this.#environment;
    if (workerState(kit, this.#site) !== 'edited') return this.#terminal.print(copyKit(kit, this.#site).join('\n'));
    copyKitFolder(kit, join(this.#site, KIT_FOLDER));
    this.#terminal.print(`Copied the kit to ${join(this.#site, KIT_FOLDER)}`);
    this.#terminal.warn(
      `Left ${join(this.#site, WORKER)} alone, since it has been edited. For offline use, it must hold only your own ` +
        `code and this line:\n\n  importScripts('${KIT_FOLDER}/${WORKER}');\n`,
    );
  }

  /** The size of the site's map, if it has one that the kit can open. */
  async mapBytes(): Promise<number | undefined> {
    const path = join(this.#site, MAP);
    if (!existsSync(path)) return undefined;
    try {
      await openArchive(new File([await openAsBlob(path)], path));
      return statSync(path).size;
    } catch (error) {
      this.#terminal.warn(messageOf(error));
      return undefined;
    }
  }

  async writePage(mapBytes: number | undefined): Promise<void> {
    const { overlay } = this.#record;
    const title = overlay ? overlay.title || parse(overlay.name).name : basename(resolve(this.#site));
    const content: PageContent = { title, overlay: overlay?.name, mapBytes };
    const [path, html] = [join(this.#site, PAGE), pageHtml(content)];
    if ((await this.#record.mayReplace(PAGE)) || (await hashOfFile(path)) === hashOfText(html)) {
      writeIfChanged(path, html);
      await this.#record.add(PAGE);
      return this.#terminal.print(`Wrote ${path}`);
    }
    const missing = missingMarkup(readFileSync(path, 'utf8'), content);
    this.#terminal.print(`Left ${path} alone, since it has been edited or was not written by this command.`);
    if (missing.length) this.#terminal.print(`\nAdd this to it:\n\n${missing.map((line) => `  ${line}`).join('\n')}`);
  }
}

function printNextSteps(site: string, mapBytes: number | undefined, terminal: Terminal): void {
  const folder = shellArgument(site);
  if (mapBytes === undefined) {
    terminal.print(
      '\nThe map is the built-in world, which has no streets. To add them, run one of these:\n\n' +
        `  npx cairn-elements init ${folder} --around <a KML, KMZ, GPX, GeoJSON or CSV file>\n` +
        `  npx cairn-elements init ${folder} --bbox <west,south,east,north>`,
    );
  } else if (archiveLimitFor(mapBytes)) {
    terminal.print(`\nEach device downloads and keeps the whole map, ${formatBytes(mapBytes)}, at its first visit.`);
  }
  terminal.print(`\nTo see the site, run:\n\n  npx cairn-elements serve ${folder}`);
}

/** Writes or updates a site. All that can be refused comes first and the page last, so a failure breaks nothing. */
export async function init(
  site: string,
  { data, cut }: { data?: DataFile; cut?: ExtractOptions },
  environment: Environment,
  terminal: Terminal,
): Promise<void> {
  if (existsSync(site) && !statSync(site).isDirectory()) {
    throw invalidArgument(
      `${site} is a file. Name a folder for the site, as in: init site --around ${shellArgument(site)}`,
    );
  }
  // This fails if the kit has not been built, which is better learnt before a download.
  workerState(environment.kit, site);

  const record = new SiteRecord(site);
  const writer = new SiteWriter(site, record, environment, terminal);
  try {
    if (data) await writer.checkData(data);
    if (cut) await writer.writeMap(cut);
    if (data) await writer.copyData(data);
    writer.copyKit();
    const mapBytes = await writer.mapBytes();
    await writer.writePage(mapBytes);
    printNextSteps(site, mapBytes, terminal);
  } finally {
    // Even after a failure, the next run must know which files are not the user's.
    record.save();
  }
}
