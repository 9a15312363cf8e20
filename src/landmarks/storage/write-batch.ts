import type { Warning } from '../../core/errors.js';
import type { Landmark } from '../../formats/landmark.js';
import { keyOf, newId } from '../key.js';
import { changedFields, deleteRecord, editRecord } from '../merge/edit-record.js';
import type { Content } from '../merge/fields.js';
import { isSameValue } from '../merge/hash.js';
import { defaultUid, isDeleted, newRecord, uidOf, withoutBookkeeping, type StoredRecord } from '../merge/record.js';
import type { Stamp } from '../merge/versions.js';
import type { Head, Transaction } from './database.js';
import { expand, readGeometries, referencesOf } from './expand.js';
import { withStoredGeometry, type GeometryTexts } from './geometry.js';
import { putHistory, readHistory, type HistoryReason, type PastRecords } from './history.js';
import type { Pages } from './pages.js';
import { RecordIndex } from './record-index.js';
import { inBackground, putPage, toJsonRow, type WrittenPage } from './rows.js';
import { withWarning } from './storage-errors.js';

/** Records are stored in blocks, called pages, so that an import is few requests and an edit rewrites little. */
const PAGE_SIZE = 200;
/** No record is added to a page that has this many characters of JSON. */
const PAGE_LENGTH = 100_000;
const PAGES_IN_FLIGHT = 8;

/** Collects the changes of one transaction. Records must be loaded before they are looked up or changed. */
export class WriteBatch {
  /** What will be stored. Its revision is the one after the store's. */
  readonly head: Head;
  readonly stamp: Stamp;
  /** The loaded records, as they are with the changes so far. Added records are not in it. */
  readonly records = new RecordIndex();
  categories: Set<string>;
  /** Whether the changes make the last backup out of date. */
  isEdit = true;
  readonly geometries: GeometryTexts = new Map();
  readonly history: PastRecords[] = [];
  readonly #pages: Pages;
  readonly #transaction: Transaction<'readwrite'>;
  readonly #added: StoredRecord[] = [];

  /** `pages` must have been updated in this transaction. */
  constructor(pages: Pages, transaction: Transaction<'readwrite'>, time = Date.now()) {
    this.#pages = pages;
    this.#transaction = transaction;
    this.head = { ...pages.head, epoch: pages.head.epoch || newId(), revision: pages.head.revision + 1 };
    this.stamp = { device: this.head.epoch.slice(-10), time };
    this.categories = new Set(pages.head.categories);
  }

  get isStoreEmpty(): boolean {
    return !this.#pages.directory.length;
  }

  /** Loads the records that have these ids or identities. */
  load(ids: readonly string[], uids: readonly string[] = []): Promise<void> {
    return this.loadPages([...this.#pages.find('idHashes', ids), ...this.#pages.find('uidHashes', uids)]);
  }

  /** Loads whatever adding these landmarks could clash with or bring back. */
  async loadLike(landmarks: readonly Landmark[]): Promise<void> {
    if (this.isStoreEmpty) return;
    const ids = landmarks.map(({ id }) => id);
    const uids = landmarks.map((landmark) => landmark.uid ?? defaultUid(landmark));
    await this.load(ids, uids);
  }

  loadAll(): Promise<void> {
    return this.loadPages(this.#pages.numbers);
  }

  /** The history as it was before this write. */
  readHistory(): AsyncGenerator<PastRecords> {
    return readHistory(this.#transaction, this.stamp.time);
  }

  async expand(records: readonly StoredRecord[]): Promise<Landmark[]> {
    const references = referencesOf(records).filter((ref) => !this.geometries.has(ref));
    const texts = await readGeometries(this.#transaction, references);
    for (const [ref, json] of this.geometries) texts.set(ref, json);
    return records.map((record) => expand(record, texts));
  }

  /** A landmark's stored form, which may be the same object. */
  contentOf(landmark: Content & Pick<Landmark, 'uid' | 'conflicts'>): Content {
    if (!landmark.uid && !landmark.conflicts) return withStoredGeometry(landmark, this.geometries);
    const { uid: _uid, conflicts: _conflicts, ...content } = landmark;
    return withStoredGeometry(content, this.geometries);
  }

  /** Adds a landmark whose key is free. If it is one that was deleted, that record comes back, last in the order. */
  add(landmark: Landmark): StoredRecord {
    const content = this.contentOf(landmark);
    const { records } = this;
    const twin = records.isEmpty ? undefined : records.withUid(landmark.uid ?? defaultUid(content));
    const deleted = records.withId(content.id).find((each) => isDeleted(each) && isSameOrigin(each, content));
    const former = (landmark.uid ? undefined : deleted) ?? (twin && isDeleted(twin) ? twin : undefined);
    for (const name of content.categories) this.categories.add(name);
    if (!former) return this.append(newRecord(content, twin ? newId() : landmark.uid));
    if (!former.cairn?.purged && changedFields(former, content).size) this.#remember(former, 'overwritten');
    records.replace(former, undefined);
    return this.append(editRecord(former, content, this.stamp));
  }

  /** Adds a record as it is. */
  append(record: StoredRecord): StoredRecord {
    record.revision = this.head.revision;
    this.#added.push(record);
    return record;
  }

  edit(record: StoredRecord, landmark: Content): StoredRecord {
    const content = this.contentOf(landmark);
    for (const name of content.categories) this.categories.add(name);
    if (!isDeleted(record) && isSameValue(withoutBookkeeping(record), content)) return record;
    return this.replace(record, editRecord(record, content, this.stamp));
  }

  delete(record: StoredRecord): void {
    this.replace(record, deleteRecord(record, this.stamp));
  }

  /** Puts another state in a record's place, and what is lost by that in the history. */
  replace(record: StoredRecord, next: StoredRecord, keepsHistory = true): StoredRecord {
    if (keepsHistory && !isDeleted(record)) {
      if (isDeleted(next)) this.#remember(record, 'deleted');
      else if (changedFields(record, next).size) this.#remember(record, 'overwritten');
    }
    const stored = { ...next, revision: this.head.revision };
    this.records.replace(record, stored);
    return stored;
  }

  /** Moves every landmark of a category to another or, without `to`, only out of it. */
  async replaceCategory(from: string, to?: string): Promise<void> {
    const replace = (names: Iterable<string>): Set<string> =>
      new Set([...names].flatMap((name) => (name === from ? (to ?? []) : name)));
    this.categories = replace(this.categories);
    await this.loadAll();
    for (const record of this.records.live()) {
      if (!record.categories.includes(from)) continue;
      const categories = [...replace(record.categories)];
      const content = { ...withoutBookkeeping(record), categories, updated: this.stamp.time };
      this.replace(record, editRecord(record, content, this.stamp, true), to === undefined);
    }
  }

  warn(warning: Warning): void {
    this.head.warnings = withWarning(this.head.warnings, warning);
  }

  /** Stores everything. `onPage` gets each page with the share that is done, and may throw to cancel. */
  async write(onPage?: (page: WrittenPage, fraction: number) => void): Promise<void> {
    const { head, records } = this;
    const transaction = this.#transaction;
    const last = head.pageCount - 1;
    const { length = Infinity, idHashes = [] } = this.#pages.directory[last] ?? {};
    const hasRoom = this.#added.length > 0 && length < PAGE_LENGTH && idHashes.length < PAGE_SIZE;
    if (hasRoom) await this.loadPages([last]);
    const total = records.changedPages.size + this.#added.length / PAGE_SIZE;
    let count = 0;
    const put = async (number: number, page: StoredRecord[], json?: string): Promise<void> => {
      const written = putPage(transaction, number, head.revision, page, json);
      head.pageCount = Math.max(head.pageCount, number + 1);
      onPage?.(written, Math.min(1, ++count / total));
      if (count % PAGES_IN_FLIGHT === 0) await transaction.objectStore('meta').getKey('head');
    };
    for (const number of records.changedPages) if (!hasRoom || number !== last) await put(number, records.page(number));
    let number = hasRoom ? last : last + 1;
    for (const [page, json] of paginate(hasRoom ? records.page(last) : [], this.#added))
      await put(number++, page, json);

    const geometries = transaction.objectStore('geometries');
    for (const [ref, json] of this.geometries) {
      if ((await geometries.get(ref))?.json !== json)
        inBackground(geometries.put({ ref, ...toJsonRow(json, head.revision) }));
    }
    putHistory(transaction, head.revision, this.history);
    const categories = [...this.categories];
    if (!isSameValue(categories, head.categories)) {
      const content = { ...withoutBookkeeping(head.categoryList), categories };
      Object.assign(head, { categories, categoryList: editRecord(head.categoryList, content, this.stamp, true) });
    }
    const isChanged = count > 0 || !isSameValue(categories, this.#pages.head.categories);
    if (isChanged && this.isEdit) head.edited = head.revision;
    await transaction.objectStore('meta').put(head, 'head');
  }

  async loadPages(numbers: number[]): Promise<void> {
    const wanted = numbers.filter((number) => !this.records.hasPage(number));
    for (const [number, page] of await this.#pages.load(this.#transaction, wanted)) this.records.addPage(number, page);
  }

  #remember(record: StoredRecord, reason: HistoryReason): void {
    const { time } = this.stamp;
    let group = this.history.findLast((each) => each.reason === reason && each.time === time);
    if (!group) this.history.push((group = { records: [], reason, time }));
    group.records.push(newRecord(withoutBookkeeping(record), uidOf(record)));
  }
}

/** Whether two landmarks began as one, which they show by their key and their time of creation. */
export function isSameOrigin(a: Content, b: Content): boolean {
  return keyOf(a) === keyOf(b) && a.created === b.created;
}

/** Fills up a page and then new ones. Each comes with its JSON. */
function* paginate(first: StoredRecord[], added: StoredRecord[]): Generator<[StoredRecord[], string]> {
  let page = first;
  let json = JSON.stringify(page).slice(0, -1);
  for (const [index, record] of added.entries()) {
    json += (page.push(record) > 1 ? ',' : '') + JSON.stringify(record);
    if (page.length < PAGE_SIZE && json.length < PAGE_LENGTH && index < added.length - 1) continue;
    yield [page, `${json}]`];
    [page, json] = [[], '['];
  }
}
