import { msg } from '../../core/message.js';
import { newLandmark, type DocumentBuilder } from '../builder.js';
import { isValidFix } from '../fix.js';
import { dropZeroVertices } from '../positions.js';
import { warnOfSkippedShape } from '../report.js';
import { spanOf } from '../values.js';
import { readNmea } from './nmea.js';

/** Reads a receiver's log as its waypoints and one track, which is a point if it has only one position. */
export async function readNmeaTrack(chunks: AsyncIterable<string>, out: DocumentBuilder): Promise<void> {
  const { report } = out;
  // A receiver repeats its waypoints for as long as it follows a route.
  const waypoints = new Set<string>();
  const all = await readNmea(chunks, report, (waypoint) => {
    if (waypoints.size < waypoints.add(JSON.stringify(waypoint)).size) out.addPlace({ ...newLandmark(), ...waypoint });
  });
  const fixes = all.filter(isValidFix);
  const coordinates = fixes.map(({ lon, lat, alt }) => (alt === undefined ? [lon, lat] : [lon, lat, alt]));
  const times = [fixes.map(({ time }) => time)];
  dropZeroVertices(coordinates, report, undefined, times[0]);
  const [first, second] = fixes;
  if (!first && !waypoints.size) report.warn('no-fixes', 'The file holds no position to follow.');
  if (!first) return;
  if (!second) out.addPlace({ ...newLandmark(), lat: first.lat, lon: first.lon, time: first.time });
  else if (!out.wantsShapes) warnOfSkippedShape(report, 'line', () => msg('A track'));
  else if (out.landmarks) out.addParts(newLandmark(), [{ type: 'LineString', coordinates }], { times });
  else out.addPlace(newLandmark(), { time: spanOf(times), times }, { type: 'LineString', coordinates });
}
