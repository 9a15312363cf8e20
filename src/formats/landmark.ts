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
  /** Milliseconds since 1970. */
  created?: number;
  /** Milliseconds since 1970. */
  updated?: number;
}
