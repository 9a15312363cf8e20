import type { ScreenOverlay, ScreenPoint } from '../../../formats/document.js';
import { RADIANS } from '../../../geo/point.js';
import type { Size } from '../../view/camera.js';
import { CENTRE, toPixels } from './image-helpers.js';

function pixelIn({ x, y, xUnits, yUnits }: ScreenPoint, { width, height }: Size): [number, number] {
  return [toPixels(x, xUnits, width), height - toPixels(y, yUnits, height)];
}

function sizeOf(size: ScreenPoint | undefined, image: Size, map: Size): Size {
  const { x = -1, y = -1, xUnits = 'pixels', yUnits = 'pixels' } = size ?? {};
  const width = x < 0 ? image.width : x && toPixels(x, xUnits, map.width);
  const height = y < 0 ? image.height : y && toPixels(y, yUnits, map.height);
  const ratio = image.width / image.height;
  const full = { width: width || height * ratio || image.width, height: height || width / ratio || image.height };
  // A legend made for a desktop must still fit a phone.
  const shrink = x > 0 || y > 0 ? 1 : Math.min(1, map.width / full.width, map.height / full.height);
  return { width: full.width * shrink, height: full.height * shrink };
}

export function paintScreenOverlay(
  context: CanvasRenderingContext2D,
  map: Size,
  { size, overlayXY = CENTRE, screenXY = CENTRE, rotationXY = CENTRE, rotation = 0 }: ScreenOverlay,
  image: HTMLCanvasElement,
  opacity: number,
): void {
  const drawn = sizeOf(size, image, map);
  const [screenX, screenY] = pixelIn(screenXY, map);
  const [ownX, ownY] = pixelIn(overlayXY, drawn);
  const [pivotX, pivotY] = pixelIn(rotationXY, drawn);
  context.save();
  context.globalAlpha = opacity;
  context.translate(screenX - ownX + pivotX, screenY - ownY + pivotY);
  context.rotate(-rotation * RADIANS);
  context.drawImage(image, -pivotX, -pivotY, drawn.width, drawn.height);
  context.restore();
}
