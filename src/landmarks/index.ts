export { CairnError, type Warning } from '../core/errors.js';
export type {
  Address,
  Attachment,
  JsonValue,
  Landmark,
  LandmarkConflict,
  LandmarkGeometry,
  LandmarkLink,
} from '../formats/landmark.js';
export type { LandmarkFormat } from '../formats/write-landmarks.js';
export type { ExportOptions, ImportInput, ImportOptions } from './exchange/import-export.js';
export type { LandmarkKey } from './key.js';
export type { HistoryQuery } from './past-states.js';
export type { LandmarkQuery } from './query.js';
export type { HistoryEntry } from './storage/history.js';
export { LandmarkStore, type LandmarkChange, type LandmarkReference } from './store.js';
