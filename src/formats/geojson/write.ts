import type { Landmark, LandmarkGeometry } from '../landmark.js';
import { toWritten, type WrittenShape } from '../shapes/notes.js';
import { setOwn, timeText } from '../values.js';
import { OWN_FIELDS } from './properties.js';

/** Where readers look for the times of a line. */
const TIME_KEYS = ['coordTimes', 'coordinateProperties'];

function coordinatesOf({ isArea, isMulti, parts }: WrittenShape): unknown {
  const list = isArea ? parts : parts.flat();
  return isMulti ? list : list[0];
}

function vertexTimes({ type, times = [] }: LandmarkGeometry): unknown {
  const texts = times.map((line) => line.map((time) => (time === null ? null : new Date(time).toISOString())));
  return type === 'LineString' ? texts[0] : texts;
}

function feature(landmark: Landmark): string {
  const { id, lat, lon, alt, time, created, updated, properties: free, geometry: shape, uid, ...fields } = landmark;
  const properties: Record<string, unknown> = {
    ...fields,
    alt: lat === undefined || shape ? alt : undefined,
    time: timeText(time) ?? time,
    created: timeText(created) ?? created,
    updated: timeText(updated) ?? updated,
  };
  delete properties.attachments;
  delete properties.conflicts;
  // Custom properties go at the top level, where other programs look, unless they have the name of a field.
  const nested = {};
  for (const [key, value] of Object.entries(free ?? {}))
    setOwn(OWN_FIELDS.has(key) || (shape && TIME_KEYS.includes(key)) ? nested : properties, key, value);
  if (Object.keys(nested).length || (free && !Object.keys(free).length)) properties.properties = nested;
  if (shape?.times) properties.coordinateProperties = { times: vertexTimes(shape) };
  const written = shape && toWritten(shape, { continuous: true });
  const point =
    lat === undefined ? null : { type: 'Point', coordinates: alt === undefined ? [lon, lat] : [lon, lat, alt] };
  const geometry = written ? { type: shape.type, coordinates: coordinatesOf(written) } : point;
  // Programs show a feature's properties, but not its other members.
  const cairn = uid || written ? { uid, shape: written?.note } : undefined;
  return JSON.stringify({ type: 'Feature', id: id || undefined, geometry, properties, cairn });
}

export function* writeGeoJson(landmarks: Landmark[], title?: string): Iterable<string> {
  yield `{"type":"FeatureCollection",${title ? `"name":${JSON.stringify(title)},` : ''}"features":[`;
  for (const [index, landmark] of landmarks.entries()) yield `${index ? ',' : ''}\n${feature(landmark)}`;
  yield '\n]}\n';
}
