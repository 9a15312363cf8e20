// Makes landmarks of the points, lines and areas that a file gives for one place.

import type { Position } from 'geojson';
import { pointOnShape } from '../../geo/shape.js';
import { wrapExactly, type Part } from '../geometry.js';
import type { Landmark, LandmarkGeometry } from '../landmark.js';
import { toGeometry } from '../validate.js';
import { assign } from '../values.js';
import { undoWritten, type ShapeNote, type Times } from './notes.js';

export interface PartDetails {
  /** One list for each line among the parts. */
  times?: Times[];
  /** Present if Cairn wrote the shape. */
  note?: ShapeNote;
  /** The file calls it a MultiLineString or MultiPolygon, even if it has one part. */
  isMulti?: boolean;
}

function shapeOf(type: 'LineString' | 'Polygon', parts: Position[][][], details: PartDetails): LandmarkGeometry[] {
  if (!parts.length) return [];
  const { note, isMulti } = details;
  const paths = parts.flat();
  for (const path of paths) for (const position of path) position[0] = wrapExactly(position[0]!);
  const times = (note && undoWritten(paths, note)) ?? details.times;
  const list = type === 'Polygon' ? parts : paths;
  const geometry = toGeometry(
    list.length > 1 || (note ? note.multi : isMulti)
      ? { type: `Multi${type}`, coordinates: list, times }
      : { type, coordinates: list[0], times },
  );
  return geometry ? [geometry] : [];
}

/** An outline with too few vertices for an area counts as a line, and a place that is one vertex as a point. */
function sortParts(parts: Part[], details: PartDetails): { points: Position[]; shapes: LandmarkGeometry[] } {
  const points: Position[] = [];
  const lines: Position[][] = [];
  const times: Times[] = [];
  const areas: Position[][][] = [];
  let lineCount = 0;
  for (const { type, coordinates } of parts) {
    if (type === 'Point') points.push(coordinates);
    else if (type === 'Polygon' && coordinates[0]!.length > 3)
      areas.push(coordinates.filter(({ length }) => length > 3));
    else {
      lines.push(type === 'Polygon' ? coordinates[0]! : coordinates);
      times.push((type === 'LineString' && details.times?.[lineCount++]) || []);
    }
  }
  if (lines.length === 1 && lines[0]!.length === 1) points.push(lines.pop()![0]!);
  // A track's segment may be a single fix, but a line needs two vertices.
  const doubled = <T>(list: T[]): T[] => (list.length === 1 ? [list[0]!, list[0]!] : list);
  const paths = lines.map((line) => [doubled(line)]);
  return {
    points,
    shapes: [
      ...shapeOf('LineString', paths, { ...details, times: times.map(doubled) }),
      ...shapeOf('Polygon', areas, details),
    ],
  };
}

/**
 * Each point is a landmark, all the lines together are one, and so are all the areas. With no parts, the place is a
 * landmark as it is. The points keep the place's id, which they also have when shapes are not read.
 */
export function landmarksOfParts(place: Landmark, parts: Part[], details: PartDetails = {}): Landmark[] {
  const { points, shapes } = parts.every((part) => part.type === 'Point')
    ? { points: parts.map((part) => part.coordinates), shapes: [] }
    : sortParts(parts, details);
  const count = points.length + shapes.length;
  if (!count) return [place];
  const copy = (kind: string, keepsId: boolean): Landmark => {
    if (count === 1) return place;
    const landmark = structuredClone(place);
    if (keepsId) return landmark;
    delete landmark.uid;
    return assign(landmark, { id: place.id && `${place.id}-${kind}` });
  };
  // A shape that Cairn wrote stays the same landmark when another program adds a part to it.
  const exported = details.note && shapes[0];
  return [
    ...points.map(([lon, lat, alt]) => assign(copy('point', !exported), { lat, lon, alt })),
    ...shapes.map((geometry) => {
      const landmark = copy(geometry.type.endsWith('Polygon') ? 'area' : 'line', geometry === exported);
      return assign(landmark, { ...pointOnShape(geometry), geometry });
    }),
  ];
}
