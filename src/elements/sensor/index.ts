import { define } from '../shared/define.js';
import { CairnSensor } from './sensor.js';

export { CairnSensor };
export type { SensorBatch } from './sensor.js';

define('cairn-sensor', CairnSensor);
