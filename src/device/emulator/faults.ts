// Only an emulated device has these faults, so a page that uses the hardware does not load their messages.
import { deviceError } from '../errors.js';

const MESSAGES: Record<string, string> = {
  'no-network': 'This method needs the network, and there is none.',
  'fix-not-attainable': 'No satellites are in view. Move into the open.',
  'fix-not-attainable-unassisted': 'No satellites are in view, and there is no network to help.',
  'almanac-out-of-date': 'The satellite almanac is out of date. Connect to the network to renew it.',
  'almanac-override-refused': 'The satellite almanac is out of date, and its use was refused.',
  'no-position': 'This emulated device has no position yet. Give it one, or a trace.',
  'accuracy-not-attainable': 'The position is less accurate than was asked for.',
  'accuracy-not-attainable-unassisted':
    'The position is less accurate than was asked for, and was found without the network.',
  'battery-too-low': 'The battery is too low for the satellite receiver. Charge it.',
  'chipset-malfunction': 'The satellite receiver is out of order. Use the cell or Wi-Fi method.',
};

/** The message for the `error` or `warning` of an emulated fix. */
export function faultMessage(code: string): string {
  return Object.hasOwn(MESSAGES, code) ? MESSAGES[code]! : deviceError(code).message;
}
