// Configures MapLibre. This module, and every module that imports it, is loaded only when a map starts.
import { setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?url';
import styles from 'maplibre-gl/dist/maplibre-gl.css?raw';

export { addProtocol, Map as MapLibreMap } from 'maplibre-gl';

setWorkerUrl(workerUrl);

let sheet: CSSStyleSheet | undefined;

/** Gives a shadow root MapLibre's styles, beneath its own. Controls that a page adds through `maplibre` need them. */
export function adoptStyles(root: Node): void {
  if (!(root instanceof ShadowRoot)) return;
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
  }
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [sheet, ...root.adoptedStyleSheets];
}
