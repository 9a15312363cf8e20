import { define } from '../shared/define.js';
import { CairnHandset } from './handset.js';

export { CairnHandset };
export type { ExternalDisplay } from './external-display.js';
export type { Gesture, GestureType, GestureZone } from './gestures.js';
export type { GameKey, Keystroke } from './keypad.js';
export type { Friction, KineticFrame, KineticOptions, ScrollAxis } from './kinetic.js';
export type { LightRegion, LightResult, Lights } from './lights.js';
export type { HandsetBox, HandsetDisplay, HandsetKey, HandsetKeyPlace, HandsetModel, HandsetShape } from './model.js';

define('cairn-handset', CairnHandset);
