import type { Position } from 'geojson';
import type { LandmarkGeometry } from '../landmark.js';
import { toWritten, type ShapeNote, type Times } from '../shapes/notes.js';
import { decimal, wrap } from '../xml/write.js';

/** Google Earth's own style is a thin white line, and a white fill that hides the ground. Colours are `aabbggrr`. */
export const SHAPE_STYLES =
  '<Style id="line"><IconStyle><scale>0</scale></IconStyle><LineStyle><color>ff1c64f2</color><width>4</width></LineStyle></Style>\n' +
  '<Style id="area"><LineStyle><color>ff1c64f2</color><width>3</width></LineStyle><PolyStyle><color>4d1c64f2</color></PolyStyle></Style>\n';

/** Without it, a long edge goes under the ground instead of following it. */
const TESSELLATE = '<tessellate>1</tessellate>';

const coordinates = (path: Position[]): string =>
  wrap('coordinates', path.map((position) => position.map(decimal).join()).join(' '));

function polygon(rings: Position[][]): string {
  const boundaries = rings.map((ring, index) =>
    wrap(index ? 'innerBoundaryIs' : 'outerBoundaryIs', wrap('LinearRing', coordinates(ring))),
  );
  return wrap('Polygon', TESSELLATE + boundaries.join(''));
}

function track(line: Position[], times: Times): string {
  const whens = times.map((time) => wrap('when', new Date(time!).toISOString()));
  const positions = line.map((position) => wrap('gx:coord', position.map(decimal).join(' ')));
  return wrap('gx:Track', whens.join('') + positions.join(''));
}

export interface KmlShape {
  markup: string;
  styleUrl: string;
  isTrack: boolean;
  note: ShapeNote;
}

/** A `gx:Track` needs the time of every vertex, so a track that lacks some is a line, with its times in the note. */
export function writeShape(geometry: LandmarkGeometry): KmlShape {
  const { times } = geometry;
  const isTrack = !!times && !times.some((line) => line.includes(null));
  const { isArea, parts, note } = toWritten(geometry, {
    altitudes: isTrack ? 'always' : 'uniform',
    hidesTimes: !isTrack,
  });
  const members = parts.map((paths, index) => {
    if (isArea) return polygon(paths);
    return isTrack ? track(paths[0]!, times[index]!) : wrap('LineString', TESSELLATE + coordinates(paths[0]!));
  });
  const markup = members.length > 1 ? wrap(isTrack ? 'gx:MultiTrack' : 'MultiGeometry', members.join('')) : members[0]!;
  return { markup, styleUrl: isArea ? '#area' : '#line', isTrack, note };
}
