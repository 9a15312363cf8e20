// What a popup needs for a landmark with photos. It is loaded on first use.
export { photoStrip } from '../shared/photos/photo-strip.js';
export { photoStyles as styles } from '../shared/photos/photos.styles.js';
