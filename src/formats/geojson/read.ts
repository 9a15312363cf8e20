import type { Position } from 'geojson';
import { yieldToMain } from '../../core/abort.js';
import { msg, type KeyedMessage } from '../../core/message.js';
import type { DocumentBuilder } from '../builder.js';
import { closeRing, combine, type Part } from '../geometry.js';
import { joinChunks } from '../input/source.js';
import { MAX_DEPTH, tooDeep } from '../limits.js';
import { quote } from '../report.js';
import { isOnEarth, isRecord, toNumber } from '../values.js';
import { featureBatches } from './batches.js';
import { parseJson } from './parse.js';
import { placeOf, takeStyle } from './properties.js';

type Json = Record<string, unknown>;

/** WGS84, and the datums that agree with it to a metre or two. */
const DEGREES_CRS = /CRS:?84|WGS ?84$|\b(4326|4979|4269|4258|4283|4617|4167|4674|7844|4490|6668)\b/i;
const cure = 'Convert it to WGS84 longitude and latitude (EPSG:4326).';

/** Adds the features of one GeoJSON file to the builder, checking every position. */
class GeoJsonReader {
  readonly #out: DocumentBuilder;
  #count = 0;
  #bad = false;
  /** Whether any position was on Earth, and whether any was a number far too large to be. */
  #hasDegrees = false;
  #hasProjected = false;

  constructor(out: DocumentBuilder) {
    this.#out = out;
  }

  async read(text: string): Promise<void> {
    const batches = featureBatches(text);
    let step = batches.next();
    for (; !step.done; step = batches.next()) await this.#addFeatures(step.value);
    // A file that needs repair is parsed whole, so that messages give the right line numbers.
    if (step.value) await this.#readRoot(step.value, 0);
    else await this.#readRoot(parseJson(text, this.#out.report), this.#count);
  }

  /** The first `done` features have been added already. */
  async #readRoot(root: unknown, done: number): Promise<void> {
    const { report, result } = this.#out;
    const tops = [root].flat();
    const isGeoJson = (top: unknown): boolean =>
      isRecord(top) &&
      ['features', 'geometry', 'coordinates', 'geometries'].some(
        (key) => key in top && (top.type || Array.isArray(top.features)),
      );
    if (!tops.some(isGeoJson)) {
      const kind = isRecord(root) && root.type === 'Topology' ? 'TopoJSON' : 'JSON';
      throw report.error('unknown-format', '{name} is {kind}, but not GeoJSON. Export it as GeoJSON.', { kind });
    }
    if (isRecord(root) && root.features && typeof root.name === 'string') result.name = root.name;
    for (const top of tops) {
      if (isRecord(top)) this.#checkCrs(top);
      const features = isRecord(top) && Array.isArray(top.features) ? top.features : [top];
      await this.#addFeatures(top === tops[0] ? features.slice(done) : features);
    }
    if (this.#hasProjected && !this.#hasDegrees) {
      throw report.error('projected-coordinates', '{name} has coordinates that are not degrees. {cure}', { cure });
    }
  }

  async #addFeatures(features: unknown[]): Promise<void> {
    for (const feature of features) {
      if (++this.#count % 20_000 === 0) await yieldToMain(this.#out.options.signal);
      this.#addFeature(feature, String(this.#count));
    }
  }

  #checkCrs({ crs }: Json): void {
    const { name, code } = isRecord(crs) && isRecord(crs.properties) ? crs.properties : ({} as Json);
    const label = name ?? code;
    if ((typeof label !== 'string' && typeof label !== 'number') || DEGREES_CRS.test(String(label))) return;
    const values = { system: quote(String(label)), cure };
    throw this.#out.report.error(
      'projected-coordinates',
      '{name} is in the coordinate system {system}. {cure}',
      values,
    );
  }

  #addFeature(feature: unknown, number: string): void {
    const out = this.#out;
    if (!isRecord(feature))
      return out.report.warn('bad-feature', 'Feature {number} is not an object, and was left out.', { number });
    const properties = isRecord(feature.properties) ? feature.properties : {};
    const style = out.landmarks ? undefined : takeStyle(properties);
    const place = placeOf(feature.id, properties, () => tooDeep(out.report));
    const parts: Part[] = [];
    this.#bad = false;
    this.#addParts('coordinates' in feature || 'geometries' in feature ? feature : feature.geometry, parts, 0);
    const values = (): { name: KeyedMessage } => ({
      name: msg(place.name ? 'Feature {number} ({name})' : 'Feature {number}', { number, name: quote(place.name) }),
    });
    if (this.#bad) out.report.warn('bad-coordinates', '{name} has coordinates that could not be read.', values);
    if (!out.landmarks)
      return void out.addPlace(place, style && { style: out.styleIndex({ normal: style }) }, combine(parts));
    if (!parts.length) out.addPlace(place);
    for (const part of parts) {
      if (part.type !== 'Point') continue;
      const landmark = parts.length > 1 ? structuredClone(place) : place;
      landmark.lat = part.coordinates[1];
      landmark.lon = part.coordinates[0];
      if (part.coordinates.length > 2) landmark.alt = part.coordinates[2];
      out.addPlace(landmark);
    }
    if (parts.some((part) => part.type !== 'Point')) {
      out.report.warn('not-a-point', '{name} has a line or an area, which cannot be a landmark.', values);
    }
  }

  #list(value: unknown): unknown[] {
    if (Array.isArray(value)) return value;
    this.#bad = true;
    return [];
  }

  #position(value: unknown): Position | undefined {
    let position = this.#list(value) as Position;
    if (!position.length) return undefined;
    if (position.length > 3 || !position.every(Number.isFinite)) {
      const numberAt = (index: number, part: unknown = position[index]): number =>
        typeof part === 'number' ? part : ((typeof part === 'string' ? toNumber(part) : undefined) ?? NaN);
      position = Number.isFinite(numberAt(2)) ? [numberAt(0), numberAt(1), numberAt(2)] : [numberAt(0), numberAt(1)];
    }
    if (isOnEarth(position[0]!, position[1]!)) {
      this.#hasDegrees = true;
      return position;
    }
    this.#bad = true;
    this.#hasProjected ||= Math.abs(position[0]!) > 1000 || Math.abs(position[1]!) > 1000;
    return undefined;
  }

  #line(value: unknown): Position[] {
    const line: Position[] = [];
    for (const item of this.#list(value)) {
      const position = this.#position(item);
      if (position) line.push(position);
    }
    return line;
  }

  #addParts(geometry: unknown, parts: Part[], depth: number): void {
    if (geometry === null || geometry === undefined) return;
    if (depth > MAX_DEPTH) throw tooDeep(this.#out.report);
    const { type, coordinates, geometries } = geometry as Json;
    if (type === 'Point') {
      const position = this.#position(coordinates);
      if (position) parts.push({ type, coordinates: position });
    } else if (type === 'LineString') {
      const line = this.#line(coordinates);
      if (line.length) parts.push({ type, coordinates: line });
    } else if (type === 'Polygon') {
      const rings = this.#list(coordinates).map((ring) => closeRing(this.#line(ring)));
      if (rings[0]?.length) parts.push({ type, coordinates: rings.filter((ring) => ring.length) });
    } else if (type === 'MultiPoint' || type === 'MultiLineString' || type === 'MultiPolygon') {
      for (const one of this.#list(coordinates))
        this.#addParts({ type: type.slice(5), coordinates: one }, parts, depth);
    } else for (const member of this.#list(geometries)) this.#addParts(member, parts, depth + 1);
  }
}

export async function readGeoJson(chunks: AsyncIterable<string>, out: DocumentBuilder): Promise<void> {
  // `JSON.parse` is several times as fast as any streaming parser.
  await new GeoJsonReader(out).read(await joinChunks(chunks));
}
