import { existsSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { CairnError } from '../../core/errors.js';

/** The bytes of the archive that an extract is cut from. */
export interface Source {
  /** What to call it in a message. It holds no password or query string. */
  name: string;
  /** A server need not tell it. */
  size?: number;
  /** The first 16 KiB, or all of a smaller file. */
  head: Uint8Array;
  /** Fills `target` from `offset` on, and tells `onBytes` of each part. It rejects if the source has changed. */
  read(target: Uint8Array, offset: number, signal: AbortSignal, onBytes?: (count: number) => void): Promise<void>;
  close(): Promise<void>;
}

export const HEAD_BYTES = 16_384;

export function sourceError(name: string, code: string, why: string, cause?: unknown): CairnError {
  return new CairnError(code, `Could not read ${name}: ${why}`, { cause });
}

export function damagedSource(name: string, how = 'damaged', cause?: unknown): CairnError {
  return sourceError(name, 'damaged-archive', `it is ${how}. Copy or download it again.`, cause);
}

export function changedSource(name: string): CairnError {
  return sourceError(name, 'source-changed', 'it changed while it was being read. Run the command again.');
}

export async function openFileSource(path: string): Promise<Source> {
  if (!existsSync(path)) throw sourceError(path, 'not-found', 'there is no such file. A URL must start with https://.');
  if (!statSync(path).isFile()) throw sourceError(path, 'not-an-archive', 'it is not a file. Name a PMTiles archive.');
  const file = await open(path);
  const { size, mtimeMs } = await file.stat();
  const { buffer, bytesRead } = await file.read(new Uint8Array(HEAD_BYTES), 0, HEAD_BYTES, 0);
  return {
    name: path,
    size,
    head: buffer.subarray(0, bytesRead),
    async read(target, offset, signal, onBytes) {
      let filled = 0;
      while (filled < target.length) {
        signal.throwIfAborted();
        const { bytesRead } = await file.read(target, filled, target.length - filled, offset + filled);
        if (!bytesRead) break;
        filled += bytesRead;
        onBytes?.(bytesRead);
      }
      const now = await file.stat();
      if (now.size !== size || now.mtimeMs !== mtimeMs) throw changedSource(path);
      if (filled < target.length) throw damagedSource(path, 'cut short');
    },
    close: () => file.close(),
  };
}
