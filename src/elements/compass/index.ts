import { define } from '../shared/define.js';
import { CairnCompass } from './compass.js';

export { CairnCompass };
export type { HeadingSource } from './heading-controller.js';
export type { CompassTarget } from './targets.js';

define('cairn-compass', CairnCompass);
