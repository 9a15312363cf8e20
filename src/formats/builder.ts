import type { Geometry } from 'geojson';
import type {
  FeatureProperties,
  OverlayDocument,
  OverlayFormat,
  OverlayItem,
  ReadOverlayOptions,
  StylePair,
} from './document.js';
import { BoundsBuilder, type Part } from './geometry.js';
import type { Landmark } from './landmark.js';
import { MAX_ITEMS, tooManyItems } from './limits.js';
import type { Report } from './report.js';
import { landmarksOfParts, type PartDetails } from './shapes/landmarks.js';
import { assign, unlessEmpty } from './values.js';

/** A landmark as a reader makes it. Its id stays empty unless the file gives one. */
export function newLandmark(name = ''): Landmark {
  return { id: '', name, categories: [] };
}

/** Assembles the document, or the list of landmarks. `readText` makes one, and a format's reader adds to it. */
export class DocumentBuilder {
  readonly result: OverlayDocument;
  /** Present if the caller wants landmarks. Places then go here instead of becoming features. */
  readonly landmarks?: Landmark[];
  /** The entries of the zip that styles were taken from. */
  readonly styleEntries = new Set<string>();
  /** The entries of the zip that Cairn wrote as attachments. */
  readonly attachedEntries = new Set<string>();
  /** What gives the content of each attachment of the landmarks, by its id. */
  readonly files = new Map<string, () => Promise<Blob>>();
  readonly #styleIndexes = new Map<string, number>();
  readonly #extent = new BoundsBuilder();
  #count = 0;
  #unplaced = 0;

  constructor(
    format: OverlayFormat,
    readonly report: Report,
    readonly options: ReadOverlayOptions,
    wantsLandmarks: boolean,
  ) {
    if (wantsLandmarks) this.landmarks = [];
    this.result = {
      format,
      features: [],
      standIns: [],
      unplaced: [],
      folders: [],
      styles: [],
      groundOverlays: [],
      screenOverlays: [],
      links: [],
      warnings: [],
    };
    this.styleIndex({ normal: {} });
  }

  get itemCount(): number {
    return this.#count;
  }

  nextOrder(): number {
    if (this.#count >= MAX_ITEMS) throw tooManyItems(this.report);
    return this.#count++;
  }

  styleIndex(pair: StylePair): number {
    const keyOf = (style: object): string => JSON.stringify(Object.entries(style).sort(([a], [b]) => (a < b ? -1 : 1)));
    const normal = keyOf(pair.normal);
    const highlight = pair.highlight ? keyOf(pair.highlight) : normal;
    let index = this.#styleIndexes.get(normal + highlight);
    if (index === undefined) {
      index = this.result.styles.push(highlight === normal ? { normal: pair.normal } : pair) - 1;
      this.#styleIndexes.set(normal + highlight, index);
    }
    return index;
  }

  addFeature(geometry: Geometry | undefined, properties: FeatureProperties): void {
    const { result } = this;
    if (!geometry) {
      if (properties.address) this.#unplaced++;
      return void result.unplaced.push(properties);
    }
    this.#extent.add(geometry, result.format !== 'geojson');
    (properties.standsFor ? result.standIns : result.features).push({ type: 'Feature', geometry, properties });
  }

  /**
   * Adds a named place, and returns its `order`. `display` holds the properties that only an overlay needs. `geometry`
   * is for a place that is not a single point.
   */
  addPlace(place: Landmark, display?: Partial<FeatureProperties>, geometry?: Geometry): number {
    const order = this.nextOrder();
    if (this.landmarks) {
      if (place.lat === undefined && place.address) this.#unplaced++;
      this.landmarks.push(place);
      return order;
    }
    const { lat, lon, alt, time, accuracy, altAccuracy, radius } = place;
    const properties: FeatureProperties = { order, style: 0 };
    if (place.id) properties.id = place.id;
    if (place.name) properties.name = place.name;
    if (place.description) {
      properties.description = place.description;
      if (!/<\/[a-z]+\d?>|<(br|img|hr)\b[^>]*>/i.test(place.description)) properties.plainText = true;
    }
    if (place.address) properties.address = place.address;
    if (place.author) properties.author = place.author;
    if (place.links) properties.links = place.links;
    if (place.categories.length) properties.tags = place.categories;
    if (time !== undefined) properties.time = { begin: time, end: time, instant: true };
    const measured = (accuracy ?? altAccuracy ?? radius) !== undefined;
    const data = measured
      ? unlessEmpty(assign({ ...place.properties }, { accuracy, altAccuracy, radius }))
      : place.properties;
    if (data) properties.data = data;
    if (lat !== undefined && lon !== undefined) {
      geometry ??= { type: 'Point', coordinates: alt === undefined ? [lon, lat] : [lon, lat, alt] };
    }
    this.addFeature(geometry, display ? assign(properties, display) : properties);
    return order;
  }

  /** Whether lines and areas are kept, as they always are in an overlay. */
  get wantsShapes(): boolean {
    return !this.landmarks || !!this.options.shapes;
  }

  /** Adds the landmarks that a place with these parts makes, and returns them. */
  addParts(place: Landmark, parts: Part[], details?: PartDetails): Landmark[] {
    const landmarks = landmarksOfParts(place, parts, details);
    for (const landmark of landmarks) this.addPlace(landmark);
    return landmarks;
  }

  /** Visits every item of the folder tree. */
  forEachItem(visit: (item: OverlayItem) => void): void {
    const { features, standIns, unplaced, folders, groundOverlays, screenOverlays, links } = this.result;
    for (const list of [features, standIns]) for (const feature of list) visit(feature.properties);
    for (const list of [unplaced, folders, groundOverlays, screenOverlays, links]) for (const item of list) visit(item);
  }

  finish(): OverlayDocument {
    const { result, report } = this;
    let begin = Infinity;
    let end = -Infinity;
    this.forEachItem(({ time }) => {
      if (!time) return;
      begin = Math.min(begin, time.begin ?? time.end!);
      end = Math.max(end, time.end ?? time.begin!);
    });
    const warning =
      this.#unplaced === 1
        ? '1 place has an address but no position, and cannot be shown on the map.'
        : '{count} places have an address but no position, and cannot be shown on the map.';
    if (this.#unplaced) report.warn('no-position', warning, { count: String(this.#unplaced) });
    return assign(result, {
      bounds: this.#extent.around(result.groundOverlays.map((overlay) => overlay.area)),
      time: begin <= end ? { begin, end } : undefined,
      // Binary frames between a log's sentences are not text in any encoding.
      warnings: report.warnings.filter(({ code }) => result.format !== 'nmea' || code !== 'guessed-encoding'),
    });
  }
}
