import type { Feature } from 'geojson';
import type { GeoJSONSource } from 'maplibre-gl';
import { areaAround, type Area } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';
import type { Pixel } from '../view/camera.js';
import type { Layer, Hit } from './layer.js';
import type { LayerScope } from './layer-scope.js';
import type { MapContext } from '../map-context.js';
import { matchesTagFilter } from './tag-filter.js';

/** One marker, shape or similar feature that an element puts on a map with `setItem`. */
export interface Item {
  tags: readonly string[];
  extent: Point | Area;
}

/** How one kind of item is drawn. Its style layers read the source named `items`. */
export interface ItemKind<Kind extends Item> {
  addLayers(scope: LayerScope): void;
  features(item: Kind, scope: LayerScope): Feature[];
  /** The names of the layers that can be pressed, from the top down. */
  pressable: string[];
  hit(item: Kind, layer: string): Omit<Hit, 'key'>;
}

const layers = new WeakMap<MapContext, Map<object, ItemLayer<Item>>>();

/** Draws all of a map's items of one kind from one GeoJSON source. A source for each would not scale to hundreds. */
class ItemLayer<Kind extends Item> implements Layer {
  readonly #context: MapContext;
  readonly #kind: ItemKind<Kind>;
  readonly #items = new Map<object, Kind>();
  #onMap?: AbortController;
  #scope?: LayerScope;
  /** The owners of the items in the source, by the `item` property of their features. */
  #owners: object[] = [];
  #queued = false;

  constructor(context: MapContext, kind: ItemKind<Kind>) {
    this.#context = context;
    this.#kind = kind;
  }

  set(owner: object, item: Kind | undefined): void {
    if (item) this.#items.set(owner, item);
    else if (!this.#items.delete(owner)) return;
    if (this.#queued) return;
    this.#queued = true;
    // Elements update in separate microtasks, so waiting for a task batches all of their changes.
    this.#context.trackLoading(new Promise((resolve) => setTimeout(resolve)).then(() => this.#flush()));
    if (this.#onMap) return;
    const { signal } = (this.#onMap = new AbortController());
    this.#context.tagFilterChanged.on(() => this.#updateSource(), signal);
    this.#context.add(this, signal);
  }

  draw(scope: LayerScope): void {
    this.#scope = scope;
    // MapLibre's default simplification leaves visible corners on a circle.
    scope.addSource('items', { type: 'geojson', tolerance: 0.1, data: { type: 'FeatureCollection', features: [] } });
    this.#kind.addLayers(scope);
    this.#updateSource();
  }

  bounds(): Area | undefined {
    return areaAround(this.#visible().map(([, { extent }]) => extent));
  }

  tags(): string[] {
    return [...this.#items.values()].flatMap(({ tags }) => tags);
  }

  hit(pixel: Pixel, tolerance: number): Hit | undefined {
    for (const layer of this.#kind.pressable) {
      const key = this.#owners[this.#scope?.featureAt(pixel, tolerance, [layer])?.properties.item];
      const item = key && this.#items.get(key);
      if (item) return { ...this.#kind.hit(item, layer), key };
    }
    return undefined;
  }

  #visible(): [object, Kind][] {
    return [...this.#items].filter(([, { tags }]) => matchesTagFilter(this.#context.tagFilter, tags));
  }

  #flush(): void {
    this.#queued = false;
    if (!this.#items.size) {
      this.#onMap?.abort();
      this.#onMap = this.#scope = undefined;
      this.#owners = [];
    }
    this.#updateSource();
    this.#context.invalidate();
  }

  #updateSource(): void {
    const scope = this.#scope;
    const source = scope?.source<GeoJSONSource>('items');
    if (!scope || !source) return;
    const visible = this.#visible();
    this.#owners = visible.map(([owner]) => owner);
    const features = visible.flatMap(([, item], index) =>
      this.#kind
        .features(item, scope)
        .map((feature) => ({ ...feature, properties: { ...feature.properties, item: index } })),
    );
    void source.setData({ type: 'FeatureCollection', features });
  }
}

/** Draws an item, replacing the owner's previous one. `undefined` removes it. */
export function setItem<Kind extends Item>(
  context: MapContext,
  kind: ItemKind<Kind>,
  owner: object,
  item: Kind | undefined,
): void {
  if (!layers.has(context)) layers.set(context, new Map());
  const byKind = layers.get(context)!;
  if (!byKind.has(kind)) byKind.set(kind, new ItemLayer<Item>(context, kind));
  byKind.get(kind)!.set(owner, item);
}
