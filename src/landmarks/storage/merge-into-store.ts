// Merges another store's records into this one. Backups and the second copy both come back this way.
import { keyOf } from '../key.js';
import { conflictsOf, isSameConflict } from '../merge/conflicts.js';
import { changedFields, giveSpareId } from '../merge/edit-record.js';
import { isSameRecord, mergeRecords } from '../merge/merge-records.js';
import { isDeleted, uidOf, type StoredRecord } from '../merge/record.js';
import type { WriteBatch } from './write-batch.js';

/** How many landmarks a merge added, changed and deleted, and how many have a new conflict. */
export type MergeCounts = Record<'added' | 'updated' | 'deleted' | 'conflicts', number>;

/** Decides what becomes of a record that both sides have. */
export type Combine = (ours: StoredRecord, theirs: StoredRecord) => StoredRecord;

/** A record before and after the merge. */
interface Outcome {
  before?: StoredRecord;
  after: StoredRecord;
}

/** Where unrelated records have one id, the oldest keeps it, whichever device it came from. */
function separateIds(outcomes: Map<string, Outcome>, batch: WriteBatch): void {
  const byKey = new Map<string, Outcome[]>();
  for (const outcome of [...outcomes.values()]) {
    if (isDeleted(outcome.after)) continue;
    const key = keyOf(outcome.after);
    if (byKey.get(key)?.push(outcome)) continue;
    const ours = batch.records.get(outcome.after);
    byKey.set(key, [outcome]);
    if (!ours || outcomes.has(uidOf(ours))) continue;
    const unchanged = { before: ours, after: ours };
    outcomes.set(uidOf(ours), unchanged);
    byKey.get(key)!.push(unchanged);
  }
  for (const rivals of byKey.values()) {
    rivals.sort(({ after: a }, { after: b }) => a.created! - b.created! || (uidOf(a) < uidOf(b) ? -1 : 1));
    for (const rival of rivals.slice(1)) rival.after = giveSpareId(rival.after);
  }
}

function countOutcome(counts: MergeCounts, { before, after }: Outcome): void {
  const live = before && !isDeleted(before) ? before : undefined;
  if (isDeleted(after)) return void (counts.deleted += Number(!!live));
  const known = live ? conflictsOf(live) : [];
  const hasNewConflict = conflictsOf(after).some((conflict) => !known.some((each) => isSameConflict(each, conflict)));
  if (!live) counts.added++;
  else if (hasNewConflict || changedFields(live, after).size) counts.updated++;
  if (hasNewConflict) counts.conflicts++;
}

/** A category that one side deleted stays for as long as a landmark has it. */
async function mergeCategories(
  batch: WriteBatch,
  theirs: StoredRecord | undefined,
  added: StoredRecord[],
  all: StoredRecord[],
): Promise<void> {
  const { head } = batch;
  const namesOf = (records: StoredRecord[]): Set<string> =>
    new Set(records.flatMap((record) => (isDeleted(record) ? [] : record.categories)));
  if (!theirs) return namesOf(all).forEach((name) => batch.categories.add(name));
  head.categoryList = mergeRecords(head.categoryList, theirs);
  const listed = new Set(head.categoryList.categories);
  let others = [...new Set([...head.categories, ...namesOf(all)])].filter((name) => !listed.has(name));
  if (others.length) {
    await batch.loadAll();
    const used = namesOf([...batch.records.live(), ...added]);
    others = others.filter((name) => used.has(name));
  }
  head.categories = [...listed, ...others.sort()];
  batch.categories = new Set(head.categories);
}

/** The records' large geometries must already be in `batch.geometries`. */
export async function mergeIntoStore(
  batch: WriteBatch,
  records: readonly StoredRecord[],
  categoryList?: StoredRecord,
  combine: Combine = mergeRecords,
): Promise<MergeCounts> {
  const uids = records.map(uidOf);
  const ids = records.map(({ id }) => id);
  await batch.load(ids, uids);
  const outcomes = new Map<string, Outcome>();
  records.forEach((theirs, index) => {
    const before = batch.records.withUid(uids[index]!);
    const ours = outcomes.get(uids[index]!)?.after ?? before;
    outcomes.set(uids[index]!, { before, after: ours ? combine(ours, theirs) : theirs });
  });
  // A record that comes back from deletion may have an id that has since been given to another.
  await batch.load([...outcomes.values()].flatMap(({ before, after }) => (before ? after.id : [])));
  separateIds(outcomes, batch);
  const counts = { added: 0, updated: 0, deleted: 0, conflicts: 0 };
  const [added, changed]: [StoredRecord[], StoredRecord[]] = [[], []];
  for (const outcome of outcomes.values()) {
    const { before, after } = outcome;
    if (before && isSameRecord(before, after)) continue;
    countOutcome(counts, outcome);
    if (before) changed.push(batch.replace(before, after));
    else added.push(batch.append(after));
  }
  await mergeCategories(batch, categoryList, added, [...added, ...changed]);
  return counts;
}
