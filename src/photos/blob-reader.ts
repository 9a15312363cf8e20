const WINDOW_BYTES = 128 * 1024;

/** Reads small pieces of a file that may be large, with one read for pieces that lie near each other. */
export class BlobReader {
  readonly blob: Blob;
  #start = 0;
  #window = new ArrayBuffer(0);

  constructor(blob: Blob) {
    this.blob = blob;
  }

  /** The view is shorter than `length` at the end of the file, so that reading past it throws a `RangeError`. */
  async view(start: number, length: number): Promise<DataView> {
    const available = Math.min(length, this.blob.size - start);
    if (!(start >= 0 && available > 0)) return new DataView(new ArrayBuffer(0));
    if (start < this.#start || start + available > this.#start + this.#window.byteLength) {
      this.#window = await this.blob.slice(start, start + Math.max(available, WINDOW_BYTES)).arrayBuffer();
      this.#start = start;
    }
    return new DataView(this.#window, start - this.#start, available);
  }
}

/** Up to `length` bytes as Latin-1 text. */
export function textAt(view: DataView, start: number, length: number): string {
  const end = Math.min(start + length, view.byteLength);
  let text = '';
  for (let at = start; at < end; at++) text += String.fromCharCode(view.getUint8(at));
  return text;
}

/** Runs a reader of bytes, which stops with what it has found if the file ends early or points outside itself. */
export async function untilDamaged<T>(read: () => Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch (thrown) {
    if (thrown instanceof RangeError) return undefined;
    throw thrown;
  }
}
