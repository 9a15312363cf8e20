import { yieldToMain, unlessAborted } from '../../core/abort.js';
import { CairnError, invalidArgument, messageOf } from '../../core/errors.js';
import { msg, type Text } from '../../core/message.js';
import { entryBytes, openArchive } from '../archive.js';
import type { Archive, FileInput, ReadOptions } from '../document.js';
import { MAX_BYTES, tooLarge } from '../limits.js';
import type { Report } from '../report.js';
import { byteString, chooseDecoder, joinBytes } from './decode.js';

const CHUNK = 1 << 18;
const SLICE_MILLISECONDS = 25;
const MAX_NESTED_ZIPS = 2;

/** Any input as chunks of text. Iterating reports progress, yields to the main thread and obeys the abort signal. */
export interface TextSource {
  chunks: AsyncGenerator<string>;
  archive?: Archive;
  /** The first bytes, undecoded. */
  head?: Uint8Array;
  /** The outermost zip, if the input was one. */
  zip?: Archive;
}

export function nameOf(input: FileInput, options: ReadOptions): Text {
  const own = input as Partial<File & Archive> | undefined;
  return options.name || own?.name || own?.path || msg('The file');
}

/** Puts back the text that was read to detect the format, without its byte order mark. */
export async function* prepend(start: string, chunks: AsyncIterable<string>): AsyncGenerator<string> {
  yield start.replace(/^\ufeff+/, '');
  yield* chunks;
}

export async function joinChunks(chunks: AsyncIterable<string>): Promise<string> {
  let text = '';
  for await (const chunk of chunks) text += chunk;
  return text;
}

async function* streamBytes(stream: ReadableStream<Uint8Array>, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (;;) {
      const { value } = await unlessAborted(reader.read(), signal);
      if (!value) return;
      yield value;
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}

async function* blobBytes(blob: Blob): AsyncGenerator<Uint8Array> {
  const step = CHUNK * 16;
  for (let at = 0; at < blob.size; at += step) yield new Uint8Array(await blob.slice(at, at + step).arrayBuffer());
}

type Pieces = AsyncIterable<Uint8Array> | Uint8Array[];

/** Splits and joins pieces so that none is over `CHUNK`, and the first is long enough to detect the encoding. */
async function* rechunk(pieces: Pieces, report: Report, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  let head: Uint8Array | undefined = new Uint8Array();
  try {
    for await (let piece of pieces) {
      if (head) {
        piece = head = joinBytes(head, piece);
        if (head.length < 1024) continue;
        head = undefined;
      }
      for (let at = 0; at < piece.length; at += CHUNK) yield piece.subarray(at, at + CHUNK);
    }
  } catch (cause) {
    signal?.throwIfAborted();
    if (cause instanceof CairnError) throw cause;
    const key = '{name} could not be read to its end ({detail}). Try again.';
    throw report.error('unreadable', key, { detail: messageOf(cause) }, { cause });
  }
  if (head?.length) yield head;
}

function bytesOf(
  input: Exclude<FileInput, string>,
  report: Report,
  options: ReadOptions,
): { pieces: Pieces; size?: number; archive?: Archive } {
  if (ArrayBuffer.isView(input)) {
    return { pieces: [new Uint8Array(input.buffer, input.byteOffset, input.byteLength)], size: input.byteLength };
  }
  // Tested by shape, since a file may come from another frame.
  if (typeof input === 'object' && input) {
    if ('byteLength' in input) return { pieces: [new Uint8Array(input)], size: input.byteLength };
    if ('arrayBuffer' in input && 'size' in input) return { pieces: blobBytes(input), size: input.size };
    if ('getReader' in input) return { pieces: streamBytes(input, options.signal), size: options.size };
    if ('zip' in input) {
      const size = input.entries.get(input.path)?.size;
      return { pieces: entryBytes(input, input.path, report), size, archive: input };
    }
  }
  throw invalidArgument('A file to read must be a Blob, bytes, a stream of bytes or text.');
}

/** Returns a function to call with the length of each chunk. It checks the size limit, reports progress and yields. */
function trackProgress(
  size: number | undefined,
  report: Report,
  options: ReadOptions,
): (length: number) => Promise<void> {
  if (size && size > MAX_BYTES) throw tooLarge(report);
  let done = 0;
  let yieldedAt = performance.now();
  return async (length) => {
    done += length;
    if (done > MAX_BYTES) throw tooLarge(report);
    // The last few percent stand for the work that follows the last byte.
    if (size && size > 0) options.onProgress?.(Math.min(1, done / size) * 0.95);
    options.signal?.throwIfAborted();
    if (performance.now() - yieldedAt < SLICE_MILLISECONDS) return;
    await yieldToMain(options.signal);
    yieldedAt = performance.now();
  };
}

async function* textChunks(text: string, report: Report, options: ReadOptions): AsyncGenerator<string> {
  const step = trackProgress(text.length, report, options);
  for (let at = 0; at < text.length; at += CHUNK) {
    yield text.slice(at, at + CHUNK);
    await step(Math.min(CHUNK, text.length - at));
  }
}

export async function openText(input: FileInput, report: Report, options: ReadOptions, zips = 0): Promise<TextSource> {
  options.signal?.throwIfAborted();
  if (typeof input === 'string') return { chunks: textChunks(input, report, options) };
  const { pieces, size, archive } = bytesOf(input, report, options);
  const rest = rechunk(pieces, report, options.signal);
  const head: Uint8Array = (await rest.next()).value ?? new Uint8Array();

  if (['PK\x03\x04', 'PK\x05\x06'].includes(byteString(head.subarray(0, 4)))) {
    if (zips >= MAX_NESTED_ZIPS) throw report.error('no-kml', '{name} holds only zips inside zips. Unzip it first.');
    const parts = [head];
    const isBlob = 'arrayBuffer' in input;
    if (!isBlob) {
      let total = 0;
      for await (const bytes of rest) {
        if ((total += bytes.length) > MAX_BYTES) throw tooLarge(report);
        parts.push(bytes);
      }
    }
    const opened = await openArchive(isBlob ? input : new Blob(parts as BlobPart[]), report);
    return { ...(await openText(opened, report, options, zips + 1)), zip: opened };
  }

  async function* decoded(): AsyncGenerator<string> {
    try {
      const step = trackProgress(size, report, options);
      const decode = chooseDecoder(head, report, options.encoding);
      yield decode(head);
      await step(head.length);
      for await (const bytes of rest) {
        yield decode(bytes);
        await step(bytes.length);
      }
      yield decode();
    } finally {
      await rest.return(undefined);
    }
  }
  return { chunks: decoded(), archive, head };
}
