// A uMap backup holds the map's settings and a tree of GeoJSON layers. Its own `geometry` is only the view's centre.

import { assign, listOf } from '../values.js';
import type { DocumentBuilder } from '../builder.js';
import { MAX_DEPTH, tooDeep } from '../limits.js';
import { quote } from '../report.js';
import { recordOf, textOf, type Json, type Layer } from './layer.js';

const DEFAULTS = { color: 'DarkBlue', opacity: 0.5, weight: 3, fillOpacity: 0.3 };
const INHERITED = [...Object.keys(DEFAULTS), 'fillColor', 'fill', 'stroke', 'labelKey'];

export const isUmap = (root: Json): boolean => root.type === 'umap' && Array.isArray(root.layers);

/** The settings of a feature override those of its layer, and those override the map's. */
function inherit(outer: Json, own: Json): Json {
  const settings = { ...outer };
  for (const key of INHERITED) if ((own[key] ?? '') !== '') settings[key] = own[key];
  return settings;
}

/** Replaces a feature's uMap settings with simplestyle in `umapStyle`. A GeoJSON download has them too, but without the layer's. */
export function fromUmapFeature(feature: Json, layer: Json = DEFAULTS): Json {
  const { _umap_options: own, _storage_options: older, ...properties } = recordOf(feature.properties);
  const settings = inherit(layer, recordOf(own ?? older));
  // A colour may be a template that names a property.
  const [color, fillColor] = [settings.color, settings.fillColor].map((value) => textOf(fill(value, properties)));
  const type = String(recordOf(feature.geometry).type);
  const outline = { stroke: color, 'stroke-opacity': settings.opacity, 'stroke-width': settings.weight };
  const area = { fill: fillColor ?? color, 'fill-opacity': settings.fill === false ? 0 : settings.fillOpacity };
  if (type.endsWith('Polygon') && settings.stroke === false) outline['stroke-opacity'] = 0;
  const style = type.endsWith('Point')
    ? { 'marker-color': color }
    : { ...outline, ...(type.endsWith('Polygon') && area) };
  return { ...feature, properties, umapStyle: style };
}

function fill(template: unknown, properties: Json): string | undefined {
  return textOf(template)?.replace(/\{([^{}]*)\}/g, (_, keys: string) => {
    const choices = keys.split('|').map((key) => /^"(.*)"$/.exec(key)?.[1] ?? textOf(properties[key.trim()]));
    return choices.find(Boolean) ?? '';
  });
}

export function umapLayers(root: Json, { result, report }: DocumentBuilder): Layer[] {
  const map = recordOf(root.properties);
  assign(result, { name: textOf(map.name), description: textOf(map.description) });
  const layers: Layer[] = [];

  function add(source: Json, outer: Json, parent: Layer | undefined, depth: number): void {
    if (depth > MAX_DEPTH) throw tooDeep(report);
    const own = recordOf(source.properties ?? source._umap_options ?? source._storage);
    const settings = inherit(outer, own);
    const label = textOf(settings.labelKey);
    const name = textOf(own.name);
    const layer: Layer = {
      features: listOf(source.features),
      toGeoJson: (feature) => fromUmapFeature(feature, settings),
      nameOf: label ? (properties) => (label.includes('{') ? fill(label, properties) : properties[label]) : undefined,
      folder: { name, description: textOf(own.description), hidden: own.displayOnLoad === false || undefined, parent },
    };
    layers.push(layer);
    const url = textOf(recordOf(own.remoteData).url);
    if (url && !layer.features.length) {
      const key = 'The layer {layer} is not in the backup, since uMap loads it from {url}.';
      report.warn('unread-files', key, { layer: quote(name ?? ''), url: quote(url) });
    }
    for (const child of listOf(source.layers)) add(recordOf(child), settings, layer, depth + 1);
  }

  for (const source of listOf(root.layers)) add(recordOf(source), inherit(DEFAULTS, map), undefined, 1);
  return layers;
}
