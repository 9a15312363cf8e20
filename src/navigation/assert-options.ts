import { invalidArgument } from '../core/errors.js';

export function assertOptions(options: unknown): void {
  if (typeof options === 'object' && options) return;
  throw invalidArgument('The options must be an object, or be left out, not {value}.', { value: String(options) });
}
