// Turns one vector tile into the things that can be found in it.
import type { VectorTile, VectorTileFeature } from '@mapbox/vector-tile';
import { localeOf } from '../../core/language-tag.js';
import type { TileSchema } from '../../tiles/schema.js';
import type { TileId } from '../../tiles/tile.js';
import { featuresIn } from '../tile-source.js';
import { categoryOfType, type PlaceCategory } from './categories.js';
import type { PlaceKind } from './place.js';
import { boxAround, metresApart, middleOf, type Box, type Line, type MercatorPoint } from './mercator-geometry.js';
import { boundaryKindOf, capitalTypeOf, poiTypeOf, SHORTBREAD_SEARCH } from './shortbread.js';
import { houseKey, wordsOf } from './words.js';

type Properties = VectorTileFeature['properties'];

export interface Entry extends MercatorPoint {
  kind: PlaceKind;
  type?: string;
  category?: PlaceCategory;
  /** Whether the place also has a cash machine. */
  hasAtm?: boolean;
  /** For a capital, the type of settlement that it is as large as. */
  size?: string;
  /** Set for a boundary label whose tile does not say whether it is a country's or a region's. */
  lacksLevel?: boolean;
  /** By property, such as `name:en`. */
  names: Record<string, string>;
  /** The words of each name that differs from the others. The local one is first. */
  words: string[][];
  /** The zoom of its tile. A higher one knows the position better. */
  zoom: number;
  box?: Box;
  lines?: Line[];
}

export interface House extends MercatorPoint {
  number: string;
  /** Only some tiles say which street a number belongs to. */
  street?: Entry;
}

export interface TileEntries {
  entries: Entry[];
  streets: Entry[];
  /** By `houseKey`. */
  houses: Map<string, House[]>;
  /** The houses and places that have a postal code. No schema requires one, but a tile maker can be told to keep it. */
  postalCodes: (MercatorPoint & { code: string })[];
  borders: { level: number; lines: Line[] }[];
  /** Roughly how much memory it takes, counted in names. */
  weight: number;
}

const NAME_KEY = /^(name[23]?|name[:_](latin|nonlatin|[a-z]{2,3}(-\w+)?)|ref)$/;
const POSTAL_CODE_KEYS = ['postcode', 'addr_postcode', 'addr:postcode', 'postal_code'];
const NOT_STREETS =
  /^(rail|transit|ferry|aerialway|aeroway|narrow_gauge|light_rail|subway|tram|funicular|monorail|runway|taxiway)$/;

const LOCALITIES: [PlaceKind, RegExp][] = [
  ['country', /^country$/],
  ['region', /^(state|province|region|county)$/],
  ['city', /^(capital|state_capital|city|town|village|hamlet|locality|isolated_dwelling|farm)$/],
  ['district', /^(suburb|quarter|neighbourhood|macrohood|borough)$/],
];

const textOf = (value: unknown): string | undefined =>
  value === undefined ? value : String(value).trim() || undefined;

function namesOf(properties: Properties, withRef = false): Record<string, string> {
  const names: Record<string, string> = {};
  for (const key in properties) {
    const name = NAME_KEY.test(key) && (withRef || key !== 'ref') && textOf(properties[key]);
    // Shortbread puts each of a road's numbers on a line of its own.
    if (name) names[key] = name.replaceAll('\n', ' / ');
  }
  return names;
}

const localName = (names: Entry['names']): string | undefined =>
  names.name ?? names['name:latin'] ?? Object.values(names)[0];

function wordsOfNames(names: Entry['names']): string[][] {
  const all = [...new Set([localName(names) ?? '', ...Object.values(names)])].map(wordsOf);
  return [...new Map(all.map((words) => [words.join(' '), words])).values()].filter((words) => words.length);
}

/** An entry's name in a language, failing that in Latin letters for those who read them, or else the local one. */
export function nameIn({ names }: Pick<Entry, 'names'>, language?: string): string | undefined {
  const locale = localeOf(language);
  const latin = locale?.script === 'Latn' ? ['name:latin', 'name:en', 'name_en'] : [];
  const tags = locale ? [`${locale.language}-${locale.script}`, locale.language] : [];
  // Shortbread has `name_de` for `name:de`. OpenMapTiles has both, and fills the first with the local name.
  const prefixes = 'name:latin' in names ? ['name:'] : ['name:', 'name_'];
  const keys = [...tags.flatMap((tag) => prefixes.map((prefix) => prefix + tag)), ...latin];
  return keys.map((key) => names[key]).find(Boolean) ?? localName(names);
}

/** Collects the searchable entries of one tile, for `entriesOf`. */
class EntryReader {
  readonly found: TileEntries = {
    entries: [],
    streets: [],
    houses: new Map(),
    postalCodes: [],
    borders: [],
    weight: 1,
  };
  readonly #tile: VectorTile;
  readonly #id: TileId;
  readonly #schema: TileSchema;
  readonly #ways = new Map<string, Entry>();

  constructor(tile: VectorTile, id: TileId, schema: TileSchema) {
    this.#tile = tile;
    this.#id = id;
    this.#schema = schema;
  }

  readPlaces(): void {
    for (const feature of this.#features(this.#schema.layers.places)) {
      const types = this.#typesOf(feature);
      const [kind = 'poi'] = types.flatMap((type) => LOCALITIES.find(([, pattern]) => pattern.test(type))?.[0] ?? []);
      const entry = this.#add(feature, kind, types[0]);
      if (entry?.type?.endsWith('capital')) entry.size = capitalTypeOf(feature.properties);
    }
    if (this.#schema.name !== 'shortbread') return;
    for (const feature of this.#features(SHORTBREAD_SEARCH.boundaryLabels)) {
      const kind = boundaryKindOf(feature.properties);
      const entry = this.#add(feature, kind ?? 'region', kind ?? 'region');
      if (entry && !kind) entry.lacksLevel = true;
    }
  }

  readBorders(): void {
    for (const feature of this.#features(this.#schema.layers.borders)) {
      const level = Number(feature.properties[this.#schema.adminLevel]);
      if (level <= 4 && feature.type === 2) this.found.borders.push({ level, lines: this.#linesOf(feature) });
    }
  }

  readDetails(): void {
    const { layers, kind, name } = this.#schema;
    for (const feature of this.#features(layers.roadNames)) {
      if (feature.type === 2 && !NOT_STREETS.test(String(feature.properties[kind]))) this.#addWay(feature, 'street');
    }
    const isShortbread = name === 'shortbread';
    const waterways = isShortbread ? SHORTBREAD_SEARCH.waterwayNames : layers.waterways;
    for (const feature of this.#features(waterways, layers.waterNames)) {
      if (feature.type === 2) this.#addWay(feature, 'water');
      else this.#add(feature, 'water', this.#typesOf(feature)[0]);
    }
    for (const way of this.#ways.values()) way.words = wordsOfNames(way.names);
    for (const feature of this.#features(...layers.pois)) {
      const type = isShortbread ? poiTypeOf(feature.properties) : this.#typesOf(feature)[0];
      const entry = this.#add(feature, 'poi', type, categoryOfType(type));
      if (entry && feature.properties.atm === true) entry.hasAtm = true;
    }
    if (isShortbread) this.#readShortbread();
    if (name === 'openmaptiles') {
      for (const feature of this.#features('park')) this.#add(feature, 'poi', 'park', 'park');
      for (const feature of this.#features('aerodrome_label')) this.#add(feature, 'poi', 'airport');
    }
    this.#readHouses();
    this.#readPostalCodes();
  }

  /** What Shortbread has in layers of its own, and other schemas among streets and points of interest. */
  #readShortbread(): void {
    const { squares, named, areas } = SHORTBREAD_SEARCH;
    for (const feature of this.#features(...squares)) {
      if (!NOT_STREETS.test(String(feature.properties.kind))) this.#addSquare(feature);
    }
    for (const feature of this.#features(...named)) this.#add(feature, 'poi', this.#typesOf(feature)[0]);
    for (const feature of this.#features(...this.#houseLayers)) {
      const { housename, name } = feature.properties;
      if (housename && housename !== name) this.#add(feature, 'poi', 'building', undefined, { name: housename });
    }
    const points = this.found.entries.filter(({ category }) => category === 'park' || category === 'parking');
    for (const [layer, category] of areas) {
      for (const feature of this.#features(layer)) {
        if (feature.properties.kind !== category) continue;
        const box = this.#boxOf(feature);
        const isListed = (point: Entry): boolean =>
          point.category === category && !metresApart(box, [point.x, point.y, point.x, point.y]);
        if (!points.some(isListed)) this.#add(feature, 'poi', category, category);
      }
    }
  }

  /** A square that no street of its name runs through is taken for a street with no length. */
  #addSquare(feature: VectorTileFeature): void {
    if (this.#ways.has(`street ${localName(namesOf(feature.properties))}`)) return;
    const entry = this.#add(feature, 'street');
    if (!entry) return;
    entry.box = [entry.x, entry.y, entry.x, entry.y];
    entry.lines = [Float64Array.of(entry.x, entry.y, entry.x, entry.y)];
    this.found.streets.push(entry);
  }

  /** In Shortbread, the number of a shop's house is on the shop alone. */
  get #houseLayers(): string[] {
    const { name, houseNumber, layers } = this.#schema;
    return [houseNumber.layer, ...(name === 'shortbread' ? layers.pois : [])];
  }

  #readHouses(): void {
    const { key } = this.#schema.houseNumber;
    const { houses } = this.found;
    for (const feature of this.#features(...this.#houseLayers)) {
      const number = textOf(feature.properties[key]);
      const position = number && this.#positionOf(feature);
      if (!position) continue;
      const house = { x: position.x, y: position.y, number, street: this.#streetOf(feature.properties, position) };
      for (const each of number.split(/[;,]/).map(houseKey)) {
        if (!houses.has(each)) houses.set(each, []);
        houses.get(each)!.push(house);
      }
      this.found.weight += 0.25;
    }
  }

  #readPostalCodes(): void {
    const { houseNumber, layers } = this.#schema;
    for (const feature of this.#features(houseNumber.layer, ...layers.pois)) {
      const code = POSTAL_CODE_KEYS.map((key) => textOf(feature.properties[key])).find(Boolean);
      const position = code && this.#positionOf(feature);
      if (!position) continue;
      this.found.postalCodes.push({ ...position, code });
      this.found.weight += 0.25;
    }
  }

  #streetOf(properties: Properties, { x, y }: MercatorPoint): Entry | undefined {
    const name = textOf(properties.street ?? properties.addr_street ?? properties['addr:street']);
    if (!name) return undefined;
    const key = `street ${name}`;
    if (!this.#ways.has(key)) {
      const names = namesOf({ name, 'name:latin': properties['street:latin']! });
      this.#ways.set(key, { kind: 'street', names, words: wordsOfNames(names), x, y, zoom: this.#id.z });
    }
    return this.#ways.get(key);
  }

  #features(...layers: string[]): Iterable<VectorTileFeature> {
    return featuresIn(this.#tile, new Set(layers));
  }

  /** The types of a feature, the most specific first. */
  #typesOf({ properties }: VectorTileFeature): string[] {
    const { detail, kind } = this.#schema;
    const types = [properties[detail], properties[kind]].flatMap((type) => textOf(type) ?? []);
    // The detail of a point of interest in Protomaps is a cuisine, a sport or a religion.
    const isBroadFirst = this.#schema.name === 'protomaps' && properties.kind !== 'locality';
    return (isBroadFirst ? types.reverse() : types).filter((type) => type !== 'yes');
  }

  #boxOf(feature: VectorTileFeature): Box {
    const { z, x, y } = this.#id;
    return feature.bbox().map((value, side) => (value / feature.extent + (side % 2 ? y : x)) / 2 ** z) as Box;
  }

  /** `undefined` for a point in the margin, which belongs to the next tile. */
  #positionOf(feature: VectorTileFeature): MercatorPoint | undefined {
    const { z, x, y } = this.#id;
    const position = middleOf(this.#boxOf(feature));
    const [across, down] = [position.x * 2 ** z - x, position.y * 2 ** z - y];
    return Math.min(across, down) >= 0 && Math.max(across, down) <= 1 ? position : undefined;
  }

  #linesOf(feature: VectorTileFeature): Line[] {
    const { z, x, y } = this.#id;
    return feature.loadGeometry().map((points) => {
      const line = new Float64Array(points.length * 2);
      for (const [index, point] of points.entries()) {
        line[2 * index] = (point.x / feature.extent + x) / 2 ** z;
        line[2 * index + 1] = (point.y / feature.extent + y) / 2 ** z;
      }
      this.found.weight += 0.3 + points.length / 32;
      return line;
    });
  }

  #add(
    feature: VectorTileFeature,
    kind: PlaceKind,
    type?: string,
    category?: PlaceCategory,
    properties = feature.properties,
  ): Entry | undefined {
    const names = namesOf(properties);
    const words = wordsOfNames(names);
    // A cash machine needs no name to be worth finding. Nor do Shortbread's parks and car parks, which are only areas.
    const isWorthFinding = words.length || (category && (feature.type === 1 || this.#schema.name === 'shortbread'));
    const position = isWorthFinding && this.#positionOf(feature);
    if (!position) return undefined;
    const box = feature.type === 1 ? undefined : this.#boxOf(feature);
    this.found.entries.push({ kind, type, category, names, words, ...position, box, zoom: this.#id.z });
    this.found.weight += 1 + words.length / 4;
    return this.found.entries.at(-1);
  }

  /** All stretches of one name in a tile make one entry. */
  #addWay(feature: VectorTileFeature, kind: 'street' | 'water'): void {
    const names = namesOf(feature.properties, true);
    const name = localName(names);
    const lines = name ? this.#linesOf(feature).filter(({ length }) => length > 2) : [];
    if (!lines.length) return;
    const box = this.#boxOf(feature);
    let way = this.#ways.get(`${kind} ${name}`);
    if (!way) {
      const type = kind === 'water' ? this.#typesOf(feature)[0] : undefined;
      way = { kind, type, names, words: [], ...middleOf(box), box, lines: [], zoom: this.#id.z };
      this.#ways.set(`${kind} ${name}`, way);
      this.found.entries.push(way);
      if (kind === 'street') this.found.streets.push(way);
      this.found.weight++;
    }
    way.names = { ...names, ...way.names };
    way.box = boxAround([way.box!, box]);
    for (const line of lines) way.lines!.push(line);
  }
}

/** A tile of the top zoom is read for all its `details`. Any other gives only settlements and borders. */
export function entriesOf(tile: VectorTile, id: TileId, schema: TileSchema, details: boolean): TileEntries {
  const reader = new EntryReader(tile, id, schema);
  reader.readPlaces();
  reader.readBorders();
  if (details) reader.readDetails();
  return reader.found;
}
