const SAMPLE_BYTES = 64 * 1024;

/**
 * Text that is the same for two copies of a photo and differs between photos: its size, and a hash of its two ends.
 * Landmarks are stored under it, so it must never change. An insecure page has no `crypto.subtle`, so this is FNV-1a.
 */
export async function fingerprintOf(file: Blob): Promise<string> {
  const ends = [file.slice(0, SAMPLE_BYTES), file.slice(-SAMPLE_BYTES)].map(async (end) => {
    const bytes = new Uint8Array(await end.arrayBuffer());
    return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0;
  });
  return [file.size, ...(await Promise.all(ends))].map((part) => part.toString(36)).join('-');
}
