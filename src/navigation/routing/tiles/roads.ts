// A road's kind and rules are packed into one small number, its code, so that a graph is nothing but typed arrays.
import type { VectorTile, VectorTileFeature } from '@mapbox/vector-tile';
import type { Flag, TileSchema } from '../../../tiles/schema.js';
import { featuresIn } from '../../tile-source.js';

/** Units across a tile, whatever its own extent. */
export const EXTENT = 4096;

/** Kinds of road, the most important first. The lowest four bits of a code are an index into this list. */
export const KINDS = [
  'motorway',
  'trunk',
  'primary',
  'secondary',
  'tertiary',
  'minor',
  'service',
  'track',
  'cycleway',
  'path',
  'steps',
  'ferry',
] as const;
export type Kind = (typeof KINDS)[number];

export const rankOf = (code: number): number => code & 15;
export const kindOf = (code: number): Kind => KINDS[rankOf(code)]!;

const SERVICE = KINDS.indexOf('service');
/** Whether it is a road built for cars, rather than a track, a path or a ferry. */
export const isForCars = (code: number): boolean => rankOf(code) <= SERVICE;

export const ONE_WAY = 1 << 4;
/** The edge runs against a one-way road. */
export const AGAINST = 1 << 5;
export const TUNNEL = 1 << 6;
export const TOLL = 1 << 7;
export const UNPAVED = 1 << 8;
export const RAMP = 1 << 9;
export const PRIVATE = 1 << 10;
export const FOOT_YES = 1 << 11;
export const FOOT_NO = 1 << 12;
export const BICYCLE_YES = 1 << 13;
export const BICYCLE_NO = 1 << 14;
/** Set once the edge is known to be part of a roundabout, which makes it one-way too. */
export const ROUNDABOUT = 1 << 15;
export const CODES = 1 << 16;

/** The code of the same road in the other direction. */
export const reversed = (code: number): number => (code & ONE_WAY ? code ^ AGAINST : code);

export interface Line {
  code: number;
  /** 0 on the ground. Lines of different levels pass over each other. */
  level: number;
  points: { x: number; y: number }[];
}

type Properties = VectorTileFeature['properties'];

const LINE = 2;
const YES = new Set<unknown>(['yes', 'designated', 'permissive', 'official']);
const NO = new Set<unknown>(['no', 'private', 'use_sidepath', false]);
/** OpenMapTiles says only `unpaved`. Shortbread copies OpenStreetMap's own value. */
const UNPAVED_SURFACES = new Set<unknown>(
  'unpaved compacted fine_gravel gravel pebblestone rock ground dirt earth grass mud sand woodchips snow ice salt'.split(
    ' ',
  ),
);
const BUS_ROADS = new Set<unknown>(['busway', 'bus_guideway']);

/** Tag values that are more specific than the road classes of the basemap. */
const SPECIFIC_KINDS: Record<string, Kind> = {
  trunk: 'trunk',
  trunk_link: 'trunk',
  cycleway: 'cycleway',
  steps: 'steps',
  pier: 'path',
  bridge: 'path',
};

const kindTables = new WeakMap<TileSchema, Map<unknown, Kind>>();

/** The kind of a line of the roads layer, or `undefined` for a railway, a runway or a road yet to be built. */
export function kindIn(properties: Properties, schema: TileSchema): Kind | undefined {
  let table = kindTables.get(schema);
  if (!table) {
    const { highway, rail, ...rest } = schema.roads;
    const classes = Object.entries({ motorway: highway, ...rest }) as [Kind, string][];
    const values = classes.flatMap(([kind, words]) => words.split(' ').map((word) => [word, kind] as const));
    kindTables.set(schema, (table = new Map([...values, ...Object.entries(SPECIFIC_KINDS)])));
  }
  const [broad, fine] = [properties[schema.kind], properties[schema.detail]];
  if (broad === 'rail' || broad === 'raceway' || fine === 'raceway') return undefined;
  return table.get(fine) ?? table.get(broad);
}

function has(properties: Properties, [key, value]: Flag): boolean {
  const found = properties[key];
  // Tile generators differ on whether a flag is true, 1 or "yes".
  const isSet = (each: unknown): boolean => each === true || each === 1 || each === 'yes' || each === '1';
  return found !== undefined && (isSet(value) ? isSet(found) : String(found) === String(value));
}

function codeOf(kind: Kind, properties: Properties, schema: TileSchema): number {
  const { access, motorcar, foot, bicycle, surface, tracktype, service } = properties;
  let code = KINDS.indexOf(kind);
  if (has(properties, schema.oneway) || has(properties, schema.onewayBack)) code |= ONE_WAY;
  if (has(properties, schema.tunnel)) code |= TUNNEL;
  if (has(properties, schema.ramp)) code |= RAMP;
  if (has(properties, ['toll', 1])) code |= TOLL;
  if (surface ? UNPAVED_SURFACES.has(surface) : kind === 'track' && tracktype !== 'grade1') code |= UNPAVED;
  const isForBuses = [schema.kind, schema.detail].some((key) => BUS_ROADS.has(properties[key]));
  if (NO.has(access) || NO.has(motorcar) || isForBuses || service === 'emergency_access') code |= PRIVATE;
  // Shortbread 1.1 gives each traveller's access in full, so a ban on cars alone leaves the others out.
  if (NO.has(motorcar)) code |= (foot ? 0 : FOOT_YES) | (bicycle ? 0 : BICYCLE_YES);
  code |= YES.has(foot) ? FOOT_YES : NO.has(foot) ? FOOT_NO : 0;
  return code | (YES.has(bicycle) ? BICYCLE_YES : NO.has(bicycle) ? BICYCLE_NO : 0);
}

/** A feature's lines in the units of `EXTENT`. */
export function linesOf(feature: VectorTileFeature): Line['points'][] {
  if (feature.type !== LINE) return [];
  const scale = EXTENT / feature.extent;
  const lines = feature.loadGeometry().filter((points) => points.length > 1);
  return scale === 1 ? lines : lines.map((points) => points.map(({ x, y }) => ({ x: x * scale, y: y * scale })));
}

/** Some tile generators tell stairs from other paths only in the layer of names, where they repeat the line. */
function markStairs(paths: Line[], tile: VectorTile, schema: TileSchema): void {
  const keyOf = (points: Line['points']): string => [points[0]!, points.at(-1)!].map(({ x, y }) => [x, y]).join();
  const stairs = new Set<string>();
  for (const feature of featuresIn(tile, [schema.layers.roadNames])) {
    if (feature.properties[schema.detail] === 'steps') for (const points of linesOf(feature)) stairs.add(keyOf(points));
  }
  for (const line of stairs.size ? paths : []) {
    if (stairs.has(keyOf(line.points))) line.code += KINDS.indexOf('steps') - rankOf(line.code);
  }
}

/** The lines of a tile that can be travelled on. One-way lines run the way of their traffic. */
export function readRoads(tile: VectorTile | undefined, schema: TileSchema): Line[] {
  const lines: Line[] = [];
  const vaguePaths: Line[] = [];
  for (const feature of featuresIn(tile, [schema.layers.roads, ...(schema.layers.otherWays ?? [])])) {
    const { properties } = feature;
    const kind = kindIn(properties, schema);
    if (!kind) continue;
    const code = codeOf(kind, properties, schema);
    const structure = code & TUNNEL ? -1 : has(properties, schema.bridge) ? 1 : 0;
    const level = Number(properties.layer) || structure;
    for (const points of linesOf(feature)) {
      const line = { code, level, points: has(properties, schema.onewayBack) ? points.reverse() : points };
      lines.push(line);
      if (kind === 'path' && !properties[schema.detail]) vaguePaths.push(line);
    }
  }
  if (vaguePaths.length) markStairs(vaguePaths, tile!, schema);
  return lines;
}
