// A KMZ has the attachments as files, and lists them after each placemark's description, since every program that
// shows a balloon shows that.

import { extensionOf, unescapeHref } from '../archive.js';
import { oneLine } from '../extras.js';
import type { Attachment, Landmark } from '../landmark.js';
import { assign, unlessEmpty } from '../values.js';
import { escapeXml } from '../xml/write.js';
import { PICTURE_FILE, picturesIn } from './pictures.js';

export const LIST_START = '<div class="cairn-attachments">';
export const LIST_END = '</div>';

const PICTURE_WIDTH = 400;
const SHOWN_PICTURE = /^image\/(jpeg|png|gif|webp|bmp|avif)$/;
/** No part of it can lead out of the folder into which the zip is unpacked. */
const PLAIN_PATH = /^([\p{L}\p{N}_][\p{L}\p{M}\p{N}_ .()-]*(\/|$)){1,8}$/u;

/** What the extras say of a placemark's files. */
export interface AttachmentNote {
  attachments?: { path: string; name: string; type: string }[];
  /** The pictures that the description names, but that are not attached. */
  unattached?: string[];
}

/** Google Earth does not find every file whose name has other characters than these. */
function plainName({ name, type }: Attachment): [stem: string, extension: string] {
  const [, stem = name, given] = /^(.*)\.([a-z\d]{1,8})$/is.exec(name) ?? [];
  const plain = stem
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .match(/[a-z\d_]+/gi)
    ?.join('-')
    .slice(0, 60);
  const needsOther = !given || (type.startsWith('image/') && !PICTURE_FILE.test(name));
  const extension = (needsOther && extensionOf(type)) || given;
  return [plain || 'file', extension ? `.${extension}` : ''];
}

/** Decides where in the zip each attachment goes. */
export class AttachmentFiles {
  /** The id of the attachment at each path. */
  readonly ids = new Map<string, string>();
  readonly #paths = new Map<string, string>();
  /** The paths in lower case, each with the last number that was added to it. */
  readonly #taken = new Map<string, number>();

  /** A picture that came from another KMZ goes back to where its description looks for it. */
  constructor(landmarks: Landmark[]) {
    for (const { description, attachments } of landmarks) {
      for (const path of attachments ? picturesIn(description).map(unescapeHref) : []) {
        const named = attachments!.filter(({ name }) => name === path.split('/').pop());
        const attachment = named.find(({ id }) => !this.#paths.has(id));
        if (
          attachment &&
          path.length < 200 &&
          PLAIN_PATH.test(path) &&
          PICTURE_FILE.test(path) &&
          !this.#taken.has(path.toLowerCase())
        )
          this.#put(attachment, path);
      }
    }
  }

  #put({ id }: Attachment, path: string): string {
    this.ids.set(path, id);
    this.#paths.set(id, path);
    this.#taken.set(path.toLowerCase(), 1);
    return path;
  }

  #pathOf(attachment: Attachment): string {
    const known = this.#paths.get(attachment.id);
    if (known) return known;
    const [stem, extension] = plainName(attachment);
    let path = `files/${stem}${extension}`;
    const key = path.toLowerCase();
    while (this.#taken.has(path.toLowerCase())) {
      const number = this.#taken.get(key)! + 1;
      this.#taken.set(key, number);
      path = `files/${stem}-${number}${extension}`;
    }
    return this.#put(attachment, path);
  }

  /** The HTML of the attachments that the description does not show already, and the note for the extras. */
  describe({ description, attachments = [] }: Landmark): { html: string; note: AttachmentNote } {
    const files = attachments.map((file) => ({ path: this.#pathOf(file), name: file.name, type: file.type }));
    const shown = picturesIn(description);
    const unattached = shown.filter((href) => !files.some(({ path }) => path === unescapeHref(href)));
    const items = files.map(({ path, name, type }) => {
      if (shown.some((href) => unescapeHref(href) === path)) return '';
      const [href, title] = [escapeXml(path), escapeXml(oneLine(name))];
      return SHOWN_PICTURE.test(type)
        ? `<p><img src="${href}" title="${title}" alt="${title}" width="${PICTURE_WIDTH}"></p>`
        : `<p><a href="${href}" title="${title}">${title}</a></p>`;
    });
    const note = assign<AttachmentNote>({}, { attachments: unlessEmpty(files), unattached: unlessEmpty(unattached) });
    return { html: items.join(''), note };
  }
}

/** A reader takes the last list off a description, so one that holds such a list of its own gets an empty one too. */
export function withList(description = '', html = ''): string {
  return html || description.includes(LIST_START) ? `${description}\n${LIST_START}${html}${LIST_END}` : description;
}
