import { yieldToMain } from '../../core/abort.js';
import { msg, type KeyedMessage } from '../../core/message.js';
import type { DocumentBuilder } from '../builder.js';
import type { FeatureProperties, OverlayFolder, OverlayItem } from '../document.js';
import { takeUid } from '../extras.js';
import { combine } from '../geometry.js';
import { joinChunks } from '../input/source.js';
import type { Landmark } from '../landmark.js';
import { tooDeep } from '../limits.js';
import { addNamesAndTimes } from '../name-and-time.js';
import { isZero, warnOfFault, warnOfZeroPoint } from '../positions.js';
import { quote, warnOfSkippedShape } from '../report.js';
import { noteIn } from '../shapes/notes.js';
import { assign, isRecord, spanOf, unlessEmpty } from '../values.js';
import { featureBatches } from './batches.js';
import { checkCrs, crsOf } from './crs.js';
import { esriLayers } from './esri.js';
import { GeometryReader, vertexTimesOf } from './geometry.js';
import { recordOf, textOf, type Json, type Layer } from './layer.js';
import { parseJson } from './parse.js';
import { isOwnExport, placeOf, takeStyle } from './properties.js';
import { checkForError, warnIfPartial } from './server-answer.js';
import { fromTakeoutPlace, isTakeoutPlace } from './takeout.js';
import { fromUmapFeature, isUmap, umapLayers } from './umap.js';

const isGeoJson = (top: unknown): boolean =>
  isRecord(top) &&
  ['features', 'geometry', 'coordinates', 'geometries'].some(
    (key) => key in top && (top.type || Array.isArray(top.features)),
  );

/** Some programs write GeoJSON with additions of their own, which are known by their keys. */
function toPlainGeoJson(feature: Json): Json {
  const { properties } = feature;
  if (!isRecord(properties) || isOwnExport(properties)) return feature;
  if (isTakeoutPlace(properties)) return fromTakeoutPlace(feature);
  return '_umap_options' in properties || '_storage_options' in properties ? fromUmapFeature(feature) : feature;
}

/** Where the features of a layer go: a folder of the overlay, or the categories of landmarks. */
interface Destination {
  folder?: number;
  categories: string[];
}

/** Adds the features of one JSON file to the builder. */
class GeoJsonReader {
  readonly #out: DocumentBuilder;
  readonly #destinations = new Map<Layer | undefined, Destination>();
  /** What has been added, apart from Cairn's own exports. */
  readonly #foreign: (Landmark | OverlayItem)[] = [];
  #count = 0;
  #withoutGeometry = 0;

  constructor(out: DocumentBuilder) {
    this.#out = out;
  }

  async read(text: string): Promise<void> {
    const { report } = this.#out;
    const batches = featureBatches(text);
    let step = batches.next();
    for (; !step.done; step = batches.next()) await this.#addLayer({ features: step.value });
    // A file that needs repair is parsed whole, so that messages give the right line numbers.
    if (step.value) await this.#readRoot(step.value, 0);
    else await this.#readRoot(parseJson(text, report), this.#count);
    const key = 'Features that have no geometry cannot be shown on the map: {count}.';
    if (this.#withoutGeometry) report.warn('no-position', key, { count: String(this.#withoutGeometry) });
    await addNamesAndTimes(this.#foreign, this.#out);
  }

  /** The first `done` features have been added already. */
  async #readRoot(root: unknown, done: number): Promise<void> {
    const out = this.#out;
    const { report, result } = out;
    const tops = [root].flat();
    const record = isRecord(root) ? root : { features: root };
    const layers = isUmap(record) ? umapLayers(record, out) : this.#count ? undefined : esriLayers(record, out);
    if (layers) for (const layer of layers) await this.#addLayer(layer);
    else if (tops.some(isGeoJson)) {
      if (record.features && typeof record.name === 'string') result.name = record.name;
      for (const top of tops) {
        if (isRecord(top)) checkCrs(crsOf(top), report);
        const features = isRecord(top) && Array.isArray(top.features) ? top.features : [top];
        await this.#addLayer({ features: top === tops[0] ? features.slice(done) : features });
      }
    } else {
      checkForError(record, report);
      const kind = record.type === 'Topology' ? 'TopoJSON' : 'JSON';
      throw report.error('unknown-format', '{name} is {kind}, but not GeoJSON. Export it as GeoJSON.', { kind });
    }
    // Of several pages in one file, the last says whether more were to come.
    warnIfPartial(recordOf(tops.at(-1)), this.#count, report);
  }

  async #addLayer(layer: Layer): Promise<void> {
    const destination = this.#destinationOf(layer);
    for (const feature of layer.features) {
      if (++this.#count % 20_000 === 0) await yieldToMain(this.#out.options.signal);
      if (isRecord(feature)) this.#addFeature((layer.toGeoJson ?? toPlainGeoJson)(feature), layer, destination);
      else {
        const number = String(this.#count);
        this.#out.report.warn('bad-feature', 'Feature {number} is not an object, and was left out.', { number });
      }
    }
  }

  #destinationOf(layer: Layer): Destination | undefined {
    if (!layer.folder) return undefined;
    const out = this.#out;
    const { parent, name, description, hidden } = layer.folder;
    const { folder, categories = [] } = this.#destinations.get(parent) ?? {};
    const item = assign<OverlayFolder>({ order: out.nextOrder(), style: 0 }, { folder, name, description, hidden });
    if (description) item.plainText = true;
    const destination = {
      folder: out.result.folders.push(item) - 1,
      categories: name ? [...categories, name] : categories,
    };
    this.#destinations.set(layer, destination);
    return destination;
  }

  #addFeature(feature: Json, layer: Layer, destination?: Destination): void {
    const out = this.#out;
    const properties = recordOf(feature.properties);
    const isOwn = isOwnExport(properties);
    const note = out.landmarks && noteIn(feature.cairn);
    const shapes = new GeometryReader(out.report, vertexTimesOf(properties), !!note);
    const geometry = 'coordinates' in feature || 'geometries' in feature ? feature : feature.geometry;
    shapes.add(geometry);
    const { parts, times } = shapes;
    const time = times.length ? spanOf(times) : undefined;
    if (time) {
      delete properties.coordTimes;
      // A landmark keeps the other values of its vertices, such as heart rates.
      const others = out.landmarks && out.wantsShapes ? recordOf(properties.coordinateProperties) : {};
      delete others.times;
      if (!unlessEmpty(others)) delete properties.coordinateProperties;
    }
    let style = out.landmarks ? undefined : takeStyle(properties);
    if (isRecord(feature.umapStyle)) style = { ...takeStyle(feature.umapStyle), ...style };
    const shownName = layer.nameOf && textOf(layer.nameOf(properties));
    const place = placeOf(feature.id, properties, () => tooDeep(out.report), shownName);
    this.#warnAbout(shapes, place, isOwn);
    if (!out.landmarks) {
      const display: Partial<FeatureProperties> | undefined = (style || destination || time) && {
        style: style && out.styleIndex({ normal: style }),
        folder: destination?.folder,
        time,
        times: time && times,
      };
      out.addPlace(place, display, combine(parts));
      if (!isOwn)
        this.#foreign.push(parts.length ? out.result.features.at(-1)!.properties : out.result.unplaced.at(-1)!);
      return;
    }
    if (destination) place.categories = [...new Set([...destination.categories, ...place.categories])];
    if (isRecord(feature.cairn)) takeUid(place, feature.cairn);
    const kept = out.wantsShapes ? parts : parts.filter((part) => part.type === 'Point');
    if (parts.length && !kept.length) return;
    if (out.wantsShapes && !note) shapes.halveLongEdges();
    // Esri JSON has no other types than these.
    const isMulti = !layer.toGeoJson && String(recordOf(geometry).type).startsWith('Multi');
    for (const landmark of out.addParts(place, kept, { times, note, isMulti }))
      if (!isOwn) this.#foreign.push(landmark);
  }

  #warnAbout({ parts, fault, crossesAntimeridian }: GeometryReader, place: Landmark, isOwn: boolean): void {
    const { report, landmarks, wantsShapes } = this.#out;
    const label = (): KeyedMessage =>
      msg(place.name ? 'Feature {number} ({name})' : 'Feature {number}', {
        number: String(this.#count),
        name: quote(place.name),
      });
    const values = (): { name: KeyedMessage } => ({ name: label() });
    if (parts.length) report.positions.read++;
    if (fault === 'unreadable')
      report.warn('bad-coordinates', '{name} has coordinates that could not be read.', values);
    else if (fault) warnOfFault(report, fault, label);
    // The builder reports those that have an address.
    else if (!parts.length && !place.address && !(isOwn && landmarks)) this.#withoutGeometry++;
    if (!isOwn && parts.some((part) => part.type === 'Point' && isZero(part.coordinates)))
      warnOfZeroPoint(report, place.name);
    if (!wantsShapes && parts.some((part) => part.type !== 'Point')) warnOfSkippedShape(report, 'any', label);
    else if (crossesAntimeridian) {
      report.warn('assumed-crossing', '{name} was taken to cross longitude 180°, not to go round the world.', values);
    }
  }
}

export async function readGeoJson(chunks: AsyncIterable<string>, out: DocumentBuilder): Promise<void> {
  // `JSON.parse` is several times as fast as any streaming parser.
  await new GeoJsonReader(out).read(await joinChunks(chunks));
}
