// A map's style has three owners: the basemap, the kit's layers, and the page, which may add to it through `maplibre`.
import type { LayerSpecification, Map as MapLibreMap, StyleSpecification } from 'maplibre-gl';
import type { BasemapStyle } from '../basemap/types.js';
import { PANES } from '../layers/layer.js';
import { paneMarker, KIT_PREFIX } from '../layers/layer-scope.js';

export type PageStyle = Pick<StyleSpecification, 'sources' | 'layers'>;

const PANE_MARKERS = PANES.map((pane): LayerSpecification => ({
  id: paneMarker(pane),
  type: 'background',
  layout: { visibility: 'none' },
}));

const sourceOf = (layer: object): string | undefined => (layer as { source?: string }).source;

export function initialStyle({ sources, layers, glyphs, sprite }: BasemapStyle, page?: PageStyle): StyleSpecification {
  const allSources = { ...sources, ...page?.sources };
  const pageLayers = page?.layers.filter((layer) => !sourceOf(layer) || sourceOf(layer)! in allSources) ?? [];
  return {
    version: 8,
    ...(glyphs && { glyphs }),
    ...(sprite && { sprite }),
    // Changes of style take effect at once; nothing then keeps an idle map drawing frames.
    transition: { duration: 0 },
    sources: allSources,
    layers: [...layers, ...PANE_MARKERS, ...pageLayers],
  };
}

const isEqual = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/**
 * Removes the page's layers that read one of `sources`, since MapLibre refuses to remove a source in use. Returns a
 * function that puts back, in their old order, those that have a source of the same name and type again.
 */
function detachLayers(map: MapLibreMap, sources: string[]): () => void {
  const order = map.getLayersOrder();
  const detached = order.flatMap((id, index) => {
    const layer = map.getLayer(id)!;
    if (!sources.includes(layer.source)) return [];
    const entry = { layer: layer.serialize(), type: map.getSource(layer.source)?.type, above: order.slice(index + 1) };
    map.removeLayer(id);
    return entry;
  });
  return () => {
    for (const { layer, type, above } of detached) {
      const next = above.find((id) => map.getLayer(id));
      if (map.getSource(sourceOf(layer)!)?.type === type) map.addLayer(layer, next);
    }
  };
}

/** Replaces the basemap alone. Sources that stay the same keep their tiles, and all else on the map is untouched. */
export function swapBasemap(map: MapLibreMap, from: BasemapStyle, to: BasemapStyle): void {
  if (isEqual(from, to)) return;
  for (const { id } of from.layers) if (map.getLayer(id)) map.removeLayer(id);
  const gone = Object.keys(from.sources).filter(
    (id) => !isEqual(from.sources[id], to.sources[id]) && map.getSource(id),
  );
  const putBack = detachLayers(map, gone);
  for (const id of gone) map.removeSource(id);
  if (from.glyphs !== to.glyphs) map.setGlyphs(to.glyphs ?? null);
  // MapLibre takes a list of sprites here too, although its types say otherwise.
  if (!isEqual(from.sprite, to.sprite)) map.setSprite((to.sprite as string | undefined) ?? null);
  for (const [id, source] of Object.entries(to.sources)) if (!map.getSource(id)) map.addSource(id, source);
  putBack();
  const [lowest] = map.getLayersOrder();
  for (const layer of to.layers) map.addLayer(layer, lowest);
}

/** The sources and layers that the page added, to carry over to the next MapLibre map. */
export function pageStyleOf(map: MapLibreMap, basemap: BasemapStyle): PageStyle {
  const { sources, layers } = map.getStyle();
  const basemapLayers = new Set(basemap.layers.map(({ id }) => id));
  return {
    sources: Object.fromEntries(
      Object.entries(sources).filter(([id]) => !id.startsWith(KIT_PREFIX) && !(id in basemap.sources)),
    ),
    layers: layers.filter(({ id }) => !id.startsWith(KIT_PREFIX) && !basemapLayers.has(id)),
  };
}
