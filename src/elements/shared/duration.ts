import { locale } from '../../core/text.js';

const write = (value: number, unit: string): string => value.toLocaleString(locale.tag, { style: 'unit', unit });

/** "7 min", "2 hr 5 min". Never less than a minute. */
export function formatDuration(seconds: number): string {
  const minutes = Math.max(1, Math.round(seconds / 60));
  const parts = [[Math.floor(minutes / 60), 'hour'] as const, [minutes % 60, 'minute'] as const];
  return parts
    .filter(([value]) => value)
    .map(([value, unit]) => write(value, unit))
    .join(' ');
}

/** Like `formatDuration`, but a short time is given to the second. */
export function formatElapsed(seconds: number): string {
  return seconds < 100 ? write(Math.round(seconds), 'second') : formatDuration(seconds);
}
