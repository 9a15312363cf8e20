/// <reference lib="es2024.arraybuffer" />
import type { Entry } from 'pmtiles';
import { yieldToMain } from '../../core/abort.js';
import { CairnError } from '../../core/errors.js';
import { mergeRanges } from './merge-ranges.js';
import { readRanges } from './read-ranges.js';
import { MAX_SECTION_BYTES, type SourceArchive } from './source-archive.js';
import { damagedSource } from './source.js';
import type { IdRange } from './tile-ranges.js';

/** The entries are held in memory, at about 60 bytes each. */
const MAX_ENTRIES = 20_000_000;
const MAX_RUN_LENGTH = 2 ** 32 - 1;
/** Readers follow no more levels of leaf directories than this. */
const MAX_DEPTH = 3;
const LEAF_REQUEST_BYTES = 1_000_000;
const GROWTH_ENTRIES = 65_536;

/** The directory entries of an extract, with the offsets that their contents have in the source. */
export interface Selection {
  ids: Float64Array;
  runLengths: Uint32Array;
  offsets: Float64Array;
  lengths: Uint32Array;
}

/** A buffer that grows in place, so that no entry is ever in memory twice. */
const growable = (bytesEach: number): ArrayBuffer => new ArrayBuffer(0, { maxByteLength: MAX_ENTRIES * bytesEach });

/** Collects entries, and joins consecutive tiles that have the same content into runs. */
class SelectionBuilder {
  count = 0;
  readonly #columns = {
    ids: new Float64Array(growable(8)),
    runLengths: new Uint32Array(growable(4)),
    offsets: new Float64Array(growable(8)),
    lengths: new Uint32Array(growable(4)),
  };

  add({ start, end }: IdRange, { offset, length }: Entry): void {
    const { ids, runLengths, offsets, lengths } = this.#columns;
    const last = this.count - 1;
    const continuesRun =
      offsets[last] === offset && lengths[last] === length && ids[last]! + runLengths[last]! === start;
    if (continuesRun && end - ids[last]! <= MAX_RUN_LENGTH) {
      runLengths[last] = end - ids[last]!;
      return;
    }
    if (this.count === MAX_ENTRIES) {
      const cure = 'Choose a smaller area or a lower --max-zoom.';
      throw new CairnError('too-large', `The area has more than ${MAX_ENTRIES / 1e6} million tiles. ${cure}`);
    }
    if (this.count === ids.length) this.#resize(Math.min(MAX_ENTRIES, this.count + GROWTH_ENTRIES));
    const index = this.count++;
    ids[index] = start;
    runLengths[index] = end - start;
    offsets[index] = offset;
    lengths[index] = length;
  }

  finish(): Selection {
    this.#resize(this.count);
    return this.#columns;
  }

  #resize(count: number): void {
    for (const column of Object.values(this.#columns)) column.buffer.resize(count * column.BYTES_PER_ELEMENT);
  }
}

/** Finds the entries of the wanted tiles. It reads only the leaf directories that can hold one. */
export async function selectEntries(
  { source, header, root, decodeDirectory }: SourceArchive,
  nextRange: (from: number) => IdRange | undefined,
  signal: AbortSignal,
  onProgress: (entries: number) => void,
): Promise<Selection> {
  const selection = new SelectionBuilder();
  let firstUnseenId = 0;

  function addTiles(entry: Entry): void {
    const { tileId, runLength, offset, length } = entry;
    const isSound = tileId >= firstUnseenId && runLength <= MAX_RUN_LENGTH && offset + length <= header.tileDataLength;
    if (!isSound || length >= 2 ** 31) throw damagedSource(source.name);
    const end = (firstUnseenId = tileId + runLength);
    // An entry with no bytes is the same as none, and the format forbids writing one.
    for (let from = tileId; length && from < end;) {
      const range = nextRange(from);
      if (!range || range.start >= end) return;
      from = range.end = Math.min(range.end, end);
      selection.add(range, entry);
    }
  }

  async function visit(directory: Entry[], endId: number, depth: number): Promise<void> {
    const leaves: (Entry & { index: number; endId: number })[] = [];
    for (const [index, entry] of directory.entries()) {
      if (entry.runLength) continue;
      const leaf = { ...entry, index, endId: directory[index + 1]?.tileId ?? endId };
      if ((nextRange(leaf.tileId)?.start ?? Infinity) >= leaf.endId) continue;
      if (depth === MAX_DEPTH || leaf.length > MAX_SECTION_BYTES) throw damagedSource(source.name);
      leaves.push(leaf);
    }

    // A directory may hold tiles between its leaves, and entries must be added in order.
    let next = 0;
    const addTilesBefore = (index: number): void => {
      for (; next < index; next++) if (directory[next]!.runLength) addTiles(directory[next]!);
    };
    const requests = mergeRanges(
      { count: leaves.length, offsetAt: (i) => leaves[i]!.offset, lengthAt: (i) => leaves[i]!.length },
      LEAF_REQUEST_BYTES,
    );
    for await (const [request, bytes] of readRanges(source, requests, { base: header.leafDirectoryOffset, signal })) {
      for (const leaf of leaves.slice(request.first, request.end)) {
        addTilesBefore(leaf.index);
        const start = leaf.offset - request.offset;
        await visit(decodeDirectory(bytes.subarray(start, start + leaf.length)), leaf.endId, depth + 1);
        onProgress(selection.count);
        await yieldToMain(signal);
      }
    }
    addTilesBefore(directory.length);
  }

  await visit(root, Infinity, 0);
  return selection.finish();
}
