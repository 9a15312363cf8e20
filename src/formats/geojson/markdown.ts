// JSON that was copied from a chat or a manual may still be in its Markdown code block, with sentences around it.

const OPENING = /^ {0,3}(?:```+|~~~+) ?\w*\s*(?=[{[])/m;
const BLOCK = /^ {0,3}(?:```+|~~~+) ?\w*([^]*?)(?:(?:```+|~~~+)[ \t]*$|(?![^]))/gm;
const MAX_INTRODUCTION = 2000;

/** The text of the code blocks that hold JSON, or all of the text if it is not Markdown. */
export function withoutMarkdown(text: string): string {
  const start = text.slice(0, MAX_INTRODUCTION).search(OPENING);
  // After an odd number of quotation marks, the block is inside a cell of a table.
  if (start < 0 || text.slice(0, start).split('"').length % 2 === 0) return text;
  return [...text.slice(start).matchAll(BLOCK)]
    .map(([, code]) => code!.trim())
    .filter((code) => /^[{[]/.test(code))
    .join('\n');
}
