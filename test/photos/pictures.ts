import { exif, inJpeg, inPng } from './exif-files.js';

const COLORS = { r: '#f00', g: '#0f0', b: '#00f', w: '#fff', '-': '#0000' };

/** A picture whose quarters have the colours in `corners`, row by row, with these EXIF tags. `-` is transparent. */
export async function picture(name, width, height, { corners = 'rgbw', tags } = {}) {
  const type = `image/${name.split('.').pop().replace('jpg', 'jpeg')}`;
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d', { willReadFrequently: true });
  [...corners].forEach((letter, at) => {
    context.fillStyle = COLORS[letter];
    context.fillRect(((at % 2) * width) / 2, ((at >> 1) * height) / 2, width / 2, height / 2);
  });
  const bytes = new Uint8Array(await (await canvas.convertToBlob({ type })).arrayBuffer());
  return new File([tags ? (type === 'image/png' ? inPng : inJpeg)(exif(tags), bytes) : bytes], name, { type });
}

/** The size of a picture as a browser shows it and the colours of its quarters, such as `40x30 rgbw`. */
export async function looks(blob) {
  const bitmap = await createImageBitmap(blob);
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  context.drawImage(bitmap, 0, 0);
  const corners = [0, 1, 2, 3].map((at) => {
    const [r, g, b, a] = context.getImageData(
      width * (0.25 + (at % 2) / 2),
      height * (0.25 + (at >> 1) / 2),
      1,
      1,
    ).data;
    const hex = `#${[r, g, b].map((value) => (value > 240 ? 'f' : value < 15 ? '0' : '?')).join('')}`;
    return a ? (Object.keys(COLORS).find((letter) => COLORS[letter] === hex) ?? '?') : '-';
  });
  return `${width}x${height} ${corners.join('')}`;
}
