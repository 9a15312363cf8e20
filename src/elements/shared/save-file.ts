/** Safari reads a download's URL some time after the click. */
const REVOKE_DELAY_MS = 60_000;

/** Downloads a Blob as a file. */
export function saveFile(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_DELAY_MS);
}

/** The local date as 2026-03-01, for a file's name. Swedish dates are written that way. */
export function dayOf(time = Date.now()): string {
  return new Date(time).toLocaleDateString('sv');
}
