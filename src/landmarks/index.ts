export { CairnError, type Warning } from '../core/errors.js';
export type { Address, JsonValue, Landmark, LandmarkLink } from '../formats/landmark.js';
export type { LandmarkFormat } from '../formats/write-landmarks.js';
export type { ExportOptions, ImportInput, ImportOptions } from './import-export.js';
export type { LandmarkQuery } from './query.js';
export type { LandmarkKey } from './key.js';
export { LandmarkStore, type LandmarkChange, type LandmarkReference } from './store.js';
