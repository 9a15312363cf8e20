import type { ScreenOverlay, ScreenPoint } from '../../formats/document.js';
import { RADIANS } from '../../geo/point.js';
import type { Size } from '../view/camera.js';
import { measure } from './icons.js';

const MIDDLE: ScreenPoint = { x: 0.5, y: 0.5, xUnits: 'fraction', yUnits: 'fraction' };

function pixelIn({ x, y, xUnits, yUnits }: ScreenPoint, { width, height }: Size): [number, number] {
  return [measure(x, xUnits, width), height - measure(y, yUnits, height)];
}

function sizeOf(size: ScreenPoint | undefined, picture: Size, map: Size): Size {
  const { x = -1, y = -1, xUnits = 'pixels', yUnits = 'pixels' } = size ?? {};
  const width = x < 0 ? picture.width : x && measure(x, xUnits, map.width);
  const height = y < 0 ? picture.height : y && measure(y, yUnits, map.height);
  const ratio = picture.width / picture.height;
  const wanted = { width: width || height * ratio || picture.width, height: height || width / ratio || picture.height };
  // A legend made for a desktop must still fit a phone.
  const shrink = x > 0 || y > 0 ? 1 : Math.min(1, map.width / wanted.width, map.height / wanted.height);
  return { width: wanted.width * shrink, height: wanted.height * shrink };
}

export function paintScreenOverlay(
  context: CanvasRenderingContext2D,
  map: Size,
  { size, overlayXY = MIDDLE, screenXY = MIDDLE, rotationXY = MIDDLE, rotation = 0 }: ScreenOverlay,
  picture: HTMLCanvasElement,
  opacity: number,
): void {
  const drawn = sizeOf(size, picture, map);
  const [screenX, screenY] = pixelIn(screenXY, map);
  const [ownX, ownY] = pixelIn(overlayXY, drawn);
  const [pivotX, pivotY] = pixelIn(rotationXY, drawn);
  context.save();
  context.globalAlpha = opacity;
  context.translate(screenX - ownX + pivotX, screenY - ownY + pivotY);
  context.rotate(-rotation * RADIANS);
  context.drawImage(picture, -pivotX, -pivotY, drawn.width, drawn.height);
  context.restore();
}
