// HEIC and AVIF files are made of nested boxes. The `meta` box lists items, of which the EXIF data is one.
import { textAt, type BlobReader } from './blob-reader.js';

const MAX_META_BYTES = 4 * 1024 * 1024;
const MAX_TOP_BOXES = 100;

interface Found {
  width?: number;
  height?: number;
  exif?: [start: number, end: number];
}

/** The content of each box named `name` in `parent`, whose boxes begin at `start`. */
function boxes(parent: DataView | undefined, name: string, start = 0): DataView[] {
  const found: DataView[] = [];
  for (let at = start, size; parent && at + 8 <= parent.byteLength; at += size) {
    size = Math.min(parent.getUint32(at), parent.byteLength - at);
    if (size < 8) break;
    if (textAt(parent, at + 4, 4) === name)
      found.push(new DataView(parent.buffer, parent.byteOffset + at + 8, size - 8));
  }
  return found;
}

async function readMeta(file: BlobReader): Promise<DataView | undefined> {
  for (let at = 0, count = 0; count < MAX_TOP_BOXES; count++) {
    const view = await file.view(at, 16);
    const size = view.getUint32(0) === 1 ? Number(view.getBigUint64(8)) : view.getUint32(0);
    if (textAt(view, 4, 4) === 'meta') return file.view(at + 12, Math.min(size - 12, MAX_META_BYTES));
    at += size;
  }
  return undefined;
}

function exifItemId(meta: DataView): number | undefined {
  const [list] = boxes(meta, 'iinf');
  for (const item of boxes(list, 'infe', list?.getUint8(0) ? 8 : 6)) {
    const hasLongId = item.getUint8(0) > 2;
    if (textAt(item, hasLongId ? 10 : 8, 4) === 'Exif') return hasLongId ? item.getUint32(4) : item.getUint16(4);
  }
  return undefined;
}

/** Where an item's first extent lies in the file, according to the `iloc` box. */
function locate(table: DataView, wanted: number): Found['exif'] {
  let at = 6;
  const next = (bytes: number): number => {
    let value = 0;
    while (bytes--) value = value * 256 + table.getUint8(at++);
    return value;
  };
  const [version, sizes] = [table.getUint8(0), table.getUint16(4)];
  const [offsetBytes, lengthBytes, baseBytes] = [sizes >> 12, (sizes >> 8) & 15, (sizes >> 4) & 15];
  const [indexBytes, idBytes] = [version ? sizes & 15 : 0, version < 2 ? 2 : 4];
  for (let count = next(idBytes); count > 0; count--) {
    const id = next(idBytes);
    const isInFile = !version || (next(2) & 15) === 0;
    at += 2;
    const [base, extents] = [next(baseBytes), next(2)];
    if (id === wanted) {
      at += indexBytes;
      const start = base + next(offsetBytes);
      return isInFile && extents ? [start, start + next(lengthBytes)] : undefined;
    }
    at += extents * (indexBytes + offsetBytes + lengthBytes);
  }
  return undefined;
}

/** Fills in the size and the place of the EXIF data of a HEIC or AVIF picture. */
export async function readHeifHeader(file: BlobReader, header: Found): Promise<void> {
  const meta = await readMeta(file);
  if (!meta) return;
  // Tiles and previews have sizes too. The largest is the picture's.
  for (const size of boxes(boxes(boxes(meta, 'iprp')[0], 'ipco')[0], 'ispe')) {
    const [width, height] = [size.getUint32(4), size.getUint32(8)];
    if (width * height > (header.width ?? 0) * (header.height ?? 0)) Object.assign(header, { width, height });
  }
  const [id, [table]] = [exifItemId(meta), boxes(meta, 'iloc')];
  const item = id !== undefined && table && locate(table, id);
  // The item begins with the distance to its TIFF header.
  if (item) header.exif = [item[0] + 4 + (await file.view(item[0], 4)).getUint32(0), item[1]];
}
