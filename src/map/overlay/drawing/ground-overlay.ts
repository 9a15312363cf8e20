// Places a GroundOverlay's image on the map. The image is laid out in degrees, but the map is in Mercator.
import type { GroundOverlay } from '../../../formats/document.js';
import { lonSpan, type Area } from '../../../geo/area.js';
import { latToY, MAX_LAT, yToLat } from '../../../geo/mercator.js';
import { clamp, RADIANS, unwrapLon } from '../../../geo/point.js';
import { channelsOf } from '../shared/feature-paint.js';
import { newCanvas, tint, type DecodedImage } from './image-helpers.js';

/** Longitude and latitude. */
type Corner = [number, number];
/** The image's upper left, upper right, lower right and lower left corners. */
export type Corners = [Corner, Corner, Corner, Corner];

interface PlacedImage {
  canvas: HTMLCanvasElement;
  corners: Corners;
}

/** The largest texture that every device with WebGL 2 in use can hold. */
const MAX_SIDE = 4096;

function boxCorners(west: number, south: number, east: number, north: number): Corners {
  return [
    [west, north],
    [east, north],
    [east, south],
    [west, south],
  ];
}

function cornersOf(area: Area, { quad, rotation = 0 }: Pick<GroundOverlay, 'quad' | 'rotation'>): Corners {
  const middle = { lon: area.west + lonSpan(area) / 2, lat: (area.south + area.north) / 2 };
  if (quad) return quad.toReversed().map(({ lat, lon }) => [unwrapLon(lon, middle.lon), lat]) as Corners;
  const [sin, cos] = [Math.sin(rotation * RADIANS), Math.cos(rotation * RADIANS)];
  // The image rotates rigidly on the ground, where a degree of longitude is shorter than one of latitude.
  const lonScale = Math.max(Math.cos(middle.lat * RADIANS), 0.01);
  return boxCorners(area.west, area.south, area.west + lonSpan(area), area.north).map(([lon, lat]) => {
    const [x, y] = [(lon - middle.lon) * lonScale, lat - middle.lat];
    return [middle.lon + (x * cos - y * sin) / lonScale, middle.lat + x * sin + y * cos];
  }) as Corners;
}

/** MapLibre needs the centre of an image to be on the first copy of the world. */
function onFirstWorld(corners: Corners): Corners {
  const lons = corners.map(([lon]) => lon);
  const turns = Math.floor(((Math.min(...lons) + Math.max(...lons)) / 2 + 180 + 1e-9) / 360);
  const epsilon = 1e-8;
  return corners.map(([lon, lat]) => [lon - 360 * turns + epsilon, clamp(lat, -MAX_LAT, MAX_LAT)]) as Corners;
}

/** Draws the image north up in its bounding box, and then moves each row of pixels to its Mercator position. */
function reproject(image: HTMLCanvasElement, corners: Corners): PlacedImage {
  const [lons, lats] = [corners.map(([lon]) => lon), corners.map(([, lat]) => lat)];
  const [west, south, east, north] = [Math.min(...lons), Math.min(...lats), Math.max(...lons), Math.max(...lats)];
  const side = (pixels: number): number => clamp(Math.round(pixels), 512, MAX_SIDE);
  const upright = newCanvas(side(image.width), side(image.height));
  const { width, height } = upright.canvas;
  const [[x0, y0], [x1, y1], , [x3, y3]] = corners.map(([lon, lat]) => [
    ((lon - west) / (east - west)) * width,
    ((north - lat) / (north - south)) * height,
  ]) as Corners;
  upright.setTransform(x1 - x0, y1 - y0, x3 - x0, y3 - y0, x0, y0);
  upright.drawImage(image, 0, 0, 1, 1);
  const from = upright.getImageData(0, 0, width, height).data;
  const mercator = newCanvas(width, side(2 * height));
  const to = mercator.createImageData(width, mercator.canvas.height);
  const [top, bottom] = [latToY(north), latToY(south)];
  for (let row = 0; row < to.height; row++) {
    const lat = yToLat(top + ((row + 0.5) / to.height) * (bottom - top));
    const start = 4 * width * clamp(Math.floor(((north - lat) / (north - south)) * height), 0, height - 1);
    to.data.set(from.subarray(start, start + 4 * width), 4 * width * row);
  }
  mercator.putImageData(to, 0, 0);
  return { canvas: mercator.canvas, corners: boxCorners(west, south, east, north) };
}

/** A tinted copy of the image, no larger than a texture. With no image, it is filled with the colour. */
export function tintedCanvas(image: DecodedImage | undefined, color: string | undefined): HTMLCanvasElement {
  const [width, height] = image ? [image.width || 512, image.height || 512] : [2, 2];
  const context = newCanvas(Math.min(width, MAX_SIDE), Math.min(height, MAX_SIDE));
  const { canvas } = context;
  context.fillStyle = '#fff';
  if (image) context.drawImage(image, 0, 0, canvas.width, canvas.height);
  else context.fillRect(0, 0, width, height);
  if (color && !color.startsWith('#ffffff')) {
    const pixels = context.getImageData(0, 0, canvas.width, canvas.height);
    context.putImageData(tint(pixels, channelsOf(color).with(3, 255)), 0, 0);
  }
  return canvas;
}

/** Hatching that marks the place of an image that could not be loaded. */
export function missingImage(): HTMLCanvasElement {
  const context = newCanvas(512, 512);
  Object.assign(context, { fillStyle: '#7a869026', strokeStyle: '#7a869099', lineWidth: 2 });
  context.fillRect(0, 0, 512, 512);
  for (let x = 32; x < 1024; x += 32) context.stroke(new Path2D(`M${x} 0l-512 512`));
  context.lineWidth = 8;
  context.strokeRect(0, 0, 512, 512);
  return context.canvas;
}

export function placeGroundImage(
  canvas: HTMLCanvasElement,
  area: Area,
  overlay: GroundOverlay,
): PlacedImage | undefined {
  const corners = cornersOf(area, overlay);
  const lats = corners.map(([, lat]) => lat);
  const [south, north] = [Math.min(...lats), Math.max(...lats)];
  const span = latToY(south) - latToY(north);
  if (!(span > 0 && lonSpan(area) > 0)) return undefined;
  const errorPixels = Math.abs((latToY((south + north) / 2) - latToY(north)) / span - 0.5) * canvas.height;
  const distorted = !overlay.quad && (errorPixels > 0.5 || north - south > 5);
  const placed = distorted ? reproject(canvas, corners) : { canvas, corners };
  return { canvas: placed.canvas, corners: onFirstWorld(placed.corners) };
}
