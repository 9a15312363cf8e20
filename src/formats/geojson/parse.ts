import { messageOf } from '../../core/errors.js';
import type { Report } from '../report.js';
import { tryParseJson } from '../values.js';
import { withoutMarkdown } from './markdown.js';

function countLines(text: string): number {
  let lines = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}

/** Removes the non-standard JSON that people and Python write: comments, trailing commas, NaN and Infinity. */
function repairJson(text: string): string {
  const token = /("[^"\\]*(?:\\.[^"\\]*){0,9999}"?)|\/\/.*|\/\*[^]*?(?:\*\/|$)|,(?=\s*[\]}])|(NaN|-?Infinity)/g;
  return text.replace(token, (_, string, number) => string ?? (number ? 'null' : ''));
}

/** Where each top-level value ends, and how to end the text after the last whole feature if it is cut off. */
function scanStructure(text: string): { ends: number[]; cut: boolean; lastWhole?: { at: number; closers: string } } {
  const ends: number[] = [];
  let lastWhole;
  let depth = 0;
  const inArray = text.startsWith('[');
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
    } else if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') {
      if (--depth === 0) ends.push(at + 1);
      else if (character === '}' && depth === (inArray ? 1 : 2))
        lastWhole = { at: at + 1, closers: inArray ? ']' : ']}' };
    }
  }
  return { ends, cut: depth > 0, lastWhole };
}

/** Parses JSON, one value after another (as in GeoJSON sequences), or as much of a collection as arrived. */
export function parseJson(whole: string, report: Report): unknown {
  const text = withoutMarkdown(whole.trim());
  try {
    return JSON.parse(text);
  } catch (error) {
    const repaired = repairJson(text);
    const value = repaired === text ? undefined : tryParseJson(repaired);
    if (value) return value;
    const { ends, cut, lastWhole } = scanStructure(text);
    const values = ends.map((end, index) => tryParseJson(text.slice(ends[index - 1] ?? 0, end).replaceAll('\x1e', '')));
    const line = countLines(whole);
    if (cut && !ends.length && lastWhole) values.push(tryParseJson(text.slice(0, lastWhole.at) + lastWhole.closers));
    if (values.length && !values.includes(undefined) && (cut || ends.at(-1) === text.length)) {
      if (cut) report.warn('truncated', 'The file ends too early. What came before was read.', { line });
      return values.flat();
    }
    if (cut) {
      const key = '{name} is cut off at line {line}. Save or download it again.';
      throw report.error('truncated', key, { line: String(line) }, { details: { line } });
    }
    const key = '{name} is not valid JSON ({detail}). Correct it, or export it again.';
    throw report.error('invalid-json', key, { detail: messageOf(error) });
  }
}
