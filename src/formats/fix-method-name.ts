import { t } from '../core/text.js';
import type { FixMethod } from './fix.js';

export function methodName(method: FixMethod): string {
  const names = {
    autonomous: t('Satellites'),
    assisted: t('Assisted GPS'),
    cell: t('Cell site'),
    wifi: t('Wi-Fi'),
    inertial: t('Dead reckoning'),
  };
  return names[method];
}
