// Turns the attributes of a map into the settings of its surface.
import { browserLanguage } from '../../core/text.js';
import { invalidArgument } from '../../core/errors.js';
import { isArea } from '../../geo/area.js';
import { clamp } from '../../geo/point.js';
import { LAYER_GROUPS, type BasemapPreferences, type Credit, type Theme } from '../../map/basemap/types.js';
import { MAX_ZOOM, type Camera, type Limits, type Size } from '../../map/view/camera.js';
import type { MapContext } from '../../map/map-context.js';
import { toArea, toList, toOptionalNumber } from '../shared/attributes.js';
import type { CairnMap } from './map.js';

export type LimitAttributes = Partial<Pick<CairnMap, 'minZoom' | 'maxZoom' | 'bounds'>>;

export function limitsOf(map: LimitAttributes): Limits {
  const zoomOr = (value: number | undefined, fallback: number): number => {
    const zoom = toOptionalNumber(value);
    return Number.isFinite(zoom) ? clamp(zoom!, 0, MAX_ZOOM) : fallback;
  };
  const bounds = toArea(map.bounds);
  return {
    minZoom: zoomOr(map.minZoom, 0),
    maxZoom: zoomOr(map.maxZoom, MAX_ZOOM),
    bounds: isArea(bounds) ? bounds : undefined,
  };
}

export function preferencesOf(map: CairnMap, theme: Theme): BasemapPreferences {
  const language =
    map.language || map.closest<HTMLElement>('[lang]')?.lang || document.documentElement.lang || browserLanguage();
  return { theme, language, hiddenLayers: toList(map.hideLayers) ?? [] };
}

/** What is wrong with the attributes, if anything. `unreadable` names the parts of the camera that were refused. */
export function complaintAbout(map: CairnMap, unreadable: ReadonlySet<string>): string | undefined {
  const [part] = unreadable;
  if (part) return `The map’s ${part} must be a number${part === 'lat' ? ' from −90 to 90' : ''}, written like 51.128.`;
  const bounds = toArea(map.bounds);
  if (bounds && !isArea(bounds)) return 'The map’s bounds must be four numbers: west south east north.';
  const unknown = toList(map.hideLayers)?.find((name) => !(LAYER_GROUPS as readonly string[]).includes(name));
  return unknown && `The map has no layer “${unknown}” to hide. It has ${LAYER_GROUPS.join(', ')}.`;
}

export function creditsOf({ attribution }: { attribution?: string }, { lifecycle }: MapContext): Credit[] {
  return [...(attribution ? [{ text: attribution }] : []), ...(lifecycle.basemap?.credits ?? [])];
}

export function isUsable(part: keyof Camera, value: number): boolean {
  return Number.isFinite(value) && (part !== 'lat' || Math.abs(value) <= 90);
}

/** The parts of a camera that `view` gives. Throws if one of them is unusable. */
export function cameraPartsOf(view: Partial<Camera>): Partial<Camera> {
  const parts = (['lat', 'lon', 'zoom', 'bearing', 'pitch'] as const).filter((part) => view[part] !== undefined);
  const bad = parts.find((part) => !isUsable(part, view[part]!));
  if (bad) throw invalidArgument(`${view[bad]} is no ${bad} for a map.`);
  return Object.fromEntries(parts.map((part) => [part, view[part]]));
}

export function assertSize({ width, height }: Size): void {
  if (width >= 1 && height >= 1 && Number.isFinite(width + height)) return;
  throw invalidArgument(`A map cannot be ${width} × ${height} pixels.`);
}
