import { locale, plural, t } from '../../../core/text.js';
import { detailOf, type Detail } from '../../../offline/areas/detail-levels.js';
import type { AreaRecord } from '../../../tiles/area-database.js';

const UNITS = ['kilobyte', 'megabyte', 'gigabyte', 'terabyte'];

/** Formats a size, such as “840 kB”, “2.3 MB” or “14 GB”. */
export function formatBytes(bytes: number): string {
  const power = Math.max(1, Math.min(UNITS.length, Math.floor(Math.log10(bytes + 1) / 3)));
  const value = bytes / 1000 ** power;
  const maximumFractionDigits = value < 10 && power > 1 ? 1 : 0;
  return value.toLocaleString(locale.tag, { style: 'unit', unit: UNITS[power - 1], maximumFractionDigits });
}

export function detailName(detail: Detail): string {
  return { overview: t('Overview'), streets: t('Streets'), buildings: t('Buildings'), full: t('Full detail') }[detail];
}

export function detailHint(detail: Detail, isVector: boolean): string {
  return {
    overview: t('Towns and main roads'),
    streets: isVector ? t('Most streets, for viewing only') : t('Most streets'),
    buildings: t('Single buildings and paths'),
    full: isVector ? t('With search and directions') : t('The sharpest that there is'),
  }[detail];
}

/** The line under an area's name. */
export function describeArea(record: AreaRecord): string {
  const { complete, bytes, expectedBytes, area, basemap, created, replaces } = record;
  if (!complete) {
    const fraction = Math.min(0.99, bytes / expectedBytes || 0);
    const percent = fraction.toLocaleString(locale.tag, { style: 'percent' });
    return replaces ? t('Update incomplete: {percent}', { percent }) : t('Incomplete: {percent}', { percent });
  }
  const detail = detailOf(record);
  const extent = area ? detail && detailName(detail) : basemap ? t('whole map') : t('file');
  const date = new Date(created).toLocaleDateString(locale.tag, { dateStyle: 'medium' });
  return [formatBytes(bytes), extent, date].filter(Boolean).join(' · ');
}

/** Describes the tiles that the server did not send. It is empty if there are none. */
export function describeGaps({ missing, outdated }: Pick<AreaRecord, 'missing' | 'outdated'>): string {
  const sentences = [
    missing &&
      plural(
        missing,
        '{count} tile is missing, because the server refused it.',
        '{count} tiles are missing, because the server refused them.',
      ),
    outdated &&
      plural(
        outdated,
        'The server no longer sends {count} tile, so the old one was kept.',
        'The server no longer sends {count} tiles, so the old ones were kept.',
      ),
  ];
  return sentences.filter(Boolean).join(' ');
}
