// The projection maths of a map view. It matches MapLibre's, so results are the same before and after MapLibre starts.
import { centerOf, lonSpan, wrapArea, type Area } from '../../geo/area.js';
import { latToY, lonToX, MAX_LAT, WORLD_METRES, xToLon, yToLat } from '../../geo/mercator.js';
import { clamp, RADIANS, unwrapLon, wrapDegrees, wrapLon, type Point } from '../../geo/point.js';

export interface Camera {
  lat: number;
  lon: number;
  /** The world is 512 × 2^zoom pixels wide. */
  zoom: number;
  /** The direction at the top of the map, in degrees clockwise from true north. */
  bearing: number;
  /** Degrees from looking straight down. */
  pitch: number;
}

/** CSS pixels right of and below the map's top left corner. */
export interface Pixel {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Limits {
  minZoom: number;
  maxZoom: number;
  bounds?: Area;
}

export const MAX_ZOOM = 22;

/** At a greater pitch the horizon would come into view. */
export const MAX_PITCH = 60;

/** The camera's distance from the centre, in map heights. It follows from MapLibre's field of view of 36.87°. */
const CAMERA_DISTANCE = 1.5;

const worldPixels = (zoom: number): number => 512 * 2 ** zoom;

function rotate(x: number, y: number, degrees: number): [number, number] {
  const [sin, cos] = [Math.sin(degrees * RADIANS), Math.cos(degrees * RADIANS)];
  return [x * cos - y * sin, x * sin + y * cos];
}

/** The pixel of a point in the nearest copy of the world, or `undefined` if it is behind the camera. */
export function toPixel(camera: Camera, size: Size, { lat, lon }: Point): Pixel | undefined {
  return project(camera, size, { lat, lon: unwrapLon(lon, camera.lon) });
}

/** Like `toPixel`, but the longitude is not wrapped to the nearest copy of the world. */
export function project(camera: Camera, { width, height }: Size, point: Point): Pixel | undefined {
  const scale = worldPixels(camera.zoom);
  const east = (lonToX(point.lon) - lonToX(camera.lon)) * scale;
  const south = (latToY(point.lat) - latToY(camera.lat)) * scale;
  const [right, down] = rotate(east, south, -camera.bearing);
  const depth = 1 - (down * Math.sin(camera.pitch * RADIANS)) / (CAMERA_DISTANCE * height);
  if (depth <= 0) return undefined;
  return { x: width / 2 + right / depth, y: height / 2 + (down * Math.cos(camera.pitch * RADIANS)) / depth };
}

/** The ground under a pixel, its longitude not wrapped, or `undefined` if the pixel is above the horizon. */
export function unproject(camera: Camera, { width, height }: Size, pixel: Pixel): Point | undefined {
  const [x, y] = [pixel.x - width / 2, pixel.y - height / 2];
  const cos = Math.cos(camera.pitch * RADIANS);
  const slope = cos + (y * Math.sin(camera.pitch * RADIANS)) / (CAMERA_DISTANCE * height);
  if (slope <= 0) return undefined;
  const [east, south] = rotate((x * cos) / slope, y / slope, camera.bearing);
  const scale = worldPixels(camera.zoom);
  return { lat: yToLat(latToY(camera.lat) + south / scale), lon: camera.lon + (east / scale) * 360 };
}

/** The smallest area that holds everything in view. */
export function visibleArea(camera: Camera, size: Size): Area {
  const corners = [0, size.width].flatMap((x) => [0, size.height].map((y) => unproject(camera, size, { x, y })!));
  const [lats, lons] = [corners.map(({ lat }) => lat), corners.map(({ lon }) => lon)];
  return wrapArea({
    west: Math.min(...lons),
    south: Math.max(-MAX_LAT, Math.min(...lats)),
    east: Math.max(...lons),
    north: Math.min(MAX_LAT, Math.max(...lats)),
  });
}

/** The closest camera with no pitch that shows all of an area, with `padding` pixels to spare on every side. */
export function cameraFor(area: Area, size: Size, { padding = 0, bearing = 0 } = {}): Camera {
  const [top, bottom] = [latToY(area.north), latToY(area.south)];
  const diagonals = [1, -1].map((sign) => rotate(lonSpan(area) / 360, sign * (bottom - top), bearing));
  const [across, down] = [0, 1].map((axis) => Math.max(...diagonals.map((diagonal) => Math.abs(diagonal[axis]!))));
  const room = (length: number): number => Math.max(length - 2 * padding, length / 2);
  const zoom = Math.log2(Math.min(room(size.width) / across!, room(size.height) / down!) / worldPixels(0));
  return { lat: yToLat((top + bottom) / 2), lon: centerOf(area).lon, zoom, bearing, pitch: 0 };
}

/** The lowest allowed zoom. With bounds, that is the zoom at which they still fill the map. */
export function leastZoom(size: Size, { minZoom, maxZoom, bounds }: Limits): number {
  if (!bounds) return Math.min(minZoom, maxZoom);
  const across = size.width / (lonSpan(bounds) / 360);
  const down = size.height / (latToY(bounds.south) - latToY(bounds.north));
  return clamp(Math.log2(Math.max(across, down) / worldPixels(0)), minZoom, maxZoom);
}

/**
 * Moves `middle` so that a span of `length` around it lies between two edges, or centres the span if it is too long.
 */
function keepBetween(middle: number, length: number, from: number, to: number): number {
  return length >= to - from ? (from + to) / 2 : clamp(middle, from + length / 2, to - length / 2);
}

/**
 * The nearest camera that the limits allow. They are applied as if north were up, so that rotating never shifts the
 * centre or the zoom. Values that are already allowed are returned exactly, with no rounding error.
 */
export function constrain(camera: Camera, size: Size, limits: Limits): Camera {
  const { bounds } = limits;
  const zoom = clamp(camera.zoom, leastZoom(size, limits), limits.maxZoom);
  const scale = worldPixels(zoom);
  const y = latToY(camera.lat);
  const allowedY = keepBetween(y, size.height / scale, latToY(bounds?.north ?? 90), latToY(bounds?.south ?? -90));
  let { lon } = camera;
  if (bounds && lonSpan(bounds) < 360) {
    const east = bounds.west + lonSpan(bounds);
    const x = lonToX(unwrapLon(lon, (bounds.west + east) / 2));
    const allowedX = keepBetween(x, size.width / scale, lonToX(bounds.west), lonToX(east));
    if (allowedX !== x) lon = unwrapLon(xToLon(allowedX), lon);
  }
  return {
    lat: allowedY === y ? camera.lat : yToLat(allowedY),
    lon,
    zoom,
    bearing: wrapDegrees(camera.bearing),
    pitch: clamp(camera.pitch, 0, MAX_PITCH),
  };
}

export function wrapCamera(camera: Camera): Camera {
  return { ...camera, lon: wrapLon(camera.lon), bearing: wrapDegrees(camera.bearing) };
}

/** The ground that one pixel covers at the centre of the map. */
export function metresPerPixel({ lat, zoom }: Camera): number {
  return (WORLD_METRES * Math.cos(lat * RADIANS)) / worldPixels(zoom);
}
