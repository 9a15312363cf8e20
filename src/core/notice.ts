import type { Text } from './message.js';

/** A short message for the person using the page. */
export interface Notice {
  kind: 'error' | 'warning' | 'info' | 'busy';
  /** An error or a warning can be given as it is. */
  message: Text;
  action?: { label: string; run(): void };
}
