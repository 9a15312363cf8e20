import { Listeners } from '../../core/listeners.js';
import type { Permission, PermissionKind } from '../device.js';

interface PermissionRequester {
  requestPermission?(): Promise<'granted' | 'denied' | 'prompt'>;
}

/** Permissions as learnt from using the hardware. Safari's Permissions API says `prompt` whatever was answered. */
const remembered: Partial<Record<PermissionKind, Permission>> = {};
const changed = new Listeners();

const motionEvent = (): PermissionRequester | undefined =>
  globalThis.DeviceOrientationEvent as PermissionRequester | undefined;

export function rememberPermission(kind: PermissionKind, state: Permission | undefined): void {
  if (remembered[kind] === state) return;
  remembered[kind] = state;
  changed.emit();
}

/** Why the permission cannot be requested, or `undefined` if it can. */
export function unavailableReason(kind: PermissionKind): 'insecure' | 'unsupported' | undefined {
  if (globalThis.isSecureContext === false) return 'insecure';
  return (kind === 'location' ? globalThis.navigator?.geolocation : motionEvent()) ? undefined : 'unsupported';
}

async function query(kind: PermissionKind): Promise<PermissionStatus | undefined> {
  if (unavailableReason(kind)) return undefined;
  try {
    const name = (kind === 'location' ? 'geolocation' : 'accelerometer') as PermissionName;
    return await navigator.permissions.query({ name });
  } catch {
    // Outside a user gesture, Safari returns the earlier answer and shows no prompt.
    if (kind === 'motion' && navigator.userActivation?.isActive === false) await requestMotion();
    return undefined;
  }
}

export function watchPermission(
  kind: PermissionKind,
  listener: (state: Permission) => void,
  { signal }: { signal: AbortSignal },
): void {
  void query(kind).then((status) => {
    let last: Permission | undefined;
    const report = (): void => {
      const needsNoPrompt = kind === 'motion' && !motionEvent()?.requestPermission;
      const known = status && status.state !== 'prompt' ? status.state : remembered[kind];
      const state = unavailableReason(kind) ?? known ?? (needsNoPrompt ? 'granted' : 'prompt');
      if (state !== last && !signal.aborted) listener((last = state));
    };
    const onChange = (): void => {
      rememberPermission(kind, undefined);
      report();
    };
    status?.addEventListener('change', onChange, { signal });
    changed.on(report, signal);
    report();
  });
}

async function requestMotion(): Promise<Permission> {
  const answer = motionEvent()?.requestPermission?.();
  const state = (await answer?.catch(() => 'prompt' as const)) ?? 'granted';
  rememberPermission('motion', state);
  return state;
}

export async function requestPermission(kind: PermissionKind): Promise<Permission> {
  const blocked = unavailableReason(kind);
  if (blocked) return blocked;
  if (kind === 'motion') return requestMotion();
  // The timeout starts once the user has answered, so any outcome but a refusal means yes.
  const answer = await new Promise<Permission>((resolve) =>
    navigator.geolocation.getCurrentPosition(
      () => resolve('granted'),
      ({ code }) => resolve(code === 1 ? 'denied' : 'granted'),
      { maximumAge: Infinity, timeout: 1 },
    ),
  );
  // On a busy device, that timeout can come before the news of an earlier refusal.
  const state = (await query(kind))?.state === 'denied' ? 'denied' : answer;
  rememberPermission(kind, state);
  return state;
}
