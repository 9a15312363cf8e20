// Decides whether a server's reply may take the place of a kept file.
import { CairnError } from '../../core/errors.js';
import { fileNameOf } from '../../core/fetch.js';
import { msg, type KeyedMessage } from '../../core/message.js';
import { isCutOff } from './cut-off.js';
import { sampleFile, type FileSample } from './file-kind.js';
import { hasPasswordField } from './page-outline.js';

export type FileProblem = 'empty' | 'web-page' | 'cut-off' | 'other-kind';

/** An address may go from one map format to another. Any other root element must be the same as the copy's. */
const MAP_ROOTS = /^(kml|Document|Folder|Placemark|gpx|lmx)$/;
/** GeoJSON, a style and TileJSON each have one of these fields. */
const MAP_FIELDS = /"(features|geometry|geometries|coordinates|layers|tiles)"\s*:/;

const firstLine = ({ head }: FileSample): string => head.split(/\r?\n/, 1)[0]!;

const isJson = ({ head }: FileSample): boolean => /^[{[]/.test(head);

function isMap({ root, head }: FileSample): boolean {
  return root ? MAP_ROOTS.test(root) : head.startsWith('PK\x03') || (head.startsWith('{') && MAP_FIELDS.test(head));
}

/** Whether text has a number beside a delimiter, as a row of positions has and a sentence seldom does. */
const hasRows = ({ head }: FileSample): boolean => /\d"?[,;\t|]\s?"?-?\d|[,;\t|]"?-?\d|\d[,;\t|]\S/.test(head);

function isSameKind(reply: FileSample, copy: FileSample): boolean {
  // A table may have lost all of its rows.
  const isTable = copy.kind === 'data' && !isJson(copy) && !isMap(copy) && !copy.root;
  if (isTable && firstLine(reply) === firstLine(copy)) return true;
  // A log or a table may have binary frames or padding in one version and not in the next.
  if (reply.kind === 'binary' && copy.kind === 'data') return isTable;
  if (reply.kind === 'data' && copy.kind === 'binary')
    return isMap(reply) || (hasRows(reply) && !isJson(reply) && !reply.root);
  if (reply.kind !== copy.kind) return false;
  if (reply.kind === 'web-page') return !hasPasswordField(reply.head) || hasPasswordField(copy.head);
  if (reply.kind !== 'data' || isMap(reply)) return true;
  if (reply.root) return reply.root === copy.root;
  // An error is short, and the fields that mark a long file may be beyond the sample.
  if (!reply.isWhole) return true;
  if (isJson(reply)) return isJson(copy) && !isMap(copy);
  return hasRows(reply) || !(hasRows(copy) || isJson(copy) || isMap(copy) || copy.root);
}

/** Whether the reply is the start of the copy and stops within a line, which shows a loss in any format. */
async function isStartOf(reply: Blob, copy: Blob): Promise<boolean> {
  if (reply.size >= copy.size) return false;
  const start = new Uint8Array(await reply.arrayBuffer());
  const whole = new Uint8Array(await copy.slice(0, reply.size + 1).arrayBuffer());
  const isAtLineEnd = whole.subarray(-2).some((byte) => byte === 0x0a || byte === 0x0d);
  return !isAtLineEnd && start.every((byte, at) => byte === whole[at]);
}

/**
 * Finds what makes a reply unfit to replace a copy, if anything. A fault that the copy has too is none, so a copy that
 * is itself an error page never blocks the real file.
 */
export async function findFileProblem(reply: Blob, copy: Blob): Promise<FileProblem | undefined> {
  const [now, before] = await Promise.all([sampleFile(reply), sampleFile(copy)]);
  if (before.kind === 'empty') return now.kind === 'web-page' ? now.kind : undefined;
  if (now.kind === 'empty') return 'empty';
  if (now.kind === 'web-page' && before.kind !== 'web-page') return 'web-page';
  // The copy may be what a failing server sent before there was anything to compare it with.
  if (before.kind === 'message') return undefined;
  if (before.kind === 'web-page' && !['web-page', 'message'].includes(now.kind)) return undefined;
  if (/error|exception/i.test(before.root ?? '')) return undefined;
  if ((await isCutOff(reply, now)) && !(await isCutOff(copy, before))) return 'cut-off';
  if (!isSameKind(now, before)) return now.kind === 'web-page' ? 'web-page' : 'other-kind';
  // A shorter page, or a script without its last statement, may well be an edit.
  const mayBeEdit = now.kind === 'web-page' ? />$/ : /[;}]$/;
  const isEdit = mayBeEdit.test(await reply.slice(-1).text());
  return !isEdit && (await isStartOf(reply, copy)) ? 'cut-off' : undefined;
}

export function fileProblemError(url: string, problem: FileProblem): CairnError {
  const file = fileNameOf(url);
  const messages: Record<FileProblem, KeyedMessage> = {
    'web-page': msg('Could not load {file}: the server sent a web page in its place.', { file }),
    empty: msg('Could not load {file}: the server sent an empty file in its place.', { file }),
    'cut-off': msg('Could not load {file}: the server sent only part of it.', { file }),
    'other-kind': msg('Could not load {file}: the server sent a message or another kind of file in its place.', {
      file,
    }),
  };
  return new CairnError('bad-reply', messages[problem]);
}
