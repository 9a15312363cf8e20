import type { Protocol } from './protocols.js';

const KEY = 'cairn-tracker-identifier';

let generated: string | undefined;

/** A random ten-digit identifier for this browser, like those that the servers' own apps generate. */
function browserIdentifier(): string {
  generated ??= String(1e9 + crypto.getRandomValues(new Uint32Array(1))[0]!);
  try {
    if (!localStorage.getItem(KEY)) localStorage.setItem(KEY, generated);
    return localStorage.getItem(KEY) ?? generated;
  } catch {
    // If storage is forbidden, the outbox reports that.
    return generated;
  }
}

/** The identifier to use when the page gives none. An emulated device never gets that of the real one. */
export function defaultIdentifier({ searchParams, username }: URL, protocol: Protocol, emulated?: string): string {
  const given = (name: string): string | undefined => searchParams.get(name)?.trim() || undefined;
  if (protocol === 'traccar') return given('id') ?? given('deviceid') ?? emulated ?? browserIdentifier();
  if (protocol === 'trackme') return given('email') ?? emulated ?? browserIdentifier();
  const user = given('u') ?? (new URLSearchParams(`u=${username}`).get('u') || 'cairn');
  return `${user}/${given('d') ?? emulated ?? browserIdentifier()}`;
}
