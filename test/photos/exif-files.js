// Builds EXIF data, and puts it into each kind of picture file.
const latin1 = (text) => [...text].map((letter) => letter.charCodeAt(0));
const big = (value, bytes) => Array.from({ length: bytes }, (_, at) => (value >>> (8 * (bytes - 1 - at))) & 255);
const little = (value, bytes) => big(value, bytes).reverse();

/** Each directory maps tag numbers to text, `{ byte }`, `{ short }`, `{ long }` or a list of `[numerator, denominator]`. */
export function exif({ main = {}, photo, gps }, isLittleEndian = false) {
  const number = isLittleEndian ? little : big;
  const encode = (value) => {
    if (typeof value === 'string') return [2, value.length + 1, latin1(`${value}\0`)];
    if ('byte' in value) return [1, 1, [value.byte]];
    if ('short' in value) return [3, 1, number(value.short, 2)];
    if ('long' in value) return [4, 1, number(value.long, 4)];
    return [
      value.flat().some((part) => part < 0) ? 10 : 5,
      value.length,
      value.flat().flatMap((part) => number(part, 4)),
    ];
  };
  const body = [];
  const append = (bytes) => 8 + body.push(...bytes) - bytes.length;
  const directory = (tags) => {
    const entries = Object.entries(tags).flatMap(([id, value]) => {
      const [type, count, bytes] = encode(value);
      const field = bytes.length > 4 ? number(append(bytes), 4) : [...bytes, 0, 0, 0].slice(0, 4);
      return [...number(+id, 2), ...number(type, 2), ...number(count, 4), ...field];
    });
    return append([...number(entries.length / 12, 2), ...entries, 0, 0, 0, 0]);
  };
  const links = {
    ...(photo && { 0x8769: { long: directory(photo) } }),
    ...(gps && { 0x8825: { long: directory(gps) } }),
  };
  const start = directory({ ...main, ...links });
  return [...latin1(isLittleEndian ? 'II' : 'MM'), ...number(42, 2), ...number(start, 4), ...body];
}

/** The GPS tags of a position. */
export function gpsAt(lat, lon) {
  const parts = (degrees) => {
    const units = Math.round(Math.abs(degrees) * 3_600_000);
    return [
      [Math.floor(units / 3_600_000), 1],
      [Math.floor(units / 60_000) % 60, 1],
      [units % 60_000, 1000],
    ];
  };
  return { 1: lat < 0 ? 'S' : 'N', 2: parts(lat), 3: lon < 0 ? 'W' : 'E', 4: parts(lon) };
}

const FRAME_ONLY = Uint8Array.of(0xff, 0xd8, 0xff, 0xc0, 0, 8, 8, ...big(30, 2), ...big(40, 2), 0, 0xff, 0xda);

/** A JPEG's bytes with EXIF data. By default it has only a header, which says 40 by 30 pixels. */
export function inJpeg(data, jpeg = FRAME_ONLY) {
  const start = [0xff, 0xd8, 0xff, 0xe1, ...big(data.length + 8, 2), ...latin1('Exif\0\0'), ...data];
  const bytes = new Uint8Array(start.length + jpeg.length - 2);
  bytes.set(start);
  bytes.set(jpeg.subarray(2), start.length);
  return bytes;
}

function pngChunk(name, data) {
  const bytes = [...latin1(name), ...data];
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return [...big(data.length, 4), ...bytes, ...big(~crc, 4)];
}

export const pngHeader = (width, height) =>
  Uint8Array.from([
    ...latin1('\x89PNG\r\n\x1a\n'),
    ...pngChunk('IHDR', [...big(width, 4), ...big(height, 4), 8, 2, 0, 0, 0]),
  ]);

export const inPng = (data, png = pngHeader(40, 30)) =>
  Uint8Array.from([...png.subarray(0, 33), ...pngChunk('eXIf', data), ...png.subarray(33)]);

export function inWebp(data) {
  const chunk = (name, bytes) => [
    ...latin1(name),
    ...little(bytes.length, 4),
    ...bytes,
    ...(bytes.length % 2 ? [0] : []),
  ];
  const size = chunk('VP8X', [8, 0, 0, 0, ...little(39, 3), ...little(29, 3)]);
  return Uint8Array.from(
    chunk('RIFF', [...latin1('WEBP'), ...size, ...chunk('ICCP', [1, 2, 3]), ...chunk('EXIF', data)]),
  );
}

/** A HEIC file with no pixels, which no browser can decode. */
export function inHeic(data) {
  const box = (name, ...parts) => [...big(parts.flat().length + 8, 4), ...latin1(name), ...parts.flat()];
  const item = [...big(6, 4), ...latin1('Exif\0\0'), ...data];
  const version = (number) => [number, 0, 0, 0];
  const info = (id, type) => box('infe', version(2), big(id, 2), big(0, 2), latin1(`${type}\0`));
  const place = (id, start, length) => [...big(id, 2), 0, 0, 0, 0, 0, 1, ...big(start, 4), ...big(length, 4)];
  const size = (width, height) => box('ispe', version(0), big(width, 4), big(height, 4));
  const head = (start) => [
    ...box('ftyp', latin1('heic\0\0\0\0mif1MiHBMiHEMiPrmiafheictmap')),
    ...box(
      'meta',
      version(0),
      box('iinf', version(0), big(2, 2), info(1, 'hvc1'), info(2, 'Exif')),
      box('iprp', box('ipco', size(8, 8), size(40, 30))),
      box('iloc', version(1), [0x44, 0], big(2, 2), place(1, 0, 0), place(2, start, item.length)),
    ),
  ];
  return Uint8Array.from([...head(head(0).length + 8), ...box('mdat', item)]);
}
