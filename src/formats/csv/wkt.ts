// Well-known text, in which QGIS and Google My Maps put shapes into a table.

import type { Position } from 'geojson';
import { closeRing, type Part } from '../geometry.js';
import type { WrittenShape } from '../shapes/notes.js';
import { isOnEarth, toNumber } from '../values.js';
import { decimal } from '../xml/write.js';

/** WGS84, and the datums that agree with it to a metre or two. */
const SRID = /^SRID=(4326|4979|4269|4258|4283|4171|4167|4674|0);\s*/i;
const SHAPE = /^(?:MULTI)?(POINT|LINESTRING|POLYGON)\s*(ZM|Z|M)?\s*(\([^a-df-z]*\))$/i;
const MEMBER = /(?:MULTI)?(?:POINT|LINESTRING|POLYGON)[^a-z(]*(?:ZM|Z|M)?\s*(?:EMPTY|\([^a-df-z]*\))/gi;

/** Whether the text starts as well-known text does, even if it cannot be read. */
export function isWkt(text: string): boolean {
  return /^(SRID=\d+;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*[ZM]{0,2}\s*(\(|EMPTY)/i.test(text);
}

function positionsOf(list: string, measured: boolean): Position[] | undefined {
  const positions: Position[] = [];
  for (const tuple of list.split(',')) {
    const [lon = NaN, lat = NaN, alt] = tuple.trim().split(/\s+/).map(toNumber);
    if (!isOnEarth(lon, lat)) return undefined;
    positions.push(alt === undefined || measured ? [lon, lat] : [lon, lat, alt]);
  }
  return positions;
}

function readShape(text: string): Part[] | undefined {
  if (/^[A-Z ]+EMPTY$/i.test(text)) return [];
  const [, type, axes, body] = SHAPE.exec(text) ?? [];
  if (!body || body.split('(').length !== body.split(')').length) return undefined;
  const kind = type!.toUpperCase();
  const parts: Part[] = [];
  for (const [, opensPolygon, list] of body.matchAll(/(\(\s*)?\(([^()]*)\)/g)) {
    const coordinates = positionsOf(list!, axes?.toUpperCase() === 'M');
    const last = parts.at(-1);
    if (!coordinates) return undefined;
    if (kind === 'POINT') for (const position of coordinates) parts.push({ type: 'Point', coordinates: position });
    else if (kind === 'LINESTRING') parts.push({ type: 'LineString', coordinates });
    else if (last?.type === 'Polygon' && !opensPolygon) last.coordinates.push(closeRing(coordinates));
    else parts.push({ type: 'Polygon', coordinates: [closeRing(coordinates)] });
  }
  return parts;
}

/** The points, lines and polygons of any geometry, which may be none. `undefined` unless all of it can be read. */
export function readWkt(written: string): Part[] | undefined {
  const text = written.replace(SRID, '');
  if (!/^GEOMETRYCOLLECTION/i.test(text)) return readShape(text);
  if (text.split('(').length !== text.split(')').length) return undefined;
  if (text.replace(MEMBER, '').replace(/GEOMETRYCOLLECTION\s*[ZM]*|EMPTY|[\s(),]/gi, '')) return undefined;
  const members = (text.match(MEMBER) ?? []).map((member) => readShape(balanced(member)));
  return members.includes(undefined) ? undefined : (members as Part[][]).flat();
}

/** Every position must have as many numbers as the first. */
export function writeWkt({ isArea, isMulti, parts }: WrittenShape): string {
  const list = (items: string[]): string => `(${items.join(',')})`;
  const path = (positions: Position[]): string => list(positions.map((position) => position.map(decimal).join(' ')));
  const members = parts.map((paths) => (isArea ? list(paths.map(path)) : path(paths[0]!)));
  const type = `${isMulti ? 'MULTI' : ''}${isArea ? 'POLYGON' : 'LINESTRING'}`;
  return `${type}${parts[0]![0]![0]!.length > 2 ? ' Z' : ''} ${isMulti ? list(members) : members[0]}`;
}

/** Whether well-known text or GeoJSON is of a type that may have several parts. */
export const isMultiText = (text: string): boolean => /^(SRID=\d+;\s*)?MULTI|["']type["']: *["']Multi/i.test(text);

/** Cuts off the brackets that close the collections around a member. */
function balanced(member: string): string {
  let depth = 0;
  for (const { 0: bracket, index } of member.matchAll(/[()]/g)) {
    depth += bracket === '(' ? 1 : -1;
    if (!depth) return member.slice(0, index + 1);
  }
  return member;
}
