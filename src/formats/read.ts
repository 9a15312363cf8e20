import type { FileInput, OverlayDocument, ReadOverlayOptions } from './document.js';
import { nameOf, openText } from './input/source.js';
import { Report } from './report.js';
import { readAllOverlays } from './zip/overlay.js';

/** Reads KML, KMZ, GPX, GeoJSON, CSV, LMX, NMEA, a location document, or a zip of these. The content decides the format. */
export async function readOverlay(input: FileInput, options: ReadOverlayOptions = {}): Promise<OverlayDocument> {
  const report = new Report(nameOf(input, options));
  const result = await readAllOverlays(await openText(input, report, options), report, options);
  options.onProgress?.(1);
  return result;
}
