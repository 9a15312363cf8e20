import { readPoint } from '../gpx/points.js';
import { MAX_ITEMS, tooManyPoints } from '../limits.js';
import { quote, type Report } from '../report.js';
import { assign, toNumber } from '../values.js';
import type { XmlElement } from '../xml/element.js';
import { readXml } from '../xml/reader.js';
import { vertexAt, type Line } from './lines.js';

/** Reads a Wireless Toolkit location script. Each waypoint's `time` is the milliseconds since the one before. */
export async function readToolkitScript(chunks: AsyncIterable<string>, report: Report): Promise<Line> {
  const line: Line = [];
  let time = 0;

  function close(element: XmlElement): boolean {
    if (element.name !== 'waypoint') return true;
    if (line.length >= MAX_ITEMS) throw tooManyPoints(report);
    const text = element.attribute('time') ?? '0';
    const delay = toNumber(text) ?? -1;
    const values = { text: quote(text), line: element.line };
    if (delay >= 0) time += delay;
    else report.warn('bad-time', '{text} is not a number of milliseconds, so 0 was used.', values);
    const position = readPoint(element, report, ['latitude', 'longitude']);
    if (position)
      line.push(assign(vertexAt(position.slice(0, 2)), { time, alt: toNumber(element.attribute('altitude')) }));
    return true;
  }

  await readXml(chunks, { freeText: [], records: ['waypoint'], close }, report);
  return line;
}
