import { CairnError } from '../core/errors.js';

const MESSAGES: Record<string, string> = {
  'permission-needed': 'Tap to allow access to this device’s sensors.',
  'permission-denied': 'Access is turned off. Allow it in the settings for this site.',
  insecure: 'Location and sensors need an https: address or localhost.',
  unsupported: 'This device has no such sensor.',
  unavailable: 'The position is not known. Turn location on, or move into the open.',
  timeout: 'No position was found in time. Move into the open.',
  'no-provider': 'No source of location meets the criteria. Ask for less.',
  busy: 'Another request is waiting for a fix. Wait for it, or abort it.',
};

/** The error for one of the device's codes, such as the `error` of an invalid fix. */
export function deviceError(code = 'unavailable'): CairnError {
  return new CairnError(code, Object.hasOwn(MESSAGES, code) ? MESSAGES[code]! : MESSAGES.unavailable!);
}
