// Other programs expect a shape in a certain form: outlines anticlockwise, and an altitude at every vertex or at none.
// A writer puts the shape in that form, and adds a short note of what it changed. The reader undoes those changes, as
// far as the shape is still the one that was written. The file's own coordinates are the only copy.

import type { Position } from 'geojson';
import { isAreaShape, shapeParts } from '../../geo/shape.js';
import { signedArea, wrapExactly } from '../geometry.js';
import type { LandmarkGeometry } from '../landmark.js';
import { isRecord, tryParseJson } from '../values.js';

export type Times = (number | null)[];

/** It comes from a file, so a reader cannot rely on the type of any field. */
export interface ShapeNote {
  /** It is a MultiLineString or MultiPolygon of one part. */
  multi?: true;
  /** It has altitudes, so zeros are not just what a program adds when it saves. */
  altitudes?: true;
  /** The rings that were written backwards, counted through all parts. */
  reversed?: number[];
  /** The first index and the length of each run of vertices whose altitude of 0 only fills a gap. */
  padded?: number[];
  /** The times that the format does not show. Each is the step from the last known one. */
  times?: Times;
  /** The number of vertices, and the first and last. They tell whether the three fields above still apply. */
  written?: [count: number, first: Position, last: Position];
  /** In GPX, how many of the track's segments belong to each polygon. */
  rings?: number[];
  /** The point that was written beside the geometry, where a format shows both or only that. */
  point?: Position;
  /** In CSV, the longitude and latitude that were written beside a line or an area. */
  anchor?: Position;
  /** In LMX, which has nowhere else for it. */
  geometry?: LandmarkGeometry;
}

interface Form {
  /** Longitudes run on past 180°, for programs that would draw the step to −180° across the whole map. */
  continuous?: boolean;
  /** Which vertices need an altitude: all, or all if any has one. */
  altitudes?: 'always' | 'uniform';
  /** The format does not show the times. */
  hidesTimes?: boolean;
}

export interface WrittenShape {
  isArea: boolean;
  isMulti: boolean;
  /** A line alone, or an outline and its holes. */
  parts: Position[][][];
  note: ShapeNote;
}

/** `near` is the longitude near which the path should start. */
function continued(path: Position[], near = path[0]![0]!): Position[] {
  let turns = Math.round((near - path[0]![0]!) / 360);
  return path.map((position, index) => {
    const step = index ? position[0]! - path[index - 1]![0]! : 0;
    if (Math.abs(step) > 180 && Math.abs(step) < 360) turns -= Math.sign(step);
    return turns ? [position[0]! + 360 * turns, ...position.slice(1)] : position;
  });
}

/** A part stays as it is if it goes round a pole, or if its longitudes would not read back exactly. */
function continuedPart(paths: Position[][], isArea: boolean): Position[][] {
  const outline = continued(paths[0]!);
  const crossing = outline.find(([lon]) => Math.abs(lon!) > 180);
  if (!crossing || (isArea && outline[0]![0] !== outline.at(-1)![0])) return paths;
  const all = [outline, ...paths.slice(1).map((hole) => continued(hole, crossing[0]))];
  const isExact = all.every((path, at) =>
    path.every(([lon], index) => Math.abs(lon!) <= 360 && wrapExactly(lon!) === paths[at]![index]![0]),
  );
  return isExact ? all : paths;
}

function toSteps(times: Times): Times {
  let last = 0;
  return times.map((time) => (time === null ? null : -last + (last = time)));
}

function fromSteps(steps: unknown[]): Times {
  let last = 0;
  return steps.map((step) => (typeof step === 'number' ? (last += step) : null));
}

/** Puts a clean geometry in the form that a format needs. */
export function toWritten(geometry: LandmarkGeometry, { continuous, altitudes, hidesTimes }: Form = {}): WrittenShape {
  const isArea = isAreaShape(geometry);
  const isMulti = geometry.type.startsWith('Multi');
  const note: ShapeNote = {};
  let ringCount = 0;
  let parts = shapeParts(geometry).map((given) =>
    (continuous ? continuedPart(given, isArea) : given).map((path, index) => {
      const ring = ringCount++;
      const clockwise = isArea ? signedArea(continued(path)) : 0;
      if (index ? clockwise >= 0 : clockwise <= 0) return path;
      (note.reversed ??= []).push(ring);
      return [...path].reverse();
    }),
  );
  if (isMulti && parts.length === 1) note.multi = true;
  const vertices = parts.flat(2);
  if (vertices.some((position) => position.length > 2)) note.altitudes = true;
  if (altitudes === 'always' || (altitudes && note.altitudes)) {
    const runs: number[] = [];
    vertices.forEach((position, index) => {
      if (position.length > 2) return;
      if (vertices[index - 1]?.length === 2) runs[runs.length - 1]!++;
      else runs.push(index, 1);
    });
    if (note.altitudes && runs.length) note.padded = runs;
    parts = parts.map((paths) => paths.map((path) => path.map(([lon, lat, alt = 0]) => [lon!, lat!, alt])));
  }
  if (hidesTimes && geometry.times) note.times = toSteps(geometry.times.flat());
  if (note.reversed ?? note.padded ?? note.times)
    note.written = [vertices.length, vertices[0]!.slice(0, 2), vertices.at(-1)!.slice(0, 2)];
  return { isArea, isMulti, parts, note };
}

/** Allows for a program that saves only five or six decimals. */
export function isSamePlace(written: unknown, [lon, lat]: Position): boolean {
  if (!Array.isArray(written)) return false;
  return Math.abs(wrapExactly(written[0] - lon!)) < 1e-5 && Math.abs(written[1] - lat!) < 1e-5;
}

export function dropZeroAltitudes(vertices: Position[]): void {
  if (vertices.every((position) => !position[2])) for (const position of vertices) position.length = 2;
}

/** Undoes `toWritten` on the paths that were read, in place. Returns the times, if the note has them. */
export function undoWritten(paths: Position[][], note: ShapeNote): Times[] | undefined {
  const { written, padded, reversed, times } = note;
  const vertices = paths.flat();
  if (!note.altitudes) dropZeroAltitudes(vertices);
  if (written?.[0] !== vertices.length) return undefined;
  if (!isSamePlace(written[1], vertices[0]!) && !isSamePlace(written[2], vertices.at(-1)!)) return undefined;
  for (let at = 0; Array.isArray(padded) && at < padded.length; at += 2) {
    for (const position of vertices.slice(padded[at], padded[at]! + padded[at + 1]!))
      if (!position[2]) position.length = 2;
  }
  if (Array.isArray(reversed)) for (const ring of reversed) if (Number.isInteger(ring)) paths[ring]?.reverse();
  if (!Array.isArray(times)) return undefined;
  const all = fromSteps(times);
  let start = 0;
  return paths.map(({ length }) => all.slice(start, (start += length)));
}

/** The note among a landmark's extras, which are JSON or have been parsed. */
export function noteIn(extras: unknown): ShapeNote | undefined {
  const parsed = typeof extras === 'string' ? extras.includes('"shape"') && tryParseJson(extras) : extras;
  return isRecord(parsed) && isRecord(parsed.shape) ? parsed.shape : undefined;
}
