// fflate's own zip writer copies every file through memory, and puts sizes after the data, which Java cannot read for
// an entry that is not compressed. This one makes a Blob that only refers to the files that it was given.

import { Deflate } from 'fflate';
import { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { crc32 } from '../input/crc32.js';

const READ_BYTES = 1 << 20;
const MAX_ZIP_BYTES = 0xffffffff - 1;
const MAX_ZIP_ENTRIES = 0xffff - 1;
const VERSION = 20;
const HAS_UTF8_NAME = 0x800;
const [STORED, DEFLATED] = [0, 8];

type Field = [bytes: 2 | 4, value: number];

function pack(fields: Field[]): ArrayBuffer {
  const view = new DataView(new ArrayBuffer(fields.reduce((sum, [bytes]) => sum + bytes, 0)));
  let at = 0;
  for (const [bytes, value] of fields) {
    if (bytes === 2) view.setUint16(at, value, true);
    else view.setUint32(at, value, true);
    at += bytes;
  }
  return view.buffer;
}

function dosTime(date: Date): number {
  const day = (Math.max(0, date.getFullYear() - 1980) << 9) | ((date.getMonth() + 1) << 5) | date.getDate();
  return (day << 16) | (date.getHours() << 11) | (date.getMinutes() << 5) | (date.getSeconds() >> 1);
}

/** Wait for each entry before adding the next. */
export class ZipWriter {
  readonly #entries: Blob[] = [];
  readonly #directory: Blob[] = [];
  readonly #time = dosTime(new Date());
  #offset = 0;

  async addCompressed(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
    const pieces: Blob[] = [];
    const deflate = new Deflate((bytes) => pieces.push(new Blob([bytes as BlobPart])));
    let [crc, size] = [0, 0];
    for await (const bytes of chunks) {
      crc = crc32(bytes, crc);
      size += bytes.length;
      deflate.push(bytes);
    }
    deflate.push(new Uint8Array(), true);
    this.#add(path, new Blob(pieces), DEFLATED, crc, size);
  }

  /** Adds a file as it is, which suits photos. It is read once, a piece at a time, for its checksum. */
  async addBlob(path: string, blob: Blob, signal?: AbortSignal): Promise<void> {
    let crc = 0;
    for (let at = 0; at < blob.size; at += READ_BYTES) {
      signal?.throwIfAborted();
      crc = crc32(new Uint8Array(await blob.slice(at, at + READ_BYTES).arrayBuffer()), crc);
    }
    this.#add(path, blob, STORED, crc, blob.size);
  }

  finish(type: string): Blob {
    const directory = new Blob(this.#directory);
    const count = this.#entries.length;
    // prettier-ignore
    const end = pack([[4, 0x06054b50], [4, 0], [2, count], [2, count], [4, directory.size], [4, this.#offset], [2, 0]]);
    return new Blob([...this.#entries, directory, end], { type });
  }

  #add(path: string, data: Blob, method: number, crc: number, size: number): void {
    const name = new TextEncoder().encode(path);
    // prettier-ignore
    const shared: Field[] = [
      [2, VERSION], [2, HAS_UTF8_NAME], [2, method], [4, this.#time], [4, crc], [4, data.size], [4, size], [2, name.length], [2, 0],
    ];
    const entry = new Blob([pack([[4, 0x04034b50], ...shared]), name, data]);
    const listed = pack([[4, 0x02014b50], [2, VERSION], ...shared, [4, 0], [2, 0], [4, 0], [4, this.#offset]]);
    this.#entries.push(entry);
    this.#directory.push(new Blob([listed, name]));
    this.#offset += entry.size;
    if (Math.max(this.#offset, size) <= MAX_ZIP_BYTES && this.#entries.length <= MAX_ZIP_ENTRIES) return;
    throw new CairnError('too-large', msg('A zip cannot hold more than 4 GB or 65,000 files. Export fewer landmarks.'));
  }
}
