/** Writes text in a code page, by searching for the bytes that decode to each character. */
export function encode(text, encoding) {
  const decoder = new TextDecoder(encoding);
  const wanted = new Set(text);
  const table = new Map();
  for (let code = 0; wanted.size; code = code === 0xff ? 0x8140 : code + 1) {
    if (code > 0xffff) throw new Error(`${encoding} has no ${[...wanted].join(' ')}`);
    const bytes = code < 0x100 ? [code] : [code >> 8, code & 0xff];
    const character = decoder.decode(Uint8Array.from(bytes));
    if (wanted.delete(character)) table.set(character, bytes);
  }
  return Uint8Array.from([...text].flatMap((character) => table.get(character)));
}
