// The entry of the code of forms, which is loaded on demand.
import { CairnError, messageOf } from '../../../core/errors.js';
import { fetchFile, fileNameOf } from '../../../core/fetch.js';
import { msg, type KeyedMessage } from '../../../core/message.js';
import type { Landmark } from '../../../formats/landmark.js';
import { propertyOf } from '../draft.js';
import type { Editing } from '../editing.js';
import { activeForm } from './active-form.js';
import { readSchema } from './read-schema.js';
import { SchemaForm } from './schema-form.js';

export interface LoadedSchema {
  /** Names what was left out of the form. */
  error?: CairnError;
  formFor(editing: Editing): SchemaForm;
  /** Whether a new landmark has fields that must be filled in, or that have a value to start with. */
  asksAbout(landmark: Landmark): boolean;
}

/** The message lists this many problems. `details.problems` has all of them. */
const LISTED_PROBLEMS = 3;

async function fetchJson(url: string, signal: AbortSignal): Promise<unknown> {
  const bytes = new Uint8Array(await (await fetchFile(url, { signal })).arrayBuffer());
  // Windows PowerShell and Notepad save UTF-16 with a byte order mark.
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch (cause) {
    const values = { file: fileNameOf(url), detail: messageOf(cause) };
    throw new CairnError('invalid-schema', msg('The schema {file} is not JSON in UTF-8: {detail}', values), { cause });
  }
}

function listed([first, ...rest]: KeyedMessage[]): KeyedMessage {
  return rest.length ? msg('{what} {why}', { what: first!, why: listed(rest) }) : first!;
}

export async function loadSchema(source: string | object, signal: AbortSignal): Promise<LoadedSchema> {
  const { schema, problems } = readSchema(typeof source === 'string' ? await fetchJson(source, signal) : source);
  const more = problems.length - LISTED_PROBLEMS;
  const shown = [
    ...problems.slice(0, LISTED_PROBLEMS),
    ...(more > 0 ? [msg('Further problems: {number}.', { number: more })] : []),
  ];
  const details = { problems: problems.map(({ field, message }) => ({ field, message })) };
  return {
    error: problems.length
      ? new CairnError(
          'invalid-schema',
          msg('Part of the form’s schema cannot be used. {why}', { why: listed(shown) }),
          { details },
        )
      : undefined,
    formFor: (editing) => new SchemaForm(schema, editing),
    asksAbout: (landmark) =>
      activeForm(schema, landmark.categories, ({ name }) => propertyOf(landmark, name)).fields.some(
        ({ isRequired, rules }) => isRequired || rules.sameAsLast || rules.default !== undefined,
      ),
  };
}
