import { yieldToMain } from '../core/abort.js';
import { forEachYielding } from '../core/yielding-loops.js';
import type { Landmark } from '../formats/landmark.js';
import { isDeleted, type StoredRecord } from './merge/record.js';
import type { LandmarkDatabase, Transaction } from './storage/database.js';
import { expand, readGeometries, referencesOf } from './storage/expand.js';
import type { GeometryTexts } from './storage/geometry.js';
import { Pages } from './storage/pages.js';

const PAGES_AT_ONCE = 64;
const SLICE_MS = 12;

/** Reads a store's records, from memory where it can. Queries, readers and exports all use it. */
export class RecordSource {
  readonly pages = new Pages();
  readonly database: LandmarkDatabase;

  constructor(database: LandmarkDatabase) {
    this.database = database;
  }

  /** The records of some pages, in the order of `numbers`, with the deleted ones. */
  async load(numbers: readonly number[]): Promise<StoredRecord[][]> {
    const cached = numbers.map((number) => this.pages.cached(number)!);
    if (cached.every(Boolean)) return cached;
    const loaded = await this.database.read((transaction) => this.pages.load(transaction, numbers));
    return numbers.map((number) => loaded?.get(number) ?? []);
  }

  /** Yields the records of some pages that are not deleted, a page at a time, and pauses for the main thread. */
  async *scan(numbers: readonly number[], signal?: AbortSignal): AsyncGenerator<StoredRecord[]> {
    let deadline = performance.now() + SLICE_MS;
    // The first reads are small, since a query with a limit may need little.
    for (let start = 0, size = 4; start < numbers.length; start += size, size = Math.min(size * 4, PAGES_AT_ONCE)) {
      for (const page of await this.load(numbers.slice(start, start + size))) {
        signal?.throwIfAborted();
        yield page.filter((record) => !isDeleted(record));
        if (performance.now() < deadline) continue;
        await yieldToMain(signal);
        deadline = performance.now() + SLICE_MS;
      }
    }
  }

  /** The records that have this id, from any author. */
  async withId(id: string): Promise<StoredRecord[]> {
    const pages = await this.load(this.pages.find('idHashes', [id]));
    return pages.flatMap((page) => page.filter((record) => record.id === id && !isDeleted(record)));
  }

  async geometries(references: readonly string[]): Promise<GeometryTexts> {
    const read = (transaction: Transaction): Promise<GeometryTexts> => readGeometries(transaction, references);
    return (references.length ? await this.database.read(read) : undefined) ?? new Map();
  }

  async expand(records: readonly StoredRecord[], signal?: AbortSignal): Promise<Landmark[]> {
    const texts = await this.geometries(referencesOf(records));
    const landmarks: Landmark[] = [];
    await forEachYielding(records, (record) => landmarks.push(expand(record, texts)), signal, texts.size ? 1 : 64);
    return landmarks;
  }
}
