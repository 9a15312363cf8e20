import { msg } from '../../core/message.js';
import { newLandmark, type DocumentBuilder } from '../builder.js';
import { isValidFix } from '../fix.js';
import { dropZeroVertices } from '../positions.js';
import { spanOf } from '../values.js';
import { readNmea } from './nmea.js';

/** Reads a receiver's log as one track, or as a point if it has only one position. */
export async function readNmeaTrack(chunks: AsyncIterable<string>, out: DocumentBuilder): Promise<void> {
  const { report } = out;
  const fixes = (await readNmea(chunks, report)).filter(isValidFix);
  const coordinates = fixes.map(({ lon, lat, alt }) => (alt === undefined ? [lon, lat] : [lon, lat, alt]));
  const times = [fixes.map(({ time }) => time)];
  dropZeroVertices(coordinates, report, undefined, times[0]);
  const [first, second] = fixes;
  if (!first) report.warn('no-fixes', 'The file holds no position to follow.');
  else if (!second) out.addPlace({ ...newLandmark(), lat: first.lat, lon: first.lon, time: first.time });
  else if (out.landmarks)
    report.warn('not-a-point', '{what} is a line, which cannot be a landmark.', { what: msg('A track') });
  else out.addPlace(newLandmark(), { time: spanOf(times), times }, { type: 'LineString', coordinates });
}
