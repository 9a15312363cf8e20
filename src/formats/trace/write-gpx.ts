import { wrapLon } from '../../geo/point.js';
import { seaLevelAndGeoid, type ValidFix } from '../fix.js';
import { timeText } from '../values.js';
import { CAIRN_NAMESPACE, decimal, DECLARATION, leaf, wrap } from '../xml/write.js';

const GARMIN_NAMESPACE = 'xmlns:gpxtpx="http://www.garmin.com/xmlschemas/TrackPointExtension/v2"';

function trackPoint(fix: ValidFix): string {
  const motion = wrap(
    'gpxtpx:TrackPointExtension',
    leaf('gpxtpx:speed', fix.speed) + leaf('gpxtpx:course', fix.course),
  );
  const [ele, geoidHeight] = seaLevelAndGeoid(fix);
  return (
    `<trkpt lat="${decimal(fix.lat)}" lon="${decimal(wrapLon(fix.lon))}">` +
    leaf('ele', ele) +
    leaf('time', timeText(Math.round(fix.time))) +
    leaf('geoidheight', geoidHeight) +
    leaf('src', fix.emulated ? 'emulated' : undefined) +
    leaf('sat', fix.satellitesUsed) +
    leaf('hdop', fix.hdop) +
    wrap('extensions', motion + leaf('cairn:accuracy', fix.accuracy)) +
    '</trkpt>\n'
  );
}

export function writeTrack(segments: ValidFix[][], name: string): Blob {
  const parts = [
    `${DECLARATION}<gpx version="1.1" creator="Cairn" xmlns="http://www.topografix.com/GPX/1/1" `,
    `${GARMIN_NAMESPACE} ${CAIRN_NAMESPACE}>\n<trk>${leaf('name', name)}\n`,
    ...segments.map((fixes) => `<trkseg>\n${fixes.map(trackPoint).join('')}</trkseg>\n`),
    '</trk>\n</gpx>\n',
  ];
  return new Blob(parts, { type: 'application/gpx+xml' });
}
