// Images for the map's symbol layers, all with a pixel ratio of 2.

export const PIN_COLOR = '#d93a2b';

/** A pin's size in CSS pixels. Its tip is `foot` above the bottom edge, which leaves room for the shadow. */
export const PIN = { width: 34, height: 42, foot: 3 };

/** Draws in CSS pixels on a new transparent image. */
export function drawImage(
  width: number,
  height: number,
  draw: (context: OffscreenCanvasRenderingContext2D) => void,
): ImageData {
  const canvas = new OffscreenCanvas(Math.max(1, Math.round(width * 2)), Math.max(1, Math.round(height * 2)));
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.scale(2, 2);
  draw(context);
  return context.getImageData(0, 0, canvas.width, canvas.height);
}

/** The kit's pin in a CSS colour. */
export function pinImage(color: string): ImageData {
  return drawImage(PIN.width, PIN.height, (context) => {
    const outline = new Path2D('M17 38.5C14 33 4.5 25.5 4.5 15.5a12.5 12.5 0 0 1 25 0C29.5 25.5 20 33 17 38.5Z');
    context.fillStyle = PIN_COLOR;
    context.fillStyle = color;
    context.shadowColor = '#00000066';
    context.shadowBlur = 6;
    context.shadowOffsetY = 2;
    context.fill(outline);
    context.shadowColor = 'transparent';
    context.strokeStyle = context.fillStyle = '#fff';
    context.lineWidth = 1.75;
    context.lineJoin = 'round';
    context.stroke(outline);
    context.beginPath();
    context.arc(17, 15.5, 4.5, 0, 2 * Math.PI);
    context.fill();
  });
}

/** Loads an image for use in WebGL. One from another origin needs CORS, and is requested without credentials. */
export async function loadImage(url: string): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { crossOrigin: 'anonymous', src: url });
  await image.decode();
  return image;
}

/** Scales an image so that its longer side is `size` CSS pixels. */
export function scaledImage(image: HTMLImageElement | ImageBitmap, size: number): ImageData {
  // An SVG with only a viewBox may report no size.
  const [width, height] = [image.width || size, image.height || size];
  const scale = size / Math.max(width, height);
  return drawImage(width * scale, height * scale, (context) => {
    context.imageSmoothingQuality = 'high';
    context.drawImage(image, 0, 0, width * scale, height * scale);
  });
}
