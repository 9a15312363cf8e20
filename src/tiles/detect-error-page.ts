// Servers send error messages and sign-in pages with any status and media type, so a tile is judged by its content.
import type { CairnError } from '../core/errors.js';
import { loadError } from './download.js';

/** Every kind of tile has a control character well within this many bytes. */
const SAMPLE_BYTES = 512;

/** The control characters that text may have: tab, line feed, form feed, carriage return and escape. */
const TEXT_CONTROLS = [0x09, 0x0a, 0x0c, 0x0d, 0x1b];

async function startOf(data: Blob): Promise<Uint8Array> {
  const start = new Uint8Array(await data.slice(0, SAMPLE_BYTES).arrayBuffer());
  // Static hosts often serve gzipped files without saying so.
  if (start[0] !== 0x1f || start[1] !== 0x8b) return start;
  const reader = data.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const parts: BlobPart[] = [];
  try {
    for (let size = 0, chunk; size < SAMPLE_BYTES && (chunk = (await reader.read()).value); size += chunk.length) {
      parts.push(chunk);
    }
  } catch {
    return start;
  }
  void reader.cancel().catch(() => {});
  return new Uint8Array(await new Blob(parts).slice(0, SAMPLE_BYTES).arrayBuffer());
}

/** Whether a body is JSON, HTML, XML or plain text, in any encoding and even if gzipped. An empty body is not. */
export async function isText(data: Blob): Promise<boolean> {
  const start = await startOf(data);
  if (!start.length) return false;
  const isUtf16 = (start[0] === 0xff && start[1] === 0xfe) || (start[0] === 0xfe && start[1] === 0xff);
  return isUtf16 || start.every((byte) => byte >= 0x20 || TEXT_CONTROLS.includes(byte));
}

/** Whether a body is empty, even if gzipped. A vector tile with no features is empty. */
export async function isEmpty(data: Blob | undefined): Promise<boolean> {
  return !data?.size || (data.size <= SAMPLE_BYTES && !(await startOf(data)).length);
}

export function errorPageError(url: string): CairnError {
  const why = 'the server sent a web page or a message in its place. Check the address and its key.';
  return loadError('bad-reply', url, why);
}
