export type Json = Record<string, unknown>;

/** A list of features in a JSON file. Other programs' JSON is put in this form, and then read as GeoJSON is. */
export interface Layer {
  features: unknown[];
  /** Makes a GeoJSON feature of one of `features`. */
  toGeoJson?(feature: Json): Json;
  /** The name that the program shows for a feature, given its GeoJSON properties. */
  nameOf?(properties: Json): unknown;
  /** Present if the layer is one of several, and becomes a folder. */
  folder?: { name?: string; description?: string; hidden?: true; parent?: Layer };
}

export const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' || typeof value === 'number' ? String(value).trim() || undefined : undefined;

export const recordOf = (value: unknown): Json =>
  typeof value === 'object' && value && !Array.isArray(value) ? (value as Json) : {};
