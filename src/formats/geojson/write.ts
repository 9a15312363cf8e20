import type { Landmark } from '../landmark.js';
import { setOwn, timeText } from '../values.js';
import { OWN_FIELDS } from './properties.js';

function feature({ id, lat, lon, alt, time, created, updated, properties: free, ...fields }: Landmark): string {
  const properties: Record<string, unknown> = {
    ...fields,
    alt: lat === undefined ? alt : undefined,
    time: timeText(time) ?? time,
    created: timeText(created) ?? created,
    updated: timeText(updated) ?? updated,
  };
  // Custom properties go at the top level, where other programs look, unless they have the name of a field.
  const nested = {};
  for (const [key, value] of Object.entries(free ?? {})) setOwn(OWN_FIELDS.has(key) ? nested : properties, key, value);
  if (Object.keys(nested).length || (free && !Object.keys(free).length)) properties.properties = nested;
  const geometry =
    lat === undefined ? null : { type: 'Point', coordinates: alt === undefined ? [lon, lat] : [lon, lat, alt] };
  return JSON.stringify({ type: 'Feature', id: id || undefined, geometry, properties });
}

export function* writeGeoJson(landmarks: Landmark[], title?: string): Iterable<string> {
  yield `{"type":"FeatureCollection",${title ? `"name":${JSON.stringify(title)},` : ''}"features":[`;
  for (const [index, landmark] of landmarks.entries()) yield `${index ? ',' : ''}\n${feature(landmark)}`;
  yield '\n]}\n';
}
