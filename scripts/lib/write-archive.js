// Writes a PMTiles archive in memory. Tests bundle this file, and scripts load it with `importSource`.
import { gzipSync } from 'fflate';
import { Compression, TileType, zxyToTileId } from 'pmtiles';
import { encodeArchiveStart } from '../../src/tiles/archive-encoding.ts';

// With no time stamp, the same input always gives the same bytes.
const gzip = (bytes) => gzipSync(bytes, { level: 9, mtime: 0 });

/** `tiles` is a list of `{ z, x, y, bytes }`, and `bounds` is west, south, east, north. Returns the file's bytes. */
export function writeArchive(tiles, { type = TileType.Mvt, bounds = [-180, -85, 180, 85], center, metadata = {} }) {
  const isVector = type === TileType.Mvt;
  const sorted = tiles
    .map(({ z, x, y, bytes }) => ({ id: zxyToTileId(z, x, y), z, bytes: isVector ? gzip(bytes) : bytes }))
    .sort((a, b) => a.id - b.id);
  const lengths = sorted.map(({ bytes }) => bytes.length);
  let end = 0;
  const offsets = lengths.map((length) => (end += length) - length);
  const [minZoom, maxZoom] = [sorted[0]?.z ?? 0, sorted.at(-1)?.z ?? 0];
  const [west, south, east, north] = bounds;
  const [lon, lat, zoom] = center ?? [(west + east) / 2, (south + north) / 2, minZoom];

  const description = {
    entries: { ids: sorted.map(({ id }) => id), runLengths: sorted.map(() => 1), offsets, lengths },
    tileType: type,
    tileCompression: isVector ? Compression.Gzip : Compression.None,
    minZoom,
    maxZoom,
    area: { west, south, east, north },
    center: { lon, lat, zoom },
    metadata,
  };
  const parts = [...encodeArchiveStart(description, gzip), ...sorted.map(({ bytes }) => bytes)];
  const file = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    file.set(part, offset);
    offset += part.length;
  }
  return file;
}
