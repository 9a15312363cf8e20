// Protomaps uses the kinds `park` and `forest` both for a park in a town and for a reserve with towns in it, and
// records no sizes. The style draws those kinds beneath built-up land. A park that is smaller than a town that it
// overlaps is copied to an extra layer, which is drawn over built-up land.
import { classifyRings, VectorTile } from '@mapbox/vector-tile';
import { PbfReader, PbfWriter } from 'pbf';
import { concat } from '../../../tiles/download.js';
import { splitLayers } from '../../../tiles/layer-names.js';
import { TOWN_KINDS, TOWN_PARKS, WIDE_KINDS } from '../style/land-kinds.js';

type Ring = { x: number; y: number }[];

interface Polygon {
  kind: string;
  rings: Ring[];
  box: { left: number; top: number; right: number; bottom: number };
  size: number;
}

function measure(kind: string, rings: Ring[]): Polygon {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  const outer = rings[0]!;
  let size = 0;
  outer.forEach(({ x, y }, index) => {
    const before = outer.at(index - 1)!;
    size += before.x * y - x * before.y;
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  });
  return { kind, rings, box, size: Math.abs(size) };
}

function overlap({ box: a }: Polygon, { box: b }: Polygon): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function writeFeature({ kind, rings }: Polygon, pbf: PbfWriter): void {
  const zigzag = (distance: number): number => (distance << 1) ^ (distance >> 31);
  const [moveTo, lineTo, close] = [9, 2, 15];
  const commands: number[] = [];
  let last = { x: 0, y: 0 };
  for (const ring of rings) {
    // A decoded ring repeats its first point.
    ring.slice(0, -1).forEach((point, index) => {
      if (index < 2) commands.push(index === 0 ? moveTo : lineTo + ((ring.length - 2) << 3));
      commands.push(zigzag(point.x - last.x), zigzag(point.y - last.y));
      last = point;
    });
    commands.push(close);
  }
  pbf.writePackedVarint(2, [0, WIDE_KINDS.indexOf(kind)]);
  pbf.writeVarintField(3, 3);
  pbf.writePackedVarint(4, commands);
}

/** A Protomaps tile with the layer of town parks added, if it has any. */
export function withTownParks(data: ArrayBuffer): ArrayBuffer {
  const bytes = splitLayers(new Uint8Array(data))?.get('landuse');
  const layer = bytes && new VectorTile(new PbfReader(bytes)).layers.landuse;
  if (!layer) return data;
  const [towns, parks]: [Polygon[], Polygon[]] = [[], []];
  for (let index = 0; index < layer.length; index++) {
    const feature = layer.feature(index);
    const kind = String(feature.properties.kind);
    const list = WIDE_KINDS.includes(kind) ? parks : TOWN_KINDS.includes(kind) ? towns : undefined;
    if (!list || feature.type !== 3) continue;
    for (const rings of classifyRings(feature.loadGeometry())) list.push(measure(kind, rings));
  }
  const small = parks.filter((park) => towns.some((town) => town.size > park.size && overlap(town, park)));
  if (small.length === 0) return data;

  const tile = new PbfWriter();
  const writeLayer = (polygons: Polygon[], pbf: PbfWriter): void => {
    pbf.writeVarintField(15, 2);
    pbf.writeStringField(1, TOWN_PARKS);
    for (const polygon of polygons) pbf.writeMessage(2, writeFeature, polygon);
    pbf.writeStringField(3, 'kind');
    for (const kind of WIDE_KINDS) pbf.writeMessage(4, (text: string) => pbf.writeStringField(1, text), kind);
    pbf.writeVarintField(5, layer.extent);
  };
  tile.writeMessage(3, writeLayer, small);
  return concat([new Uint8Array(data), tile.finish()]).buffer;
}
