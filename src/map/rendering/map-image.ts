import { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import type { MapContext } from '../map-context.js';

export interface MapImageOptions {
  /** Wait for every tile and overlay. If false, take what has loaded so far. True by default. */
  complete?: boolean;
  /** `image/png` by default. */
  type?: string;
  signal?: AbortSignal;
}

const CREDIT_HEIGHT = 16;

function writeCredits(context: CanvasRenderingContext2D, credits: string, width: number, height: number): void {
  if (!credits) return;
  context.font = '10px system-ui, sans-serif';
  const length = Math.min(width, context.measureText(credits).width + 10);
  context.fillStyle = '#ffffffd9';
  context.fillRect(width - length, height - CREDIT_HEIGHT, length, CREDIT_HEIGHT);
  context.fillStyle = '#17211f';
  context.fillText(credits, width - length + 5, height - 5, length - 10);
}

/** Exports a map as an image, with its attribution in the corner. */
export function exportImage(
  context: MapContext,
  credits: () => string,
  { complete = true, type = 'image/png', signal }: MapImageOptions,
): Promise<Blob> {
  const { lifecycle, viewport } = context;
  return lifecycle.keepRunning(async () => {
    signal?.throwIfAborted();
    if (complete) await context.complete(signal);
    const { width, height } = viewport.size;
    const source = lifecycle.takeSnapshot();
    const canvas = document.createElement('canvas');
    canvas.width = source?.width ?? width * devicePixelRatio;
    canvas.height = source?.height ?? height * devicePixelRatio;
    const canvasContext = canvas.getContext('2d')!;
    canvasContext.scale(canvas.width / width, canvas.height / height);
    canvasContext.fillStyle = context.preferences.theme === 'dark' ? '#1d232a' : '#f1f3f2';
    canvasContext.fillRect(0, 0, width, height);
    if (source) canvasContext.drawImage(source, 0, 0, width, height);
    for (const layer of context.layers) layer.paint?.(canvasContext);
    writeCredits(canvasContext, credits(), width, height);
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, type));
    signal?.throwIfAborted();
    if (blob) return blob;
    const size = { width: String(width), height: String(height) };
    throw new CairnError('too-large', msg('The browser cannot make a picture of {width} × {height} pixels.', size));
  });
}
