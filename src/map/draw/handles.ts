import type { Point } from '../../geo/point.js';
import { toPixel, type Camera, type Pixel, type Size } from '../view/camera.js';
import { midpointOf } from './sketch-editor.js';
import { isClosed, type Place, type Sketch } from './sketch.js';

/** A dot that can be tapped or dragged: a vertex, or the middle of an edge, where one can be inserted. */
export interface Handle {
  role: 'vertex' | 'selected' | 'midpoint';
  place: Place;
  point: Point;
}

/** Vertices closer together than this many pixels share a handle until the map is zoomed in. */
const MIN_SPACING = 18;
/** Handles that close would hide a path of many vertices, such as a track. */
const DENSE = { vertices: 100, spacing: 36 };
/** A shorter edge has no room for a finger between the handles at its ends. */
const MIN_EDGE_FOR_MIDPOINT = 80;
const MAX_HANDLES = 400;

export const pixelsBetween = (a: Pixel | undefined, b: Pixel | undefined): number =>
  a && b ? Math.hypot(a.x - b.x, a.y - b.y) : Infinity;

/** The handles that are in view. A track of many thousand vertices gets a few hundred. */
export function handlesOf(sketch: Sketch, selected: Place | undefined, camera: Camera, size: Size): Handle[] {
  const handles: Handle[] = [];
  const isInView = (pixel: Pixel | undefined): boolean =>
    !!pixel && pixel.x >= 0 && pixel.y >= 0 && pixel.x <= size.width && pixel.y <= size.height;
  sketch.paths.forEach((each, path) => {
    const { vertices } = each;
    const pixels = vertices.map((vertex) => toPixel(camera, size, vertex));
    const spacing = vertices.length > DENSE.vertices ? DENSE.spacing : MIN_SPACING;
    let lastShown: Pixel | undefined;
    vertices.forEach((point, index) => {
      const [pixel, isLast] = [pixels[index], index === vertices.length - 1];
      if (selected?.path === path && selected.index === index) {
        handles.push({ role: 'selected', place: selected, point });
      } else if (isInView(pixel) && (isLast || pixelsBetween(pixel, lastShown) >= spacing)) {
        handles.push({ role: 'vertex', place: { path, index }, point });
        lastShown = pixel;
      }
      const next = (index + 1) % vertices.length;
      if ((isLast && !isClosed(sketch, each)) || pixelsBetween(pixel, pixels[next]) < MIN_EDGE_FOR_MIDPOINT) return;
      const middle = midpointOf(point, vertices[next]!);
      if (!isInView(toPixel(camera, size, middle))) return;
      handles.push({ role: 'midpoint', place: { path, index: index + 1 }, point: middle });
    });
  });
  const stride = Math.ceil(handles.length / MAX_HANDLES);
  return handles.filter(({ role }, index) => index % stride === 0 || role === 'selected');
}
