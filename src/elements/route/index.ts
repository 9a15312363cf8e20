import { define } from '../shared/define.js';
import { CairnRoute } from './route.js';

export { CairnRoute };
export type { RouteProvider } from './providers.js';
export type { Waypoint } from './stops.js';

define('cairn-route', CairnRoute);
