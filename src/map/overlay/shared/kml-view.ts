// Converts between the map's view and KML's LookAt, Camera, Region and link query parameters.
import { browserLanguage } from '../../../core/text.js';
import type { LinkSettings, Region, View } from '../../../formats/document.js';
import { centerOf, intersects, lonSpan } from '../../../geo/area.js';
import { destination } from '../../../geo/geodesic.js';
import { latToY } from '../../../geo/mercator.js';
import { clamp, RADIANS } from '../../../geo/point.js';
import { MAX_PITCH, metresPerPixel, type Camera, type Size } from '../../view/camera.js';
import type { Viewport } from '../../view/viewport.js';

/** Google Earth's field of view is 60°, so it shows this many metres of ground for each metre of range. */
const WIDTH_PER_RANGE = 2 * Math.tan(30 * RADIANS);
const MAX_ZOOM = 19;

export function cameraOf(view: View, { width }: Size): Camera {
  const pitch = clamp(view.tilt, 0, MAX_PITCH);
  const eye = view.kind === 'camera';
  const height = Math.max(view.alt ?? 0, 1);
  const range = eye ? height / Math.cos(pitch * RADIANS) : view.range || 1000;
  const { lat, lon } = eye ? destination(view, view.heading, height * Math.tan(pitch * RADIANS)) : view;
  const camera = { lat, lon, zoom: 0, bearing: view.heading, pitch };
  const zoom = Math.log2((metresPerPixel(camera) * width) / (Math.abs(range) * WIDTH_PER_RANGE));
  return { ...camera, zoom: clamp(zoom, 0, MAX_ZOOM) };
}

/** The square root of an area's size on screen at zoom 0. */
export const pixelsAtZoomZero = (area: Region['area']): number =>
  512 * Math.sqrt((lonSpan(area) / 360) * (latToY(area.south) - latToY(area.north)));

/** Makes a test of whether a Region is in view, at a size on screen that its Lod allows. */
export function activeRegionTest({ area: inView, camera }: Viewport): (region: Region) => boolean {
  return ({ area, minPixels, maxPixels = Infinity }) => {
    const pixels = pixelsAtZoomZero(area) * 2 ** camera.zoom;
    return pixels >= minPixels && pixels <= maxPixels && intersects(area, inView);
  };
}

export const dependsOnView = ({ viewRefreshMode, viewFormat }: LinkSettings): boolean =>
  viewRefreshMode === 'onStop' || !!viewFormat;

/** The bounding box that a link sends to its server. East is never less than west. */
export function queryBounds({ viewBoundScale = 1 }: LinkSettings, { area }: Viewport): Region['area'] {
  const { lat, lon } = centerOf(area);
  const [halfWidth, halfHeight] = [
    (lonSpan(area) * viewBoundScale) / 2,
    ((area.north - area.south) * viewBoundScale) / 2,
  ];
  const whole = lon - halfWidth < -180 || lon + halfWidth > 180;
  const [west, east] = whole ? [-180, 180] : [lon - halfWidth, lon + halfWidth];
  return { west, south: Math.max(lat - halfHeight, -90), east, north: Math.min(lat + halfHeight, 90) };
}

/** A link's URL with the query parameters that the link asks for. */
export function withQuery(url: string, link: LinkSettings, viewport: Viewport, cookie?: string): string {
  const box = 'BBOX=[bboxWest],[bboxSouth],[bboxEast],[bboxNorth]';
  const viewFormat = link.viewFormat ?? (link.viewRefreshMode === 'onStop' ? box : '');
  const query = [viewFormat, link.httpQuery, cookie].map((part) => part?.replace(/^[?&]+/, '')).filter(Boolean);
  if (!query.length || url.startsWith('data:')) return url;
  const { camera, size } = viewport;
  const { west, south, east, north } = queryBounds(link, viewport);
  const range = (metresPerPixel(camera) * size.width) / WIDTH_PER_RANGE;
  const eye = destination(camera, camera.bearing + 180, range * Math.sin(camera.pitch * RADIANS));
  const values = new Map<string, string | number>(
    Object.entries({
      bboxWest: west,
      bboxSouth: south,
      bboxEast: east,
      bboxNorth: north,
      lookatLon: camera.lon,
      lookatLat: camera.lat,
      lookatRange: range,
      lookatTilt: camera.pitch,
      lookatHeading: camera.bearing,
      lookatTerrainLon: camera.lon,
      lookatTerrainLat: camera.lat,
      lookatTerrainAlt: 0,
      cameraLon: eye.lon,
      cameraLat: eye.lat,
      cameraAlt: range * Math.cos(camera.pitch * RADIANS),
      horizFov: 60,
      vertFov: (2 * Math.atan((WIDTH_PER_RANGE * size.height) / size.width / 2)) / RADIANS,
      horizPixels: Math.round(size.width),
      vertPixels: Math.round(size.height),
      terrainEnabled: 0,
      clientName: 'Cairn',
      clientVersion: 1,
      kmlVersion: 2.2,
      language: browserLanguage(),
    }),
  );
  const filled = query.join('&').replace(/\[(\w+)\]/g, (whole, name: string) => {
    const value = values.get(name) ?? whole;
    return typeof value === 'number' ? String(Number(value.toFixed(6))) : value;
  });
  return url + (/[?&]$/.test(url) ? '' : url.includes('?') ? '&' : '?') + filled;
}
