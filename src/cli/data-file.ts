// Reads the file that --around names, together with the files on this computer that it refers to.
import { existsSync, openAsBlob, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CairnError, invalidArgument, messageOf } from '../core/errors.js';
import { unescapeHref } from '../formats/archive.js';
import type { FileInput, OverlayDocument } from '../formats/document.js';
import { MAX_LINKS } from '../formats/limits.js';
import { readOverlay } from '../formats/read.js';
import { areaAround, lonSpan, wrapArea, type Area } from '../geo/area.js';
import { MAX_LAT, WORLD_METRES } from '../geo/mercator.js';
import { clamp, RADIANS } from '../geo/point.js';
import { identityOf, resolveHref, type Origin } from '../map/overlay/shared/resolve-url.js';
import { pathWithin } from './files.js';
import type { Terminal } from './terminal.js';

const MIN_MARGIN_METRES = 2000;
/** The margin's share of the area's longer side. */
const MARGIN_SHARE = 0.1;
const MAX_WARNINGS = 5;

/** Stands for the file's folder, so that addresses are resolved as the page will resolve them. It is never fetched. */
const FOLDER_URL = 'http://site.invalid/folder-of-the-file/';

export interface DataFile {
  folder: string;
  name: string;
  /** What the document calls itself. */
  title?: string;
  area: Area;
  /** The pictures, styles and linked files that it needs from its folder, as paths from there. */
  companions: string[];
  /** The addresses of those that are missing, hidden or outside its folder. */
  unavailable: string[];
}

export function areaWithMargin(area: Area): Area {
  const metresPerDegree = WORLD_METRES / 360;
  const south = clamp(area.south, -MAX_LAT, MAX_LAT);
  const north = clamp(area.north, -MAX_LAT, MAX_LAT);
  const lonScale = Math.cos(((south + north) / 2) * RADIANS);
  const longerSide = Math.max(north - south, lonSpan(area) * lonScale);
  const margin = Math.max(MIN_MARGIN_METRES / metresPerDegree, longerSide * MARGIN_SHARE);
  return wrapArea({
    west: area.west - margin / lonScale,
    south: Math.max(-MAX_LAT, south - margin),
    east: area.west + lonSpan(area) + margin / lonScale,
    north: Math.min(MAX_LAT, north + margin),
  });
}

/** The addresses of a document's icons and pictures, and of whatever its descriptions show or link to. */
function* addressesIn(document: OverlayDocument): Generator<string | undefined> {
  const styles = document.styles.flatMap(({ normal, highlight }) => (highlight ? [normal, highlight] : [normal]));
  const overlays = [...document.groundOverlays, ...document.screenOverlays];
  const places = [...document.features, ...document.standIns].map(({ properties }) => properties);
  const items = [...places, ...overlays, ...document.unplaced, ...document.folders];
  for (const style of styles) yield* [style.iconHref, style.listIconHref];
  for (const item of [...places, ...overlays]) yield item.href;
  for (const { links = [] } of items) yield* links.map(({ url }) => url);
  const descriptions = items.map(({ description, plainText }) => (plainText ? undefined : description));
  for (const html of [...descriptions, ...styles.map(({ balloonText }) => balloonText)]) {
    for (const [, ...values] of html?.matchAll(/\s(?:src|href)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi) ?? []) {
      const address = values.find(Boolean)?.trim().replaceAll('&amp;', '&');
      if (!address?.includes('$[')) yield address;
    }
  }
}

/** Collects the files that documents refer to. Nothing outside the folder is ever taken, since a site is published. */
class Companions {
  readonly found = new Set<string>();
  readonly unavailable = new Set<string>();
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = realpathSync(folder);
  }

  /** Notes an address. Returns its path if it is a file in the folder. */
  add(address: string, origin: Origin): string | undefined {
    const { url, content } = resolveHref(address, origin) ?? {};
    const isLocal = url ? url.startsWith(new URL('/', FOLDER_URL).href) : /^(file|[a-z]):/i.test(address);
    if (content || !isLocal || address.startsWith('#')) return undefined;
    const name = url?.startsWith(FOLDER_URL) && unescapeHref(url.slice(FOLDER_URL.length).split('?')[0]!);
    const path = name && pathWithin(this.#folder, name);
    if (path && statSync(path).isFile()) {
      this.found.add(name);
      return path;
    }
    this.unavailable.add(address);
    return undefined;
  }
}

export async function readDataFile(path: string, terminal: Terminal, signal: AbortSignal): Promise<DataFile> {
  if (!existsSync(path) || !statSync(path).isFile()) {
    const hint = /^https?:/i.test(path) ? ' Download it first.' : '';
    throw invalidArgument(`--around needs a file on this computer, and “${path}” is not one.${hint}`);
  }
  const [folder, name] = [dirname(path), basename(path)];
  const companions = new Companions(folder);
  const start = { name, url: FOLDER_URL + encodeURIComponent(name) };
  const seen = new Set([start.url]);
  const areas: (Area | undefined)[] = [];
  const warnings: string[] = [];

  async function read(input: FileInput, { name, url }: { name: string; url?: string }): Promise<OverlayDocument> {
    const loadStyles = async (address: string): Promise<Blob> => {
      const styles = companions.add(address, { url });
      // The page fetches styles that are on the web. They have no bearing on the area.
      return styles ? openAsBlob(styles) : new Blob(['<kml/>']);
    };
    const document = await readOverlay(input, { name, signal, loadStyles });
    const origin = { url, archive: document.archive };
    areas.push(document.bounds);
    for (const { code, message } of document.warnings)
      if (code !== 'missing-style') warnings.push(`${name}: ${message}`);
    for (const address of new Set(addressesIn(document))) if (address) companions.add(address, origin);

    for (const { href } of document.links) {
      const link = resolveHref(href, origin);
      const local = companions.add(href, origin);
      if (!link || seen.has(identityOf(link)) || seen.size > MAX_LINKS) continue;
      seen.add(identityOf(link));
      const content = link.content ?? (local && (await openAsBlob(local)));
      if (!content) warnings.push(`${name}: The link to ${href} was not followed, so the area leaves out its places.`);
      else await read(content, link).catch((error) => warnings.push(messageOf(error)));
      signal.throwIfAborted();
    }
    return document;
  }

  const document = await read(await openAsBlob(join(folder, name)), start);
  for (const warning of warnings.slice(0, MAX_WARNINGS)) terminal.warn(warning);
  if (warnings.length > MAX_WARNINGS) terminal.warn(`${name} has ${warnings.length - MAX_WARNINGS} more warnings.`);
  const area = areaAround(areas);
  if (!area) throw new CairnError('no-positions', `${name} has no positions to take an area from. Use --bbox instead.`);
  companions.found.delete(name);
  return {
    folder,
    name,
    title: document.name?.trim(),
    area,
    companions: [...companions.found],
    unavailable: [...companions.unavailable],
  };
}
