// How a basemap's address is read. Drawing and saving must agree on it, or saved tiles would not be found.
import { CairnError } from '../core/errors.js';

export const VECTOR_ENDING = /\.(pbf|mvt)(\?|$)/i;
const RASTER_ENDING = /\.(png|jpe?g|webp|avif)\d*(\?|$)|format=image/i;

export const isTemplate = (address: string): boolean => /\{(z|quadkey|bbox[\w-]*)\}/.test(address);

/** Whether an address or a file name says that it is a PMTiles archive. One that does not may still be. */
export const isArchiveAddress = (address: string): boolean => /^\s*pmtiles:|\.pmtiles\s*($|[?#])/i.test(address);

/** The URL of an archive, without the `pmtiles://` prefix and the tile path that MapLibre styles put around it. */
export const archiveUrlOf = (address: string): string =>
  address.trim().replace(/^pmtiles:\/\/(.*?)(\/\{z\}.*)?$/i, '$1');

/** Whether an address is surely not that of an archive. */
export const isServed = (address: string): boolean => isTemplate(address) || /\.json($|[?#])/i.test(address);

/** Resolves a URL and keeps its `{placeholders}`, which `URL` would escape. */
export function resolveTemplate(url: string, base?: string): string {
  if (!URL.canParse(url, base)) throw new CairnError('invalid-url', `“${url}” is not a web address.`);
  return new URL(url, base).href.replace(/%7B([\w-]+)%7D/gi, '{$1}');
}

/** A template as Leaflet writes it, in the terms of TileJSON. `top` is its top tile, unless the tiles are surely pictures. */
export function readTemplate(template: string): { tiles: string[]; scheme: 'tms' | 'xyz'; top?: string } {
  const url = template.replace('{-y}', '{y}').replace('{r}', '{ratio}');
  const tiles = url.includes('{s}') ? [...'abc'].map((host) => url.replace('{s}', host)) : [url];
  const mayBeVector = !RASTER_ENDING.test(url) && url.includes('{z}');
  const top = mayBeVector ? tiles[0]!.replace(/\{[xyz]\}/g, '0').replace('{ratio}', '') : undefined;
  return { tiles, scheme: template.includes('{-y}') ? 'tms' : 'xyz', top };
}
