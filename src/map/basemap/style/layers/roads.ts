import type { RoadClass, TileSchema } from '../../../../tiles/schema.js';
import { line, type GroupedLayer } from '../layer-helpers.js';
import type { Palette } from '../palette.js';
import { byRoad, byZoom, fromZoom, is, lookUp, type Expression } from '../expressions.js';

const WIDTH_ZOOMS = [6, 10, 12, 14, 16, 20];

type Road = [RoadClass | 'pedestrian', color: 'paved' | 'street' | 'main' | 'highway', widths: number[]];

/**
 * The roads that have a casing, least important first, with their colour and their pixel width at each of those zooms.
 */
const ROADS: Road[] = [
  ['pedestrian', 'paved', [0, 0, 0, 1.4, 4, 34]],
  ['service', 'street', [0, 0, 0, 0.8, 3, 26]],
  ['minor', 'street', [0, 0, 0.5, 2.2, 6.5, 50]],
  ['tertiary', 'street', [0, 0.4, 1.4, 3.6, 9, 64]],
  ['secondary', 'main', [0, 0.7, 1.9, 4.2, 10, 72]],
  ['primary', 'main', [0.3, 1.3, 2.6, 5.2, 12, 84]],
  ['highway', 'highway', [0.7, 1.8, 3.2, 6, 13, 92]],
];
const CASING_WIDTHS = [0.5, 0.8, 1.1, 1.4, 1.8, 3];

/** Each kind of trail has a pattern of its own, so that colour is not needed to tell them apart. Dashes are in widths. */
export const TRAILS = {
  footway: { color: 'footway', width: 0.9, dashes: [1.6, 1.1] },
  path: { color: 'path', width: 1, dashes: [3.5, 1.6] },
  steps: { color: 'footway', width: 2.8, dashes: [0.3, 0.3] },
  cycleway: { color: 'cycleway', width: 1.1, dashes: [1, 0] },
  track: { color: 'track', width: 1.4, dashes: [6, 1.4] },
  bridleway: { color: 'bridleway', width: 1.1, dashes: [4, 1.3, 1, 1.3] },
} satisfies Record<string, { color: keyof Palette; width: number; dashes: number[] }>;

/** Zooms, and the width in pixels of a plain path at each. */
const TRAIL_WIDTHS = [
  [12, 0.7],
  [14, 1.1],
  [16, 1.6],
  [20, 3.6],
];

type Trail = (typeof TRAILS)[keyof typeof TRAILS];

/** Pavements and crossings follow the streets, and would only crowd them from further out. */
const PAVEMENTS = 'sidewalk crossing platform';
const PAVEMENT_ZOOM = 16;

/** Picks a value by the kind of a trail. */
function byTrail(schema: TileSchema, pick: (trail: Trail) => unknown): Expression {
  const { footway, path, steps, cycleway, track, bridleway } = TRAILS;
  const designated = (key: string): Expression => is([key, 'designated']);
  const plain = ['case', designated('bicycle'), pick(cycleway), designated('horse'), pick(bridleway), pick(path)];
  const fine = Object.entries({ [`footway ${PAVEMENTS}`]: footway, steps, cycleway, bridleway, track });
  return lookUp(
    schema.detail,
    fine.map(([kinds, trail]) => [kinds, pick(trail)]),
    lookUp(schema.kind, [['track', pick(track)]], plain),
  );
}

/** Roads in tunnels, on the ground and on bridges. Within each level, all casings go beneath all fills. */
export function roadLayers(
  schema: TileSchema,
  colors: Palette,
): Record<'tunnel' | 'ground' | 'bridge', GroupedLayer[]> {
  const each = (pick: (road: Road, index: number) => unknown, otherwise: unknown): Expression => {
    const values = Object.fromEntries(ROADS.map((road, index) => [road[0], pick(road, index)]));
    return byRoad(schema, values, otherwise, [['pedestrian', values.pedestrian]]);
  };
  const order = each((_, index) => index, -1);
  const width = (edge: number): Expression => {
    const stops = WIDTH_ZOOMS.flatMap((zoom, stop) => {
      const widths = ROADS.map(([, , all]) => all[stop]! && all[stop]! + edge * CASING_WIDTHS[stop]!);
      return [zoom, ['*', ['at', ['var', 'road'], ['literal', widths]], ['var', 'share']]];
    });
    // Naming the class once keeps the style small, and so quick to compile.
    return ['let', 'road', ['max', order, 0], 'share', ['case', is(schema.ramp), 0.7, 1], byZoom(stops, 1.5)];
  };
  const surface = each(([, color]) => colors[color], colors.street);
  const edge = each(
    ([, color]) => colors[color === 'paved' ? 'streetEdge' : (`${color}Edge` as const)],
    colors.streetEdge,
  );
  const isTrail = byRoad(schema, { path: true, track: true }, false, [
    ['pedestrian pier corridor', false],
    [PAVEMENTS, fromZoom(PAVEMENT_ZOOM)],
  ]);
  const trailWidth = (extra: number): Expression => {
    const stops = TRAIL_WIDTHS.flatMap(([zoom, pixels]) => [zoom, ['+', ['*', ['var', 'scale'], pixels], extra]]);
    return ['let', 'scale', byTrail(schema, (trail) => trail.width), byZoom(stops, 1.3)];
  };
  const { roads } = schema.layers;

  const level = (name: string, here: Expression): GroupedLayer[] => {
    const [isTunnel, isBridge] = [name === 'tunnel', name === 'bridge'];
    const cased: Expression = ['all', here, ['>=', order, 0]];
    const trails: Expression = ['all', here, isTrail];
    // A pale casing keeps a trail visible over woods and rock. On a bridge it is drawn as the deck.
    const casing = line(`${name}-path-edges`, [roads, trails], {
      'line-color': isBridge ? colors.street : colors.halo,
      'line-opacity': isBridge ? 1 : 0.55,
      'line-width': trailWidth(isBridge ? 3.5 : 2),
    });
    const paths = line(`${name}-paths`, [roads, trails], {
      'line-color': byTrail(schema, (trail) => colors[trail.color]),
      'line-width': trailWidth(0),
      'line-opacity': isTunnel ? 0.3 : 1,
      'line-dasharray': byTrail(schema, (trail) => ['literal', trail.dashes]),
    });
    const layers = [
      ...(isTunnel ? [] : [{ ...casing, minzoom: 14 }]),
      { ...paths, minzoom: isTunnel ? 15 : 12 },
      line(
        `${name}-edges`,
        [roads, cased],
        {
          'line-color': edge,
          'line-width': width(isBridge ? 1.9 : 1),
          ...(isTunnel && { 'line-dasharray': [0.6, 0.4], 'line-opacity': 0.6 }),
        },
        { 'line-cap': name === 'ground' ? 'round' : 'butt' },
      ),
      line(
        `${name}-roads`,
        [roads, cased],
        { 'line-color': surface, 'line-width': width(0), 'line-opacity': isTunnel ? 0.65 : 1 },
        { 'line-cap': isTunnel ? 'butt' : 'round', 'line-sort-key': order },
      ),
    ];
    return layers.map((layer) => [layer, 'roads']);
  };
  const [tunnel, bridge] = [is(schema.tunnel), is(schema.bridge)];
  return {
    tunnel: level('tunnel', tunnel),
    ground: level('ground', ['!', ['any', tunnel, bridge]]),
    bridge: level('bridge', bridge),
  };
}
