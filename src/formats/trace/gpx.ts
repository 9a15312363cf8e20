import { wrapDegrees } from '../../geo/point.js';
import { statedGeoid } from '../fix.js';
import { readPoint, roadAfter } from '../gpx/points.js';
import { MAX_ITEMS, tooManyPoints } from '../limits.js';
import { checkPositions } from '../positions.js';
import type { Report } from '../report.js';
import { assign, toNumber, toTime } from '../values.js';
import type { XmlElement } from '../xml/element.js';
import { readXml } from '../xml/reader.js';
import { vertexAt, type Line, type Journey } from './lines.js';

/** GPX 1.1 has no place for speed, course or accuracy, so each maker has put them somewhere in `extensions`. */
function findNumber(element: XmlElement, ...names: string[]): number | undefined {
  for (const child of element.children) {
    const value = names.includes(child.name) ? toNumber(child.text) : findNumber(child, ...names);
    if (value !== undefined && value >= 0) return value;
  }
  return undefined;
}

/** The segments of the tracks or, if there are none, the routes, or else the waypoints. */
export async function readGpxLines(chunks: AsyncIterable<string>, report: Report): Promise<Journey> {
  const found = new Map<string, Line[]>(['trkpt', 'rtept', 'wpt'].map((name) => [name, [[]]]));
  let count = 0;

  function close(element: XmlElement): boolean {
    const { name } = element;
    if (name === 'trkseg' || name === 'trk') found.get('trkpt')!.push([]);
    const line = found.get(name)?.at(-1);
    if (!line) return name === 'trkseg' || name === 'trk' || name === 'rte';
    if (++count > MAX_ITEMS) throw tooManyPoints(report);
    const position = readPoint(element, report);
    if (!position) return true;
    const course = findNumber(element, 'course', 'bearing');
    line.push(
      assign(vertexAt(position), {
        // The times of routes and waypoints say when they were made, not when anyone was there.
        time: name === 'trkpt' ? toTime(element.textOf('time')) : undefined,
        ...statedGeoid(position[2], toNumber(element.textOf('geoidheight'))),
        speed: findNumber(element, 'speed'),
        course: course && wrapDegrees(course),
        accuracy: findNumber(element, 'accuracy', 'hAcc'),
        altAccuracy: findNumber(element, 'vAcc'),
        satellitesUsed: findNumber(element, 'sat'),
        hdop: findNumber(element, 'hdop'),
        vdop: findNumber(element, 'vdop'),
        pdop: findNumber(element, 'pdop'),
      }),
    );
    for (const onRoad of name === 'rtept' ? roadAfter(element, position, report) : []) {
      if (++count > MAX_ITEMS) throw tooManyPoints(report);
      line.push(vertexAt(onRoad));
    }
    return true;
  }

  await readXml(chunks, { freeText: ['name', 'desc', 'cmt'], records: [...found.keys()], close }, report);
  checkPositions(report, 'gpx');
  const [kind, lines = []] = [...found].find(([, each]) => each.some((line) => line.length)) ?? [];
  return { lines, isPath: kind === 'trkpt' || kind === 'rtept' };
}
