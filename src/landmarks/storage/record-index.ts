import { keyOf, type LandmarkKey } from '../key.js';
import { isDeleted, uidOf, type StoredRecord } from '../merge/record.js';

interface Slot {
  page: number;
  record?: StoredRecord;
}

const recordsIn = (slots: Slot[]): StoredRecord[] => slots.map(({ record }) => record!).filter(Boolean);

/** The records that a `WriteBatch` has loaded, by id and by identity. Changing them leaves the cached pages alone. */
export class RecordIndex {
  readonly changedPages = new Set<number>();
  readonly #pages = new Map<number, Slot[]>();
  readonly #byUid = new Map<string, Slot>();
  readonly #byId = new Map<string, Slot[]>();

  get isEmpty(): boolean {
    return !this.#pages.size;
  }

  hasPage(page: number): boolean {
    return this.#pages.has(page);
  }

  addPage(page: number, records: readonly StoredRecord[]): void {
    const slots = records.map((record) => ({ page, record }));
    this.#pages.set(page, slots);
    for (const slot of slots) {
      this.#byUid.set(uidOf(slot.record), slot);
      this.#listUnder(slot.record.id, slot);
    }
  }

  page(page: number): StoredRecord[] {
    return recordsIn(this.#pages.get(page)!);
  }

  /** Those that are not deleted. */
  live(): StoredRecord[] {
    return [...this.#pages.keys()].flatMap((page) => this.page(page)).filter((record) => !isDeleted(record));
  }

  /** It may be deleted. */
  withUid(uid: string): StoredRecord | undefined {
    return this.#byUid.get(uid)?.record;
  }

  /** From any author, and deleted ones too. */
  withId(id: string): StoredRecord[] {
    return recordsIn(this.#byId.get(id) ?? []).filter((record) => record.id === id);
  }

  /** It is not deleted. */
  get(key: LandmarkKey): StoredRecord | undefined {
    return this.withId(key.id).find((record) => !isDeleted(record) && keyOf(record) === keyOf(key));
  }

  replace(record: StoredRecord, next: StoredRecord | undefined): void {
    const slot = this.#byId.get(record.id)!.find((each) => each.record === record)!;
    slot.record = next;
    this.changedPages.add(slot.page);
    if (next) this.#listUnder(next.id, slot);
  }

  #listUnder(id: string, slot: Slot): void {
    const slots = this.#byId.get(id);
    if (!slots) this.#byId.set(id, [slot]);
    else if (!slots.includes(slot)) slots.push(slot);
  }
}
