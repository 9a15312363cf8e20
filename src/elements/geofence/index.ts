import { define } from '../shared/define.js';
import { CairnGeofence } from './geofence.js';

export { CairnGeofence };
export type { GeofenceCrossing } from './geofence.js';

define('cairn-geofence', CairnGeofence);
