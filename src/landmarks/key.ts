import type { Landmark } from '../formats/landmark.js';

/** The fields that identify a landmark. */
export type LandmarkKey = Pick<Landmark, 'id' | 'author'>;

export function keyOf({ id, author }: LandmarkKey): string {
  return author ? `${id}\0${author}` : id;
}

export function newId(): string {
  // `randomUUID` exists only on secure pages.
  return [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36).padStart(7, '0')).join('');
}

export const isAttachmentId = (id: unknown): id is string => typeof id === 'string' && /^[0-9a-z]{21,64}$/.test(id);
