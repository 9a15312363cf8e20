import { isValidFix, type Fix } from '../../formats/fix.js';
import { geoidHeight } from '../../geo/geoid.js';
import type { LocationMethod } from '../device.js';
import { fixAt } from './location.js';
import type { StoredDevice } from './record.js';

/** `fixAt` with the geoid height. It is apart so that code which only controls a device does not load the model. */
export function reportedFixAt(stored: StoredDevice, time: number, method?: LocationMethod): Fix {
  const fix = fixAt(stored, time, method);
  return isValidFix(fix) && fix.altDatum ? { ...fix, geoidHeight: geoidHeight(fix) } : fix;
}
