// Finds and saves a compass's targets. It is loaded on first use, so that a plain compass loads no landmark store.
import { t } from '../../core/text.js';
import type { ValidFix } from '../../formats/fix.js';
import type { Landmark, LandmarkGeometry } from '../../formats/landmark.js';
import { azimuth, distance } from '../../geo/geodesic.js';
import { isPoint, type Point } from '../../geo/point.js';
import { nearestOnOutline, SHAPE_TYPES, shapeContains } from '../../geo/shape.js';
import { LandmarkReader } from '../../landmarks/store-reader.js';
import { askToPersist, landmarkAt, withStore } from '../shared/save-landmark.js';

/** A place to point to. */
export interface CompassTarget extends Point {
  name?: string;
  id?: string;
  /** With a line or an area, the compass points to its nearest point. */
  geometry?: LandmarkGeometry;
}

export interface Bearing {
  azimuth: number;
  metres: number;
  /** The target is an area that contains the device. The figures are then those of its nearest edge. */
  isInside: boolean;
}

export function bearingTo(target: CompassTarget, here: Point): Bearing {
  // A page's own target may be any object, with any kind of GeoJSON.
  const shape = SHAPE_TYPES.includes(target.geometry?.type ?? '') ? target.geometry : undefined;
  const there = shape ? nearestOnOutline(shape, here) : target;
  const isInside = !!shape && shapeContains(shape, here);
  return { azimuth: azimuth(here, there), metres: distance(here, there), isInside };
}

export interface TargetOptions {
  store?: string;
  category?: string;
  withoutExamples: boolean;
}

/** More would be too many to step through. */
const MAX_TARGETS = 50;

function examples({ withoutExamples }: TargetOptions): CompassTarget[] {
  if (withoutExamples) return [];
  // The name is a getter, so that it follows the page's language.
  const example = (id: string, name: () => string, lat: number, lon: number): CompassTarget => ({
    id,
    get name() {
      return name();
    },
    lat,
    lon,
  });
  return [
    example('eiffel-tower', () => t('Eiffel Tower'), 48.85826, 2.2945),
    example('mecca', () => t('Mecca'), 21.4225, 39.82618),
    example('statue-of-liberty', () => t('Statue of Liberty'), 40.68925, -74.0445),
  ];
}

const withPosition = (landmarks: (Landmark | undefined)[]): CompassTarget[] =>
  landmarks.filter(isPoint) as CompassTarget[];

/** The nearest landmarks, and then the examples. */
export async function listTargets(options: TargetOptions, near: Point | undefined): Promise<CompassTarget[]> {
  const query = { category: options.category || undefined, near, limit: MAX_TARGETS };
  return [...withPosition(await withStore(options.store, (store) => store.find(query))), ...examples(options)];
}

/** It searches the summaries, and reads only the record that it finds. */
async function findByName(store: string, name: string): Promise<Landmark | undefined> {
  const done = new AbortController();
  try {
    const reader = new LandmarkReader(store, done.signal);
    await reader.refresh();
    const found = (await reader.filter(reader.summaries(), { name })).find(({ position }) => position);
    return found && (await reader.load(found.key));
  } finally {
    done.abort();
  }
}

/** Finds a target by its id, or else by its name. */
export async function findTarget(options: TargetOptions, text: string): Promise<CompassTarget | undefined> {
  const stored = await withStore(options.store, async (store) => {
    const [withId] = withPosition([await store.get(text)]);
    return withId ?? withPosition([await findByName(store.name, text)])[0];
  });
  // An example's id spells its English name, which a page may give whatever its language.
  const lower = text.toLowerCase();
  const isNamed = ({ id, name }: CompassTarget): boolean =>
    id === lower.replaceAll(' ', '-') || name?.toLowerCase() === lower;
  return stored ?? examples(options).find(isNamed);
}

export async function savePlace(options: TargetOptions, name: string, fix: ValidFix): Promise<Landmark> {
  const saved = await withStore(options.store, (store) => store.add(landmarkAt(fix, name, options.category)));
  void askToPersist();
  return saved;
}
