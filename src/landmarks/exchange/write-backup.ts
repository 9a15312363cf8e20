import { yieldToMain } from '../../core/abort.js';
import type { Attachment } from '../../formats/landmark.js';
import { ZipWriter } from '../../formats/zip/write.js';
import { readAttachmentFile } from '../files/attachment-files.js';
import { isDeleted, type StoredRecord } from '../merge/record.js';
import { RecordSource } from '../record-source.js';
import {
  EMPTY_HEAD,
  readHead,
  type Head,
  type LandmarkDatabase,
  type PageRow,
  type Transaction,
} from '../storage/database.js';
import { referencesIn } from '../storage/geometry.js';
import { readRows } from '../storage/pages.js';
import { parseRow } from '../storage/rows.js';
import {
  ATTACHMENTS,
  BACKUP_FORMAT,
  BACKUP_VERSION,
  MANIFEST,
  partName,
  type Manifest,
  type PartKind,
} from './backup-format.js';
import { attachmentsOf, toFeature } from './record-feature.js';

/** Characters of JSON after which another file is begun. */
const PART_LENGTH = 30_000_000;
const LINES_AT_ONCE = 2000;

interface Snapshot {
  head: Head;
  rows: PageRow[];
  count: number;
  damaged: { text: string }[];
}

/** Pages stay serialised until they are written, which takes the least memory. */
async function takeSnapshot(transaction: Transaction): Promise<Snapshot> {
  const head = await readHead(transaction);
  const numbers = [...Array(head.pageCount).keys()];
  const snapshot: Snapshot = { head, rows: [], count: 0, damaged: await transaction.objectStore('damaged').getAll() };
  await readRows(transaction, 'pages', numbers, (row) => (snapshot.rows[row.number] = row));
  await readRows(transaction, 'directory', numbers, (row) => (snapshot.count += row.idHashes.length));
  return snapshot;
}

/** So that a person who unzips the backup can open the file. */
function extensionOf({ name, type }: Attachment): string {
  const [, extension] = /\.([a-z\d]{1,5})$/i.exec(name) ?? /^image\/([a-z]{3,4})$/.exec(type) ?? [];
  return extension ? `.${extension.toLowerCase()}` : '';
}

async function* encode(lines: string[], signal: AbortSignal): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < lines.length; start += LINES_AT_ONCE) {
    yield new TextEncoder().encode(lines.slice(start, start + LINES_AT_ONCE).join(''));
    await yieldToMain(signal);
  }
}

export async function writeBackup(
  database: LandmarkDatabase,
  onProgress: (fraction: number) => void,
  signal: AbortSignal,
): Promise<{ file: Blob; revision: number }> {
  const empty: Snapshot = { head: EMPTY_HEAD, rows: [], count: 0, damaged: [] };
  const { head, rows, count, damaged } = (await database.read(takeSnapshot)) ?? empty;
  const source = new RecordSource(database);
  const zip = new ZipWriter();
  const addText = (path: string, lines: string[]): Promise<void> => zip.addCompressed(path, encode(lines, signal));
  const manifest: Manifest = {
    format: BACKUP_FORMAT,
    version: BACKUP_VERSION,
    time: new Date().toISOString(),
    count,
    categories: head.categories,
    categoryList: toFeature(head.categoryList, new Map()),
  };
  await addText(MANIFEST, [JSON.stringify(manifest, null, 2)]);

  const parts = {
    landmarks: { number: 0, length: 0, lines: [] as string[] },
    deleted: { number: 0, length: 0, lines: [] as string[] },
  };
  const endPart = async (kind: PartKind): Promise<void> => {
    const { number, lines } = parts[kind];
    await addText(partName(kind, number + 1), ['{"type":"FeatureCollection","features":[', ...lines, '\n]}\n']);
    parts[kind] = { number: number + 1, length: 0, lines: [] };
  };
  const attachments = new Map<string, Attachment>();
  for (const row of rows) {
    const records = parseRow<StoredRecord[]>(row);
    const texts = await source.geometries(referencesIn(row.json));
    for (const record of records) {
      const kind = isDeleted(record) ? 'deleted' : 'landmarks';
      if (parts[kind].length > PART_LENGTH) await endPart(kind);
      const part = parts[kind];
      part.lines.push(`${part.length ? ',' : ''}\n${JSON.stringify(toFeature(record, texts))}`);
      part.length += part.lines.at(-1)!.length;
      for (const attachment of attachmentsOf(record)) attachments.set(attachment.id, attachment);
    }
    signal.throwIfAborted();
    onProgress((0.4 * (row.number + 1)) / rows.length);
  }
  await endPart('landmarks');
  await endPart('deleted');

  for (const [index, attachment] of [...attachments.values()].entries()) {
    const content = await readAttachmentFile(database, attachment.id);
    if (content) await zip.addBlob(ATTACHMENTS + attachment.id + extensionOf(attachment), content, signal);
    onProgress(0.5 + (0.49 * (index + 1)) / attachments.size);
  }
  for (const [index, { text }] of damaged.entries()) await addText(`damaged/${index + 1}.txt`, [text]);
  return { file: zip.finish('application/zip'), revision: head.revision };
}
