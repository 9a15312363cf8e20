// Parses the address of a basemap. Drawing and saving must parse it alike, or saved tiles would not be found.
import { CairnError } from '../core/errors.js';
import { msg } from '../core/message.js';

export const VECTOR_ENDING = /\.(pbf|mvt)(\?|$)/i;
const RASTER_ENDING = /\.(png|jpe?g|webp|avif)\d*(\?|$)|format=image/i;

export const isTemplate = (address: string): boolean => /\{(z|quadkey|bbox[\w-]*)\}/.test(address);

/** Whether an address or a file name looks like a PMTiles archive. An archive can also have any other address. */
export const isArchiveAddress = (address: string): boolean => /^\s*pmtiles:|\.pmtiles\s*($|[?#])/i.test(address);

/** The URL of an archive, without the `pmtiles://` prefix and the tile path that MapLibre styles put around it. */
export const archiveUrlOf = (address: string): string =>
  address.trim().replace(/^pmtiles:\/\/(.*?)(\/\{z\}.*)?$/i, '$1');

/** Whether an address is certainly a tile template, a TileJSON file or a style, and so not an archive. */
export const isTileServerAddress = (address: string): boolean => isTemplate(address) || /\.json($|[?#])/i.test(address);

/** Resolves a URL and keeps its `{placeholders}`, which `URL` would escape. */
export function resolveTemplate(url: string, base?: string): string {
  if (!URL.canParse(url, base)) throw new CairnError('invalid-url', msg('“{url}” is not a web address.', { url }));
  return new URL(url, base).href.replace(/%7B([\w-]+)%7D/gi, '{$1}');
}

/** Converts a Leaflet template to TileJSON fields. `top` is the URL of tile 0/0/0, unless the tiles are raster. */
export function readTemplate(template: string): { tiles: string[]; scheme: 'tms' | 'xyz'; top?: string } {
  const url = template.replace('{-y}', '{y}').replace('{r}', '{ratio}');
  const tiles = url.includes('{s}') ? [...'abc'].map((host) => url.replace('{s}', host)) : [url];
  const mayBeVector = !RASTER_ENDING.test(url) && url.includes('{z}');
  const top = mayBeVector ? tiles[0]!.replace(/\{[xyz]\}/g, '0').replace('{ratio}', '') : undefined;
  return { tiles, scheme: template.includes('{-y}') ? 'tms' : 'xyz', top };
}
