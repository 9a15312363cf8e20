import { yieldToMain } from '../../core/abort.js';
import { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import type { DocumentBuilder } from '../builder.js';
import type { OverlayItem } from '../document.js';
import { combine, type Part } from '../geometry.js';
import { joinChunks } from '../input/source.js';
import type { Landmark } from '../landmark.js';
import { addNames, addTimes } from '../name-and-time.js';
import { isExplicitName } from '../name-keys.js';
import { quote, warnOfSkippedShape } from '../report.js';
import { findLayout, type Layout } from './detect-layout.js';
import { isSameRow, mayBeHeader } from './find-header.js';
import type { Reason } from './row-position.js';
import { RowReader, type RowPlace } from './row-reader.js';
import { rowsOf, type Row } from './rows.js';

/** Finding a layout takes as long as reading some thousands of rows. */
const MAX_TABLES = 100;

function addShape(
  out: DocumentBuilder,
  { place, details, isAnchorMoved }: RowPlace,
  shape: Part[],
  line: number,
): void {
  if (isAnchorMoved && out.wantsShapes) {
    const key =
      'The new latitude and longitude of {name} were ignored, because a line or an area follows its WKT cell.';
    out.report.warn('moved-shape', key, { name: quote(place.name), line });
  }
  if (!out.landmarks) return void out.addPlace(place, undefined, combine(shape));
  const skipped = out.wantsShapes ? -1 : shape.findIndex((part) => part.type !== 'Point');
  if (skipped !== 0) out.addParts(place, skipped < 0 ? shape : shape.slice(0, skipped), details);
  if (skipped >= 0) warnOfSkippedShape(out.report, 'any', () => msg('The row'), line);
}

function addRow(out: DocumentBuilder, row: RowPlace, line: number): void {
  const { place, shape, isAtZero } = row;
  if (shape) return addShape(out, row, shape, line);
  const isKept = !isAtZero || place.lat !== undefined || place.address;
  if (isKept) out.addPlace(place);
  if (!isAtZero) return;
  const key = isKept
    ? 'The row is at 0, 0, which usually means that there was no GPS fix.'
    : 'The row was left out, because it is at 0, 0, which means that there was no GPS fix.';
  out.report.warn('zero-position', key, { line });
}

/** The layout of another table that starts at this row, if one does. */
function nextLayout(text: string, row: Row, out: DocumentBuilder): Layout | undefined {
  try {
    const layout = findLayout(text.slice(row.start), undefined, out.report);
    // With no rows under it, a row such as "D,x,y" is one that could not be read.
    return layout.rows.length && isSameRow(row.cells, layout.headerRows[0] ?? []) ? layout : undefined;
  } catch (error) {
    if (error instanceof CairnError) return undefined;
    throw error;
  }
}

/** Completes the places from their other columns. Cairn's own tables need none of this. */
async function findNamesAndTimes({ header, roles }: Layout, out: DocumentBuilder): Promise<void> {
  const { features, unplaced } = out.result;
  const items = out.landmarks ?? [...features.map(({ properties }) => properties), ...unplaced];
  const isNamed = out.options.columns?.name !== undefined || isExplicitName(header[roles.name ?? -1] ?? 'name');
  if (!isNamed) addNames(items);
  const timeKey = header[roles.time ?? -1];
  // The column that is headed "time" becomes the field, however its cells are written.
  await addTimes(items, out, (item, key) => key === timeKey && removeValue(item, key), header);
}

function removeValue(item: Landmark | OverlayItem, key: string): void {
  const holder = item as Partial<Pick<Landmark, 'properties'> & Pick<OverlayItem, 'data'>>;
  const field = holder.properties ? 'properties' : 'data';
  const values = holder[field]!;
  if (Object.keys(values).length > 1) delete values[key];
  else delete holder[field];
}

export async function readCsv(chunks: AsyncIterable<string>, out: DocumentBuilder): Promise<void> {
  const { report, options } = out;
  // Old DOS programs end a file with Ctrl-Z, and pad cells with NULs.
  const text = (await joinChunks(chunks))
    .replace(/\r\r?\n|\r/g, '\n')
    .replaceAll('\x1a', '')
    .replaceAll('\0', '');
  const first = findLayout(text, options.columns, report);
  let { header, headerRows } = first;
  let reader: RowReader | undefined = new RowReader(first, out);
  let tables = 1;
  let count = 0;
  for (const row of rowsOf(text, first.delimiter)) {
    if (++count % 5000 === 0) await yieldToMain(options.signal);
    const { cells, line } = row;
    if (line < first.firstLine) continue;
    const result: RowPlace | Reason =
      reader?.read(cells) ?? (() => msg('it is in another table, whose columns are unclear'));
    const isPlaced = typeof result !== 'function' && (result.place.lat !== undefined || result.shape);
    if (!isPlaced && headerRows.some((each) => isSameRow(cells, each))) continue;
    // Files that were joined may have their columns in different orders.
    if (typeof result === 'function' && headerRows.length && tables < MAX_TABLES && mayBeHeader(cells, header)) {
      tables++;
      const layout = nextLayout(text, row, out);
      reader = layout && new RowReader(layout, out);
      header = layout?.header ?? [];
      headerRows = layout?.headerRows ?? [[]];
      if (layout) continue;
    }
    if (typeof result !== 'function') addRow(out, result, line);
    else report.warn('bad-row', 'The row was left out, because {why}.', () => ({ why: result(), line }));
  }
  if (!first.own) await findNamesAndTimes(first, out);
}
