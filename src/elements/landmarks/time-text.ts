import { locale, t } from '../../core/text.js';
import { dateText } from './field-labels.js';

const MINUTE_MS = 60_000;
export const DAY_MS = 86_400_000;

/** “5 minutes ago”, “3 days ago”. A time ahead of the device's clock is given as a date. */
export function formatAgo(time: number, now = Date.now()): string {
  const age = now - time;
  if (age < -MINUTE_MS) return dateText(time);
  if (age < MINUTE_MS) return t('just now');
  const [unit, length] =
    age < 60 * MINUTE_MS
      ? (['minute', MINUTE_MS] as const)
      : age < DAY_MS
        ? (['hour', 60 * MINUTE_MS] as const)
        : (['day', DAY_MS] as const);
  return new Intl.RelativeTimeFormat(locale.tag).format(-Math.floor(age / length), unit);
}
