// A landmark as the text of the editor's fields. Unsaved text is kept in localStorage, so that it survives a reload.
import { locale, t } from '../../core/text.js';
import { ADDRESS_FIELDS, type Landmark } from '../../formats/landmark.js';
import { formatCoordinates, parseCoordinates } from '../../geo/coordinate-text.js';
import type { Point } from '../../geo/point.js';

export type Field = 'name' | 'position' | 'description' | 'alt' | 'radius' | 'links' | 'newCategory' | AddressField;
export type AddressField = (typeof ADDRESS_FIELDS)[number];

export interface Draft {
  version: 1;
  /** The landmark as it was when editing began. */
  base: Landmark;
  isNew: boolean;
  /** Only the fields that have been typed in. */
  typed: Partial<Record<Field, string>>;
  categories: string[];
  /** Whether altitude and radius are typed in feet. It is fixed when editing begins, so that no number changes its meaning. */
  feet?: boolean;
}

const METRES_PER_FOOT = 0.3048;

export function draftOf(base: Landmark, isNew: boolean): Draft {
  return { version: 1, base, isNew, typed: {}, categories: [...base.categories], feet: locale.units?.feet };
}

export function baseText({ base, feet }: Draft, field: Field): string {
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

export function isDirty(draft: Draft): boolean {
  const recategorised = draft.categories.join('\0') !== draft.base.categories.join('\0');
  return recategorised || Object.keys(draft.typed).some((field) => isChanged(draft, field as Field));
}

/**
 * Only what the person changed, so that saving neither rounds a position nor undoes a change made elsewhere in the
 * meantime. `stored` is the landmark as it is now.
 */
export function changesOf(
  draft: Draft,
  stored: Landmark,
): { changes: Partial<Landmark>; errors: Partial<Record<Field, string>> } {
  const changes: Partial<Landmark> = {};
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
    const text = typed(field)?.replace('−', '-');
    if (text === undefined) continue;
    // "1,200" is refused, because it means 1200 in some languages and 1.2 in others.
    const readable = /^[+-]?\d+([.,]\d+)?$/.test(text) && !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text);
    const number = Number(text.replace(',', '.'));
    const inMetres = draft.feet ? Number((number * METRES_PER_FOOT).toFixed(3)) : number;
    const metres = (changes[field] = text ? inMetres : undefined);
    if (text && (!readable || (field === 'radius' && metres! < 0)))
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
  const kept = stored.categories.filter((each) => wanted.includes(each) || !draft.base.categories.includes(each));
  changes.categories = [...kept, ...wanted.filter((each) => !draft.base.categories.includes(each))];
  return { changes, errors };
}

const storageKey = (store: string): string => `cairn-landmark-draft:${store}`;

function parseDraft(json: string | null): Draft | null {
  try {
    return JSON.parse(json ?? 'null') as Draft | null;
  } catch {
    return null;
  }
}

/** The text that this page last stored. Its version is known, so it is not parsed again on the next keystroke. */
let lastSaved: string | undefined;

/** Stores a draft that has changes, and otherwise removes the stored one. Returns false if it could not. */
export function saveDraft(store: string, draft: Draft | undefined): boolean {
  try {
    // Another tab may run a later version of the kit, whose draft must not be replaced.
    const stored = localStorage.getItem(storageKey(store));
    if (stored !== lastSaved && (parseDraft(stored)?.version ?? 1) > 1) return false;
    if (draft && isDirty(draft)) localStorage.setItem(storageKey(store), (lastSaved = JSON.stringify(draft)));
    else localStorage.removeItem(storageKey(store));
    return true;
  } catch {
    return false;
  }
}

export function loadDraft(store: string): Draft | undefined {
  try {
    const draft = parseDraft(localStorage.getItem(storageKey(store)));
    return draft?.version === 1 && isDirty(draft) ? draft : undefined;
  } catch {
    return undefined;
  }
}
