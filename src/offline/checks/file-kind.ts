// Servers send error pages with any status and media type, so a file's kind is told from its content.
import { isEmpty, isText } from '../../tiles/detect-error-page.js';

/** A `message` is a few words, or JSON with only the fields of an error. `data` is any other text, or a zip file. */
export type FileKind = 'empty' | 'web-page' | 'message' | 'script' | 'style' | 'image' | 'data' | 'binary';

export interface FileSample {
  kind: FileKind;
  /** The start of the file. */
  head: string;
  /** Whether `head` is all of it. */
  isWhole: boolean;
  /** The root element without its prefix, if the file is XML. */
  root?: string;
}

const SAMPLE_BYTES = 65_536;
const MAX_MESSAGE_BYTES = 1000;

const PROLOGUE = /^(?:\s|<\?[^]*?\?>|<!--[^]*?-->|<!doctype\s+(?!html)[^>[]*(?:\[[^\]]*\]\s*)?>)*/i;
const HTML_START =
  /^<(!doctype|html|head|body|meta|link|title|script|style|form|div|main|section|center|span|iframe|table|pre|h[1-6]|br?|p|a)[\s/>]/i;
/** PNG, JPEG, GIF, WebP, AVIF and ICO. */
const IMAGE_START = /^(\x89PNG|\xff\xd8\xff|GIF8|RIFF[^]{4}WEBP|[^]{4}ftypavi|\0\0[^]\0[^\0]\0)/;
const ERROR_FIELD =
  /^((error|status)_?(code|message|description|text|type)?|errors|message|msg|code|details?|reason|title|type|instance|path|timestamp|success|ok|fault|maintenance|(request|trace)_?id|documentation_url)$/i;

/** Each byte as one character, for matching the signatures of binary formats. */
export async function byteText(data: Blob): Promise<string> {
  return String.fromCharCode(...new Uint8Array(await data.arrayBuffer()));
}

/** Reads part of a text file. The zero bytes of UTF-16 are dropped, which leaves its markup readable. */
export async function looseText(data: Blob): Promise<string> {
  return (await data.text()).replaceAll('\0', '').replace(/^\ufffd\ufffd/, '');
}

function isMessage(text: string): boolean {
  if (text.startsWith('{')) {
    try {
      const fields = Object.keys(JSON.parse(text) as object);
      return fields.length > 0 && fields.every((field) => ERROR_FIELD.test(field));
    } catch {
      return false;
    }
  }
  const isProse = /^[\p{L}\p{M}\d\s.,:!?'’()-]+$/u.test(text) && !/\d[.,]\d|\w[(,]\S/.test(text);
  return isProse && text.length <= MAX_MESSAGE_BYTES && text.split(/\n\s*/).length <= 3;
}

/** Tells what kind of file a Blob holds. Its `type` only decides between kinds of text. */
export async function sampleFile(data: Blob): Promise<FileSample> {
  const isWhole = data.size <= SAMPLE_BYTES;
  const signature = await byteText(data.slice(0, 16));
  if (await isEmpty(data)) return { kind: 'empty', head: '', isWhole };
  if (IMAGE_START.test(signature)) return { kind: 'image', head: signature, isWhole };
  if (signature.startsWith('PK\x03\x04')) return { kind: 'data', head: signature, isWhole };
  if (signature.startsWith('\x1f\x8b') || !(await isText(data))) return { kind: 'binary', head: signature, isWhole };

  const head = (await looseText(data.slice(0, SAMPLE_BYTES))).trim();
  const content = head.replace(PROLOGUE, '');
  const root = /^<(?:[\w.-]+:)?([\w.-]+)/.exec(content)?.[1];
  const sample = (kind: FileKind): FileSample => ({ kind, head, isWhole, root });
  if (!head && isWhole) return sample('empty');
  if (HTML_START.test(content)) return sample('web-page');
  if (root) return sample(root === 'svg' ? 'image' : 'data');
  if (isMessage(head)) return sample('message');
  if (/(java|ecma)script/.test(data.type)) return sample('script');
  if (/css/.test(data.type)) return sample('style');
  // PHP calls whatever it sends text/html.
  return sample(/html/.test(data.type) && /^[^{[]*<\/?[a-z]+>/i.test(head.slice(0, 200)) ? 'web-page' : 'data');
}
