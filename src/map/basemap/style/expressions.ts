// Builders of MapLibre style expressions.
import type { ExpressionSpecification } from 'maplibre-gl';
import type { Flag, RoadClass, TileSchema } from '../../../tiles/schema.js';

export type Expression = ExpressionSpecification;

export type Table = [words: string, value: unknown][];

/** Looks a property, or any other value, up in a table whose keys are words with spaces between. */
export function lookUp(key: string | Expression, table: Table, otherwise: unknown): Expression {
  const cases = table.flatMap(([words, value]) => [words.split(' '), value]);
  const input = typeof key === 'string' ? ['get', key] : key;
  return (cases.length > 0 ? ['match', input, ...cases, otherwise] : otherwise) as Expression;
}

/** Looks several values up in turn, until one of them is in the table. */
export function lookUpEach(keys: (string | Expression)[], table: Table, otherwise: unknown): Expression {
  return keys.reduceRight((rest, key) => lookUp(key, table, rest), otherwise) as Expression;
}

/** Looks a feature up by its specific type, and then by its general one. */
export function byKind({ detail, kind }: TileSchema, table: Table, otherwise: unknown): Expression {
  return lookUpEach([...new Set([detail, kind])], table, otherwise);
}

/** Picks a value by a road's class. `exceptions` are for single kinds of road, and come first. */
export function byRoad(
  schema: TileSchema,
  values: Partial<Record<RoadClass, unknown>>,
  otherwise: unknown,
  exceptions: Table = [],
): Expression {
  // Classes with no value are listed too, or a specific type among them would get the value of its general type.
  const table = Object.entries(schema.roads).map(([name, words]): Table[number] => [
    words,
    values[name as RoadClass] ?? otherwise,
  ]);
  const given = table.filter(([, value]) => value !== otherwise);
  const byClass =
    schema.name === 'protomaps' ? byKind(schema, table, otherwise) : lookUp(schema.kind, given, otherwise);
  return lookUp(schema.detail, exceptions, byClass);
}

export function anyOf(key: string | Expression, words: string): Expression {
  return lookUp(key, [[words, true]], false);
}

/** The first of some properties that has text. Some tile makers write an empty string for what is not known. */
export function firstOf(keys: string[]): Expression {
  const cases = [...new Set(keys)].flatMap((key) => [
    ['to-boolean', ['get', key]],
    ['to-string', ['get', key]],
  ]);
  return ['case', ...cases, ''] as Expression;
}

export function is([key, value]: Flag): Expression {
  return ['==', ['get', key], value];
}

export function isGeometry(type: 'Point' | 'LineString' | 'Polygon'): Expression {
  return ['==', ['geometry-type'], type];
}

export function fromZoom(zoom: Expression | number): Expression {
  return ['>=', ['zoom'], zoom];
}

/** Interpolates a value by zoom. `stops` are pairs of a zoom and a value. */
export function byZoom(stops: unknown[], base = 1): Expression {
  return ['interpolate', ['exponential', base], ['zoom'], ...stops] as Expression;
}
