import type { Position } from 'geojson';
import { msg } from '../../core/message.js';
import { newLandmark, type DocumentBuilder } from '../builder.js';
import type { OverlayFolder } from '../document.js';
import { partsOf, type Part } from '../geometry.js';
import { quote, warnOfSkippedShape } from '../report.js';
import { landmarksOfParts } from '../shapes/landmarks.js';
import { dropZeroAltitudes, noteIn } from '../shapes/notes.js';
import { assign } from '../values.js';
import { restorePlacemark } from './extras.js';
import { iconEntriesOf, takeAttachments } from './read-attachments.js';

/** ArcGIS, FME, GDAL and simplekml number their ids from the start in every file, so those ids are not unique. */
const SERIAL_ID = /^(ID_|kml_|feat_|.+\.)?\d{1,7}$/;

/** Folders become categories, and Documents do not. */
export function categoriesOfFolders(folders: OverlayFolder[]): string[][] {
  const categories: string[][] = [];
  for (const { folder, name, isDocument } of folders) {
    const outer = categories[folder ?? -1] ?? [];
    categories.push(name && !isDocument && !outer.includes(name) ? [...outer, name] : outer);
  }
  return categories;
}

/** Writers put 0 for a placemark that lies on the ground, at whatever height that is. */
function dropGroundAltitudes(parts: Part[], keepsShapes: boolean): void {
  const vertices: Position[][] = [];
  for (const { type, coordinates } of parts) {
    if (type === 'Point') dropZeroAltitudes([coordinates]);
    else if (!keepsShapes) vertices.push(type === 'Polygon' ? coordinates.flat() : coordinates);
  }
  dropZeroAltitudes(vertices.flat());
}

/** Turns the placemarks that have been read into landmarks. */
export function landmarksOf(out: DocumentBuilder, extras: Map<number, string>, icons: Set<string>): void {
  const { result, landmarks, report } = out;
  const categories = categoriesOfFolders(result.folders);
  const iconEntries = iconEntriesOf(result.archive, icons);
  const places = result.unplaced.map((item) => ({ item, parts: [] as Part[] }));
  for (const { geometry, properties: item } of [...result.features, ...result.standIns]) {
    const all = partsOf(geometry);
    const parts = out.wantsShapes ? all : all.filter((part) => part.type === 'Point');
    if (parts.length) places.push({ item, parts });
    if (parts.length < all.length)
      warnOfSkippedShape(report, 'any', () => (item.name ? quote(item.name) : msg('A placemark')));
  }
  places.sort((a, b) => a.item.order - b.item.order);
  for (const { item, parts } of places) {
    const json = extras.get(item.order);
    const attachments = takeAttachments(item, json, iconEntries, out);
    const note = noteIn(json);
    if (item.altitudeMode !== 'absolute') dropGroundAltitudes(parts, !!note);
    const place = assign(newLandmark(item.name), {
      id: item.id && !SERIAL_ID.test(item.id) ? item.id : undefined,
      author: item.author,
      description: item.description,
      time: item.time?.instant && item.time.begin,
      address: item.address,
      links: item.links,
      categories: categories[item.folder ?? -1]?.slice(),
      properties: item.data,
      attachments,
    });
    for (const landmark of landmarksOfParts(restorePlacemark(place, json), parts, { times: item.times, note }))
      landmarks!.push(landmark);
  }
  const { length } = result.groundOverlays;
  if (length) report.warn('not-a-point', 'Ground overlays were left out ({number}).', { number: String(length) });
}
