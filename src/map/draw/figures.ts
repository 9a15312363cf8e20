import { shapeArea, shapeLength } from '../../geo/measure.js';
import { crossesItself } from '../../geo/self-crossing.js';
import { geometryOf, type Sketch } from './sketch.js';

export interface Figures {
  /** Metres along a line, or round an area. */
  length: number;
  /** Square metres. It is absent until there is an area, and while that crosses itself. */
  area?: number;
  crossesItself: boolean;
}

const known = new WeakMap<Sketch, Figures>();

function measure(sketch: Sketch): Figures {
  // The first edge of an area is measured as a line.
  const shape = geometryOf(sketch) ?? (sketch.kind === 'area' ? geometryOf({ ...sketch, kind: 'line' }) : undefined);
  if (!shape) return { length: 0, crossesItself: false };
  const crosses = crossesItself(shape);
  const hasArea = shape.type.endsWith('Polygon') && !crosses;
  return { length: shapeLength(shape), area: hasArea ? shapeArea(shape) : undefined, crossesItself: crosses };
}

export function figuresOf(sketch: Sketch): Figures {
  if (!known.has(sketch)) known.set(sketch, measure(sketch));
  return known.get(sketch)!;
}
