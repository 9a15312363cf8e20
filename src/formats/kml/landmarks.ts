import { msg } from '../../core/message.js';
import { newLandmark, type DocumentBuilder } from '../builder.js';
import type { FeatureProperties, OverlayFolder } from '../document.js';
import { partsOf } from '../geometry.js';
import { quote } from '../report.js';
import { assign } from '../values.js';
import { restorePlacemark } from './extras.js';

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

/** Turns the placemarks that have been read into landmarks. */
export function landmarksOf({ result, landmarks, report }: DocumentBuilder, extras: Map<number, string>): void {
  const categories = categoriesOfFolders(result.folders);
  const unnamed = msg('A placemark');
  const places: { item: FeatureProperties; position?: number[] }[] = result.unplaced.map((item) => ({ item }));
  for (const { geometry, properties: item } of [...result.features, ...result.standIns]) {
    const parts = partsOf(geometry);
    const points = parts.filter((part) => part.type === 'Point');
    for (const point of points) places.push({ item, position: point.coordinates });
    if (points.length === parts.length) continue;
    const name = item.name ? quote(item.name) : unnamed;
    report.warn('not-a-point', '{name} has a line or an area, which cannot be a landmark.', { name });
  }
  places.sort((a, b) => a.item.order - b.item.order);
  for (const { item, position } of places) {
    const landmark = assign(newLandmark(item.name), {
      id: item.id && !SERIAL_ID.test(item.id) ? item.id : undefined,
      author: item.author,
      description: item.description,
      lat: position?.[1],
      lon: position?.[0],
      // Writers put 0 for a placemark that lies on the ground, at whatever height that is.
      alt: position?.[2] || (item.altitudeMode === 'absolute' ? position?.[2] : undefined),
      time: item.time?.instant && item.time.begin,
      address: item.address,
      links: item.links,
      categories: categories[item.folder ?? -1]?.slice(),
      properties: item.data,
    });
    landmarks!.push(restorePlacemark(landmark, extras.get(item.order)));
  }
  const { length } = result.groundOverlays;
  if (length) report.warn('not-a-point', 'Ground overlays were left out ({number}).', { number: String(length) });
}
