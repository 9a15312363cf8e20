const LAYER_FIELD = 0x1a;
const NAME_FIELD = 0x0a;

/** Splits a vector tile into one tile for each layer, without decoding features. Other data gives `undefined`. */
export function splitLayers(bytes: Uint8Array): Map<string, Uint8Array> | undefined {
  const layers = new Map<string, Uint8Array>();
  let at = 0;
  const readNumber = (): number => {
    let value = 0;
    for (let scale = 1, byte = 128; byte > 127; scale *= 128) value += ((byte = bytes[at++] ?? 0) & 127) * scale;
    return value;
  };
  while (at < bytes.length) {
    const start = at;
    if (bytes[at++] !== LAYER_FIELD) return undefined;
    const end = readNumber() + at;
    while (at < Math.min(end, bytes.length)) {
      // A layer's fields are all numbers, or a length and that many bytes.
      const field = bytes[at++]!;
      const length = readNumber();
      if (field === NAME_FIELD) {
        layers.set(new TextDecoder().decode(bytes.subarray(at, at + length)), bytes.subarray(start, end));
        at = end;
      } else if ((field & 7) === 2) at += length;
    }
  }
  return layers;
}

/** The names of a vector tile's layers, or `undefined` if the bytes are something else. */
export function layerNamesOf(bytes: Uint8Array): string[] | undefined {
  const layers = splitLayers(bytes);
  return layers && [...layers.keys()];
}
