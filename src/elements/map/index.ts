import { define } from '../shared/define.js';
import { CairnMap } from './map.js';

export { CairnMap };
export type { Camera, Pixel, Size } from '../../map/view/camera.js';
export type { MapImageOptions } from '../../map/rendering/map-image.js';
export type { CameraMove } from '../../map/view/viewport.js';
export type { MoveOptions } from './map.js';

define('cairn-map', CairnMap);
