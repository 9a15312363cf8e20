// A file that is only half uploaded arrives with a true Content-Length, so only its own structure shows the loss.
import { gunzipped } from '../../tiles/download.js';
import { byteText, looseText, type FileSample } from './file-kind.js';

/** A zip file's last record may be followed by a comment of 64 kB. */
const TAIL_BYTES = 66_000;

const bytesOf = async (data: Blob): Promise<Uint8Array> => new Uint8Array(await data.arrayBuffer());

/** Whether JSON, or a sequence of JSON values, ends inside a string or a bracket. */
function isOpenJson(bytes: Uint8Array): boolean {
  let [depth, isInString] = [0, false];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === 0x22) isInString = !isInString;
    else if (isInString) at += Number(byte === 0x5c);
    else if (byte === 0x7b || byte === 0x5b) depth++;
    else if (byte === 0x7d || byte === 0x5d) depth--;
  }
  return isInString || depth > 0;
}

/** Whether a JPEG lacks the end of its picture. The segments before the picture may hold a whole thumbnail. */
function isOpenJpeg(bytes: Uint8Array): boolean {
  let at = 2;
  while (bytes[at] === 0xff && bytes[at + 1] !== 0xda) at += 2 + bytes[at + 2]! * 256 + bytes[at + 3]!;
  while ((at = bytes.indexOf(0xff, at + 1)) > 0) if (bytes[at + 1] === 0xd9) return false;
  return true;
}

/** Whether a vector tile or a range of glyphs, which are lists of protobuf messages, ends inside a message. */
function isOpenProtobuf(bytes: Uint8Array): boolean {
  let at = 0;
  while (at < bytes.length && bytes[at] === bytes[0]) {
    let length = 0;
    for (let scale = 1, byte = 0x80; byte >= 0x80; scale *= 128) length += ((byte = bytes[++at] ?? 0) & 0x7f) * scale;
    at += 1 + length;
  }
  return at > bytes.length;
}

/** Whether a file ends before its format says that it should. It is false for a format that has no marked end. */
export async function isCutOff(data: Blob, { kind, head, root, isWhole }: FileSample): Promise<boolean> {
  const tail = (): Promise<string> => byteText(data.slice(-TAIL_BYTES));
  const sizeAt = async (at: number): Promise<number> =>
    data.size < at + 4 ? Infinity : new DataView(await data.slice(at, at + 4).arrayBuffer()).getUint32(0, true);
  if (kind === 'web-page') return false;
  if (root) {
    const end = await looseText(data.slice(-TAIL_BYTES));
    const isSelfClosed = new RegExp(`<([\\w.-]+:)?${root}\\b[^<>]*/>\\s*$`).test(end);
    return !isSelfClosed && !new RegExp(`</([\\w.-]+:)?${root}\\s*>`).test(end);
  }
  if (head.startsWith('<?xml')) return isWhole;
  if (head.startsWith('\x89PNG')) return !(await tail()).includes('IEND');
  if (head.startsWith('PK\x03\x04')) return !(await tail()).includes('PK\x05\x06');
  if (head.startsWith('\xff\xd8\xff')) return isOpenJpeg(await bytesOf(data));
  if (kind === 'data') return /^[{[]/.test(head) && isOpenJson(await bytesOf(data));
  if (kind === 'image') return head.startsWith('RIFF') && data.size < (await sizeAt(4)) + 8;
  if (kind !== 'binary') return false;
  if (head.startsWith('glTF')) return data.size < (await sizeAt(8));
  if (head.startsWith('\x1f\x8b')) return !(await gunzipped(await data.arrayBuffer()).catch(() => {}));
  return ['\x1a', '\n'].includes(head[0]!) && isOpenProtobuf(await bytesOf(data));
}
