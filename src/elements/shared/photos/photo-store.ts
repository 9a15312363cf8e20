import type { Attachment } from '../../../formats/landmark.js';

/** The part of a landmark store that holds files. */
export interface PhotoStore {
  keepFile(blob: Blob, name: string): Promise<Attachment>;
  readAttachment(id: string): Promise<Blob>;
  keepThumbnail(id: string, blob: Blob): Promise<unknown>;
  readThumbnail(id: string): Promise<Blob | undefined>;
}
