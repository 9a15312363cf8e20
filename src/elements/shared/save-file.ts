/** Safari reads a download's address some time after the click. */
const KEPT_MS = 60_000;

/** Hands a Blob to the reader as a file. */
export function saveFile(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}

/** The local date as 2026-03-01, for a file's name. Swedish dates are written that way. */
export function dayOf(time = Date.now()): string {
  return new Date(time).toLocaleDateString('sv');
}
