import { define } from '../shared/define.js';
import { CairnDraw } from './draw.js';

export { CairnDraw };

define('cairn-draw', CairnDraw);
