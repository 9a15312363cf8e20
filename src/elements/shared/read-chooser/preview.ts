// Reads the start of a file with a person's choices, to show what they would give.
import { toCairnError, type CairnError, type Warning } from '../../../core/errors.js';
import { findLayout } from '../../../formats/csv/detect-layout.js';
import type { CsvColumns, OverlayDocument } from '../../../formats/document.js';
import { openText } from '../../../formats/input/source.js';
import { readOverlay } from '../../../formats/read.js';
import { Report } from '../../../formats/report.js';
import type { Point } from '../../../geo/point.js';
import type { ReadChoices } from './choices.js';

const START_LENGTH = 1 << 16;
const ROWS = 3;
const SAMPLE_WORDS = 5;

export interface FileStart {
  text: string;
  /** The first words that differ between encodings, wherever in the file they are. */
  words: string[];
  warnings: Warning[];
}

export interface PreviewTable {
  header: string[];
  rows: string[][];
  /** What each column is read as, or else the likeliest answer. */
  columns: CsvColumns;
}

export interface PreviewPlace {
  name?: string;
  /** Absent for a line or an area. */
  point?: Point;
  time?: number;
}

export interface Preview {
  table?: PreviewTable;
  places: PreviewPlace[];
  warnings: Warning[];
  /** Why a table cannot be read with these choices. */
  error?: CairnError;
}

export async function readStart(file: Blob | string, encoding?: string, signal?: AbortSignal): Promise<FileStart> {
  const report = new Report('');
  const { chunks } = await openText(file, report, { encoding, signal });
  const words = new Set<string>();
  let text = '';
  for await (const chunk of chunks) {
    if (text.length <= START_LENGTH) text += chunk;
    for (const [word] of chunk.matchAll(/[a-zA-Z]{0,20}[^ -~\s][^\s,;<>"|]{0,20}/g)) {
      if (words.add(word).size >= SAMPLE_WORDS) break;
    }
    if (text.length > START_LENGTH && words.size) break;
  }
  text = text.replace(/\r\r?\n|\r/g, '\n').replaceAll('\0', '');
  if (text.length > START_LENGTH) text = text.slice(0, text.lastIndexOf('\n', START_LENGTH) + 1 || START_LENGTH);
  return { text: text.replace(/^\ufeff+/, ''), words: [...words], warnings: report.warnings };
}

function tableOf(text: string, chosen: CsvColumns | undefined): PreviewTable {
  const { header, rows, roles, position } = findLayout(text, chosen, new Report(''));
  const { lat, lon, coordinates, name, description, category } = roles;
  const combined = position.cells[0]?.lonFirst ? { reversedCoordinates: coordinates } : { coordinates };
  const columns = { name, description, category, ...(lat === undefined ? combined : { lat, lon }) };
  return { header, rows: rows.slice(0, ROWS).map(({ cells }) => cells), columns };
}

function placesOf({ features }: OverlayDocument): PreviewPlace[] {
  return features.slice(0, ROWS).map(({ geometry, properties: { name, time } }) => {
    const [lon, lat] = geometry.type === 'Point' ? geometry.coordinates : [];
    return { name, point: lat === undefined ? undefined : { lat, lon: lon! }, time: time?.begin };
  });
}

export async function previewOf(text: string, name: string, { columns, dateOrder }: ReadChoices): Promise<Preview> {
  try {
    const document = await readOverlay(text, { name, columns, dateOrder });
    return {
      table: document.format === 'csv' ? tableOf(text, columns) : undefined,
      places: placesOf(document),
      warnings: document.warnings,
    };
  } catch (thrown) {
    const error = toCairnError(thrown);
    // The start of an XML or JSON file is cut off, which says nothing about the whole.
    if (error.code !== 'ambiguous-columns')
      return { places: [], warnings: [], error: /^\s*[<{[]/.test(text) ? undefined : error };
    const { header, rows, suggested } = error.details as Omit<PreviewTable, 'columns'> & { suggested?: CsvColumns };
    return { table: { header, rows: rows.slice(0, ROWS), columns: suggested ?? {} }, places: [], warnings: [], error };
  }
}
