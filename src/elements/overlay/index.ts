import { define } from '../shared/define.js';
import { CairnOverlay } from './overlay.js';

export { CairnOverlay };
export type { OverlayPress } from './overlay.js';

define('cairn-overlay', CairnOverlay);
