// Works out what an extract covers, for its header and its metadata.
import type { Header } from 'pmtiles';
import { areaAround, centerOf, isArea, lonSpan, wrapArea, type Area } from '../../geo/area.js';
import { MAX_LAT } from '../../geo/mercator.js';
import { clamp } from '../../geo/point.js';
import type { ArchiveDescription } from '../../tiles/archive-encoding.js';

export type Coverage = Pick<ArchiveDescription, 'area' | 'center' | 'minZoom' | 'maxZoom'>;

const WORLD: Area = { west: -180, south: -MAX_LAT, east: 180, north: MAX_LAT };

/** What a header says that its archive covers. Some programs leave the bounds at zero. */
export function areaOfHeader({ minLon: west, minLat: south, maxLon: east, maxLat: north }: Header): Area {
  const area = { west, south, east, north };
  return isArea(area) && south < north && west !== east ? wrapArea(area) : WORLD;
}

/** The smallest area that holds all that two areas share. */
export function intersection(a: Area, b: Area): Area | undefined {
  const spansOf = ({ west, east }: Area): Pick<Area, 'west' | 'east'>[] =>
    west <= east
      ? [{ west, east }]
      : [
          { west, east: 180 },
          { west: -180, east },
        ];
  const [south, north] = [Math.max(a.south, b.south), Math.min(a.north, b.north)];
  const shared = spansOf(a).flatMap((first) =>
    spansOf(b).map(({ west, east }) => ({
      west: Math.max(first.west, west),
      south,
      east: Math.min(first.east, east),
      north,
    })),
  );
  return areaAround(shared.filter(({ west, east }) => west < east && south < north));
}

export function coverageOf(area: Area, minZoom: number, maxZoom: number): Coverage {
  const degrees = Math.max(lonSpan(area), area.north - area.south);
  const zoom = clamp(Math.floor(Math.log2(360 / degrees)), minZoom, maxZoom);
  return { area, center: { ...centerOf(area), zoom }, minZoom, maxZoom };
}

type Metadata = Record<string, unknown>;

/** The source's metadata, with whatever it says of bounds, centre and zooms made true of the extract. */
export function metadataFor(source: Metadata, coverage: Coverage): Metadata {
  const { area, center, minZoom, maxZoom } = coverage;
  const round = (degrees: number): number => Number(degrees.toFixed(7));
  const bounds = [area.west, area.south, area.east, area.north].map(round);
  const values = {
    bounds,
    antimeridian_adjusted_bounds: bounds.with(2, round(area.west + lonSpan(area))),
    center: [center.lon, center.lat, center.zoom].map(round),
    minzoom: minZoom,
    maxzoom: maxZoom,
  };
  // These statistics count the features of the whole source.
  const { tilestats, ...metadata } = source;
  for (const [key, value] of Object.entries(values)) {
    // Archives converted from MBTiles keep every value as text.
    if (key in metadata) metadata[key] = typeof metadata[key] === 'string' ? String(value) : value;
  }
  if (Array.isArray(metadata.vector_layers)) {
    // Layers that start above the last zoom stay listed, since a schema is recognised by its layers' names.
    metadata.vector_layers = metadata.vector_layers.map((layer: Metadata | null) => {
      const zooms = ['minzoom', 'maxzoom'].filter((key) => typeof layer?.[key] === 'number');
      return {
        ...layer,
        ...Object.fromEntries(zooms.map((key) => [key, clamp(Number(layer![key]), minZoom, maxZoom)])),
      };
    });
  }
  if (typeof metadata.json === 'string') {
    try {
      metadata.json = JSON.stringify(metadataFor(JSON.parse(metadata.json), coverage));
    } catch {
      // It is not JSON after all, and is kept as it is.
    }
  }
  return metadata;
}
