import { define } from '../shared/define.js';
import { CairnMap } from './map.js';

export { CairnMap };
export type { Camera, Pixel, Size } from '../../map/camera.js';
export type { MapImageOptions } from '../../map/picture.js';
export type { CameraMove } from '../../map/viewport.js';
export type { MoveOptions } from './map.js';

define('cairn-map', CairnMap);
