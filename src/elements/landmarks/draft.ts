// The changes that a person has made to a landmark in the editor, as plain JSON.
import { locale, t } from '../../core/text.js';
import { ADDRESS_FIELDS, type Attachment, type JsonValue, type Landmark } from '../../formats/landmark.js';
import { formatCoordinates, parseCoordinates } from '../../geo/coordinate-text.js';
import type { Point } from '../../geo/point.js';
import { isSameValue, readNumber } from './property-text.js';

export type Field = 'name' | 'position' | 'description' | 'alt' | 'radius' | 'links' | 'newCategory' | AddressField;
export type AddressField = (typeof ADDRESS_FIELDS)[number];

export interface PropertyEdit {
  name: string;
  /** Absent if the property is removed. Text that could not be read as the field's type is kept as it is. */
  value?: JsonValue;
  /** What was typed. */
  text?: string;
  /** Whether it was entered in a schema's field. It is not saved while a condition hides that field. */
  isAnswer?: boolean;
}

/** A property that the person is adding, and may still rename. */
export interface NewProperty {
  name: string;
  type: 'string' | 'number' | 'boolean';
  text: string;
}

export type Measurement = Pick<Landmark, 'lat' | 'lon' | 'alt' | 'accuracy' | 'altAccuracy' | 'time'>;

export interface Draft {
  version: 2;
  /** The stored landmark that the changes are relative to. */
  base: Landmark;
  /** Whether the landmark has yet to be stored. */
  isNew: boolean;
  /** Set if it was stored just before the editor opened: at the person's position, or from the map. */
  origin?: 'here' | 'map';
  /** When editing began. */
  began: number;
  /** Only the fields that have been typed in. */
  typed: Partial<Record<Field, string>>;
  categories: string[];
  properties: PropertyEdit[];
  newProperties: NewProperty[];
  attachments: Attachment[];
  /** An average of fixes, which replaces the position. */
  measured?: Measurement;
  /** Set in a stored draft whose `base` has been stored without its geometry. */
  hasShape?: boolean;
  /** Whether altitude and radius are typed in feet. It is fixed when editing begins, so that no number changes its meaning. */
  feet?: boolean;
}

const METRES_PER_FOOT = 0.3048;

export function draftOf(base: Landmark, isNew: boolean, origin?: Draft['origin']): Draft {
  return {
    version: 2,
    base,
    isNew,
    origin,
    began: Date.now(),
    typed: {},
    categories: [...base.categories],
    properties: [],
    newProperties: [],
    attachments: [...(base.attachments ?? [])],
    feet: locale.units?.feet,
  };
}

/** Property names are people's text, so `constructor` must not find the prototype's. */
export function propertyOf({ properties = {} }: Landmark, name: string): JsonValue | undefined {
  return Object.hasOwn(properties, name) ? properties[name] : undefined;
}

export function editProperty(draft: Draft, edit: PropertyEdit): void {
  draft.properties = [...draft.properties.filter(({ name }) => name !== edit.name), edit];
}

/** The text of a field until it is typed in. */
export function baseText({ base: stored, measured, feet }: Draft, field: Field): string {
  const base = { ...stored, ...measured };
  if (field === 'position') return base.lat === undefined ? '' : formatCoordinates(base as Point);
  if (field === 'links') return base.links?.map(({ url }) => url).join('\n') ?? '';
  if (field === 'newCategory') return '';
  const length = (field === 'alt' || field === 'radius') && base[field];
  if (feet && length) return String(Math.round((length / METRES_PER_FOOT) * 10) / 10);
  const isOwn = field === 'name' || field === 'description' || field === 'alt' || field === 'radius';
  return String((isOwn ? base[field] : base.address?.[field]) ?? '');
}

export function textOf(draft: Draft, field: Field): string {
  return draft.typed[field] ?? baseText(draft, field);
}

const isChanged = (draft: Draft, field: Field): boolean => textOf(draft, field) !== baseText(draft, field);

const isEdited = ({ base }: Draft, { name, value }: PropertyEdit): boolean =>
  !isSameValue(value, propertyOf(base, name));

const hasOtherAttachments = ({ attachments, base }: Draft): boolean =>
  !isSameValue(attachments, base.attachments ?? []);

export function isDirty(draft: Draft): boolean {
  return (
    !isSameValue(draft.categories, draft.base.categories) ||
    Object.keys(draft.typed).some((field) => isChanged(draft, field as Field)) ||
    draft.properties.some((edit) => isEdited(draft, edit)) ||
    draft.newProperties.some(({ name, text }) => name || text) ||
    hasOtherAttachments(draft) ||
    !!draft.measured
  );
}

/** The list `now`, with what was added and removed on the way from `before` to `wanted`. */
function mergeList<T>(before: readonly T[], wanted: readonly T[], now: readonly T[], idOf: (item: T) => string): T[] {
  const has = (list: readonly T[], item: T): boolean => list.some((each) => idOf(each) === idOf(item));
  const kept = now.filter((item) => has(wanted, item) || !has(before, item));
  return [...kept, ...wanted.filter((item) => !has(before, item) && !has(kept, item))];
}

const mergeAttachments = ({ base, attachments }: Draft, stored: Landmark): Attachment[] =>
  mergeList(base.attachments ?? [], attachments, stored.attachments ?? [], ({ id }) => id);

/**
 * Brings a draft up to date with a landmark that was changed elsewhere, keeping what the person has changed. Returns
 * the fields, and properties as `properties.<name>`, that both sides have changed in different ways.
 */
export function rebase(draft: Draft, stored: Landmark): string[] {
  const after = { ...draft, base: stored };
  const contested: string[] = [];
  for (const field of Object.keys(draft.typed) as Field[]) {
    if (!isChanged(draft, field) || (field === 'position' && stored.geometry)) delete draft.typed[field];
    else if (baseText(after, field) !== baseText(draft, field) && isChanged(after, field)) contested.push(field);
  }
  const isOvertaken = ({ name }: PropertyEdit): boolean => isEdited(draft, { name, value: propertyOf(stored, name) });
  draft.properties = draft.properties.filter((edit) => isEdited(draft, edit) || !isOvertaken(edit));
  for (const edit of draft.properties) {
    if (isOvertaken(edit) && isEdited(after, edit)) contested.push(`properties.${edit.name}`);
  }
  draft.categories = mergeList(draft.base.categories, draft.categories, stored.categories, String);
  draft.attachments = mergeAttachments(draft, stored);
  draft.base = stored;
  return contested;
}

/**
 * Only what the person changed, so that saving neither rounds a position nor undoes a change made elsewhere in the
 * meantime. `stored` is the landmark as it is now, and `edits` are the changes to its properties.
 */
export function changesOf(
  draft: Draft,
  stored: Landmark,
  edits = draft.properties,
): { changes: Partial<Landmark>; errors: Partial<Record<Field, string>> } {
  const changes: Partial<Landmark> = { ...draft.measured };
  const errors: Partial<Record<Field, string>> = {};
  const typed = (field: Field): string | undefined =>
    isChanged(draft, field) ? textOf(draft, field).trim() : undefined;
  const [name, description, position, links] = (['name', 'description', 'position', 'links'] as const).map(typed);
  if (name !== undefined) changes.name = name;
  if (description !== undefined) changes.description = description || undefined;
  if (position !== undefined) {
    const point = parseCoordinates(position);
    if (position && !point)
      errors.position = t('Type latitude, then longitude: 51.128, 71.43 or 51°07′41″N 71°25′48″E.');
    Object.assign(changes, { lat: undefined, lon: undefined, accuracy: undefined, time: undefined }, point);
  }
  for (const field of ['alt', 'radius'] as const) {
    const text = typed(field);
    if (text === undefined) continue;
    const number = readNumber(text) ?? NaN;
    const inMetres = draft.feet ? Number((number * METRES_PER_FOOT).toFixed(3)) : number;
    const metres = (changes[field] = text ? inMetres : undefined);
    if (text && (Number.isNaN(number) || (field === 'radius' && metres! < 0)))
      errors[field] = draft.feet ? t('Type feet, such as 1200 or 2.5.') : t('Type metres, such as 1200 or 2.5.');
  }
  if (links !== undefined) {
    const urls = links.split(/\s*\n\s*/).filter(Boolean);
    changes.links = links ? urls.map((url) => stored.links?.find((link) => link.url === url) ?? { url }) : undefined;
  }
  const addressed = ADDRESS_FIELDS.filter((field) => isChanged(draft, field)).map((field) => [field, typed(field)]);
  if (addressed.length) {
    const parts = Object.entries({ ...stored.address, ...Object.fromEntries(addressed) }).filter(([, text]) => text);
    changes.address = parts.length ? Object.fromEntries(parts) : undefined;
  }
  const wanted = [...draft.categories, typed('newCategory') ?? ''].filter(Boolean);
  changes.categories = mergeList(draft.base.categories, wanted, stored.categories, String);
  const edited = edits.filter((edit) => isEdited(draft, edit));
  if (edited.length) {
    const properties = new Map(Object.entries(stored.properties ?? {}));
    for (const { name, value } of edited) {
      if (value === undefined) properties.delete(name);
      else properties.set(name, value);
    }
    changes.properties = properties.size ? Object.fromEntries(properties) : undefined;
  }
  if (hasOtherAttachments(draft)) changes.attachments = mergeAttachments(draft, stored);
  return { changes, errors };
}
