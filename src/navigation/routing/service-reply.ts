// What the OSRM and Valhalla routers share.
import { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { isPoint } from '../../geo/point.js';
import type { Leg } from './request.js';

const REFUSALS: Record<string, string> = {
  'no-route': '{provider} found no route. Move a waypoint, or try another way of travel.',
  'no-road': 'A waypoint is outside the data of {provider}, or too far from a road. Move it.',
  'too-far': 'This route is too long or has too many stops for {provider}. Split it up.',
};

/** The error for a service's refusal. `code` is `undefined` if the kit has no code for the service's reason. */
export function routeRefusedError(provider: string, code: string | undefined, reason: string): CairnError {
  const message = msg(code ? REFUSALS[code]! : '{provider} refused the request: {reason}', { provider, reason });
  return new CairnError(code ?? 'refused', message, { details: { reason } });
}

/** The legs that `read` returns, or `undefined` if they are not a complete route through that many points. */
export function readLegs(read: () => Leg[], points: number): Leg[] | undefined {
  const isWhole = ({ line, maneuvers }: Leg): boolean =>
    line.length > 0 &&
    line.every(isPoint) &&
    maneuvers.length > 0 &&
    maneuvers.every(({ metres, seconds, index }) => [metres, seconds, index].every(Number.isFinite) && index >= 0);
  try {
    const legs = read();
    return legs.length === points - 1 && legs.every(isWhole) ? legs : undefined;
  } catch {
    return undefined;
  }
}
