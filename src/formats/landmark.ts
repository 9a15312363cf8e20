import type { Shape } from '../geo/shape.js';

/** The fields of an address, as JSR 179 lists them. */
export const ADDRESS_FIELDS = [
  'extension',
  'street',
  'postalCode',
  'city',
  'county',
  'state',
  'country',
  'countryCode',
  'district',
  'buildingName',
  'buildingFloor',
  'buildingRoom',
  'buildingZone',
  'crossing1',
  'crossing2',
  'url',
  'phoneNumber',
] as const satisfies readonly (keyof Address)[];

export type Address = {
  extension?: string;
  street?: string;
  postalCode?: string;
  city?: string;
  county?: string;
  state?: string;
  country?: string;
  countryCode?: string;
  district?: string;
  buildingName?: string;
  buildingFloor?: string;
  buildingRoom?: string;
  buildingZone?: string;
  crossing1?: string;
  crossing2?: string;
  url?: string;
  phoneNumber?: string;
};

/** A picture, page or other item that belongs to a landmark. */
export interface LandmarkLink {
  url: string;
  name?: string;
  /** The media type. */
  type?: string;
}

export type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/**
 * A GeoJSON line or area, or several. A track also has `times`: for each of its lines, a list with the time of each
 * position in milliseconds since 1970, or `null` where that is unknown.
 */
export type LandmarkGeometry = Shape & { times?: (number | null)[][] };

/** A photo or other file that is kept with a landmark. */
export interface Attachment {
  /** Made from the file's content. Pass it to `readAttachment`. */
  id: string;
  name: string;
  /** The media type. */
  type: string;
  bytes: number;
}

/** A value that lost when two devices had changed the same field. */
export interface LandmarkConflict {
  /** The field's name, `position`, or a path such as `properties.height` or `address.city`. */
  field: string;
  /** For `position` it is `{ lat, lon, geometry? }`. It is absent if the field had been cleared. */
  value?: JsonValue;
  /** When the value was entered, in milliseconds since 1970. */
  time: number;
}

/** A named place. It may have an address and no position. */
export interface Landmark {
  /** With `author`, what makes this landmark the same one in another store or file. */
  id: string;
  author?: string;
  /** Empty if the source gave none. */
  name: string;
  description?: string;
  lat?: number;
  lon?: number;
  /** Metres. */
  alt?: number;
  /** Horizontal accuracy, in metres. */
  accuracy?: number;
  /** Vertical accuracy, in metres. */
  altAccuracy?: number;
  /** When the position was measured, in milliseconds since 1970. */
  time?: number;
  /** How far around its position the landmark reaches, in metres. */
  radius?: number;
  address?: Address;
  links?: LandmarkLink[];
  categories: string[];
  /** Anything else. */
  properties?: Record<string, JsonValue>;
  /** With a geometry, `lat` and `lon` are a point on it. */
  geometry?: LandmarkGeometry;
  attachments?: Attachment[];
  /** Set by the store, until each is dismissed. */
  conflicts?: LandmarkConflict[];
  /** @internal The store's identity for the record. It is set only between the store and a file's reader or writer. */
  uid?: string;
  /** Milliseconds since 1970. */
  created?: number;
  /** Milliseconds since 1970. */
  updated?: number;
}
