import { define } from '../shared/define.js';
import { CairnOffline } from './offline.js';

define('cairn-offline', CairnOffline);

export { CairnOffline };
export type {
  SavedArea,
  SavedAreaOptions,
  SavedAreas,
  SavingOptions,
  UpdateOptions,
} from '../../offline/areas/saved-areas.js';
export type { OfflineState } from '../../offline/precache-client.js';

declare global {
  interface HTMLElementTagNameMap {
    'cairn-offline': CairnOffline;
  }
}
