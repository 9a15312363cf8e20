// Reads and validates the attributes of a map.
import { browserLanguage } from '../../core/text.js';
import { invalidArgument } from '../../core/errors.js';
import { msg, type KeyedMessage } from '../../core/message.js';
import { isArea } from '../../geo/area.js';
import { clamp } from '../../geo/point.js';
import { LAYER_GROUPS, type BasemapPreferences, type Credit, type Theme } from '../../map/basemap/types.js';
import { MAX_ZOOM, type Camera, type Limits, type Size } from '../../map/view/camera.js';
import type { MapContext } from '../../map/map-context.js';
import { numberOr, toArea, toList } from '../shared/attributes.js';
import type { CairnMap } from './map.js';

export type LimitAttributes = Partial<Pick<CairnMap, 'minZoom' | 'maxZoom' | 'bounds'>>;

export function limitsOf(map: LimitAttributes): Limits {
  const bounds = toArea(map.bounds);
  return {
    minZoom: clamp(numberOr(map.minZoom, 0), 0, MAX_ZOOM),
    maxZoom: clamp(numberOr(map.maxZoom, MAX_ZOOM), 0, MAX_ZOOM),
    bounds: isArea(bounds) ? bounds : undefined,
  };
}

export function preferencesOf(map: CairnMap, theme: Theme): BasemapPreferences {
  const language =
    map.language || map.closest<HTMLElement>('[lang]')?.lang || document.documentElement.lang || browserLanguage();
  return { theme, language, hiddenLayers: toList(map.hideLayers) ?? [] };
}

/** What is wrong with the attributes, if anything. `unreadable` names the camera attributes that were rejected. */
export function validateAttributes(map: CairnMap, unreadable: ReadonlySet<string>): KeyedMessage | undefined {
  const [part] = unreadable;
  if (part === 'lat') return msg('The map’s lat must be a number from −90 to 90, written like 51.128.');
  if (part) return msg('The map’s {name} must be a number, written like 51.128.', { name: part });
  const bounds = toArea(map.bounds);
  if (bounds && !isArea(bounds)) return msg('The map’s bounds must be four numbers: west south east north.');
  const name = toList(map.hideLayers)?.find((each) => !(LAYER_GROUPS as readonly string[]).includes(each));
  if (!name) return undefined;
  return msg('The map has no layer “{name}” to hide. It has {names}.', { name, names: LAYER_GROUPS.join(', ') });
}

export function creditsOf({ attribution }: { attribution?: string }, { lifecycle }: MapContext): Credit[] {
  return [...(attribution ? [{ text: attribution }] : []), ...(lifecycle.basemap?.credits ?? [])];
}

export function isValidCameraValue(part: keyof Camera, value: number): boolean {
  return Number.isFinite(value) && (part !== 'lat' || Math.abs(value) <= 90);
}

/** The camera fields that `view` sets. Throws if one of them is invalid. */
export function cameraPartsOf(view: Partial<Camera>): Partial<Camera> {
  const parts = (['lat', 'lon', 'zoom', 'bearing', 'pitch'] as const).filter((part) => view[part] !== undefined);
  const bad = parts.find((part) => !isValidCameraValue(part, view[part]!));
  if (bad) throw invalidArgument('{value} is no {name} for a map.', { value: String(view[bad]), name: bad });
  return Object.fromEntries(parts.map((part) => [part, view[part]]));
}

export function assertSize({ width, height }: Size): void {
  if (width >= 1 && height >= 1 && Number.isFinite(width + height)) return;
  throw invalidArgument('A map cannot be {width} × {height} pixels.', { width: `${width}`, height: `${height}` });
}
