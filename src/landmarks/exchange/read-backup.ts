import { CairnError, toCairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { readFromArchive } from '../../formats/archive.js';
import type { Archive, FileInput, ReadOptions } from '../../formats/document.js';
import { listZip } from '../../formats/input/zip.js';
import type { Attachment } from '../../formats/landmark.js';
import { Report } from '../../formats/report.js';
import { isRecord, tryParseJson } from '../../formats/values.js';
import type { StoredRecord } from '../merge/record.js';
import type { GeometryTexts } from '../storage/geometry.js';
import { ATTACHMENTS, BACKUP_FORMAT, BACKUP_VERSION, MANIFEST, partName, type Manifest } from './backup-format.js';
import type { ImportedFiles } from './imported-files.js';
import { attachmentsOf, fromFeature } from './record-feature.js';

export interface Backup {
  time: number;
  records: StoredRecord[];
  categoryList: StoredRecord;
  geometries: GeometryTexts;
}

/** Resolves to `undefined` if the input is not a backup. One that was unzipped and zipped again may be in a folder. */
export async function openBackup(input: FileInput, name?: string): Promise<Archive | undefined> {
  if (typeof input === 'string') return undefined;
  const zip = input instanceof Blob ? input : new Blob([input as BlobPart]);
  if ((await zip.slice(0, 4).text()) !== 'PK\x03\x04') return undefined;
  const report = new Report(name ?? msg('The file'));
  const { entries, complete } = await listZip(zip, report);
  const path = [...entries.keys()].find((each) => each.split('/').at(-1) === MANIFEST);
  if (path && !complete)
    throw report.error('truncated', '{name} is a backup that is cut off. Copy or download it again.');
  return path ? { zip, entries, path } : undefined;
}

/** Reads and checks every record, and stores the attachments. */
export async function readBackup(archive: Archive, files: ImportedFiles, options: ReadOptions): Promise<Backup> {
  const { signal, onProgress } = options;
  const report = new Report(options.name ?? msg('The file'));
  const folder = archive.path.slice(0, -MANIFEST.length);
  const damaged = (why: unknown, part: string): Error =>
    report.error('damaged-backup', '{name} is a damaged backup, so nothing was imported. In {part}: {why}', {
      part,
      why: toCairnError(why),
    });
  const readJson = async (part: string): Promise<Record<string, unknown>> => {
    const file = await readFromArchive(archive, folder + part, { signal }).catch((thrown) =>
      Promise.reject(damaged(thrown, part)),
    );
    const value = tryParseJson(await file.text());
    if (isRecord(value)) return value;
    throw damaged(new CairnError('damaged-backup', 'It is not valid JSON.'), part);
  };

  const manifest = (await readJson(MANIFEST)) as unknown as Manifest;
  if (manifest.format !== BACKUP_FORMAT || manifest.version !== BACKUP_VERSION) {
    throw report.error(
      'newer-version',
      '{name} is a backup made by a newer version of this page. Reload to get that version.',
    );
  }
  const geometries: GeometryTexts = new Map();
  const toRecord = (feature: unknown, part: string): StoredRecord => {
    try {
      return fromFeature(feature, geometries);
    } catch (thrown) {
      throw damaged(thrown, part);
    }
  };
  const records: StoredRecord[] = [];
  for (const kind of ['landmarks', 'deleted'] as const) {
    for (let number = 1; number === 1 || archive.entries.has(folder + partName(kind, number)); number++) {
      const part = partName(kind, number);
      const { features } = await readJson(part);
      for (const feature of Array.isArray(features) ? features : []) records.push(toRecord(feature, part));
      onProgress?.(0.5 * Math.min(1, records.length / manifest.count || 0));
    }
  }
  if (records.length < manifest.count) {
    const why = msg('It lists {count} landmarks, but only {found} are there.', {
      count: manifest.count,
      found: records.length,
    });
    throw damaged(new CairnError('damaged-backup', why), MANIFEST);
  }
  const categoryList = toRecord(manifest.categoryList, MANIFEST);

  const paths = new Map<string, string>();
  for (const path of archive.entries.keys()) {
    if (path.startsWith(folder + ATTACHMENTS)) paths.set(path.split('/').at(-1)!.split('.')[0]!, path);
  }
  const attachments = new Map<string, Attachment>(records.flatMap(attachmentsOf).map((each) => [each.id, each]));
  for (const [index, attachment] of [...attachments.values()].entries()) {
    const path = paths.get(attachment.id);
    await files.keepFromBackup(attachment, path ? () => readFromArchive(archive, path, { signal }) : undefined);
    onProgress?.(0.5 + (0.5 * (index + 1)) / attachments.size);
  }
  return { time: Date.parse(manifest.time) || 0, records, categoryList, geometries };
}
