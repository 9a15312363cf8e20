// A replacement holds on to every match until it ends, which takes up to 50 times the size of a long text. These
// functions work on one slice at a time.

export const SLICE_LENGTH = 1 << 16;

/** Text for a file, in order. A long value is a generator, so that it is never held in its escaped form. */
export type Output = string | Iterable<Output>;

/** Moves the end of a slice so that it splits nothing that belongs together. */
type SliceEnd = (text: string, end: number, start: number) => number;

const afterPair: SliceEnd = (text, end) =>
  text.startsWith('\r\n', end - 1) || text.codePointAt(end - 1)! > 0xffff ? end + 1 : end;

/** The slices of a text, each passed through `change`. By default none ends inside a CRLF or a surrogate pair. */
export function* slicesOf(text: string, change = (slice: string) => slice, endAt = afterPair): Generator<string> {
  for (let start = 0, end; start < text.length; start = end) {
    end = endAt(text, start + SLICE_LENGTH, start);
    yield change(text.slice(start, end));
  }
}

/** Gives what `change(text)` would. A text that does not change is not copied. */
export function mapSlices(text: string, change: (slice: string) => string, endAt?: SliceEnd): string {
  if (text.length <= SLICE_LENGTH) return change(text);
  let isChanged = false;
  const watched = (slice: string): string => {
    const changed = change(slice);
    isChanged ||= changed !== slice;
    return changed;
  };
  const slices = [...slicesOf(text, watched, endAt)];
  return isChanged ? slices.join('') : text;
}

/** Like `mapSlices`, but a long text is changed only as it is written. */
export function escaped(text: string, escape: (slice: string) => string): Output {
  return text.length <= SLICE_LENGTH ? escape(text) : slicesOf(text, escape);
}

/** Puts parts one after another. The result is a string unless one of them is long. */
export function concat(parts: Output[]): Output {
  let text = '';
  for (const part of parts) {
    if (typeof part !== 'string') return parts;
    text += part;
  }
  return text;
}

/** The strings of an output, none of them much longer than a slice. */
export function* stringsOf(output: Iterable<Output>): Generator<string> {
  for (const part of output) {
    if (typeof part !== 'string') yield* stringsOf(part);
    else if (part.length > SLICE_LENGTH) yield* slicesOf(part);
    else yield part;
  }
}
