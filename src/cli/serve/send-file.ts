// Answers a request for one file, with the conditions and ranges of RFC 9110.
import { open } from 'node:fs/promises';
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';

interface Version {
  etag: string;
  /** In whole seconds, as HTTP dates are, given in milliseconds. */
  modified: number;
}

/** The status that a request's conditions call for in place of the file. */
function conditionalStatus(headers: IncomingHttpHeaders, { etag, modified }: Version): 304 | 412 | undefined {
  const lists = (header: string, ...tags: string[]): boolean =>
    header.split(',').some((tag) => ['*', ...tags].includes(tag.trim()));
  const { 'if-match': match, 'if-none-match': noneMatch } = headers;
  if (match ? !lists(match, etag) : modified > Date.parse(headers['if-unmodified-since'] ?? '')) return 412;
  const isFresh = noneMatch
    ? lists(noneMatch, etag, `W/${etag}`)
    : modified <= Date.parse(headers['if-modified-since'] ?? '');
  return isFresh ? 304 : undefined;
}

/** The one range that is asked for. A malformed header, or a list of ranges, is answered with the whole file. */
function requestedRange(
  headers: IncomingHttpHeaders,
  size: number,
  { etag, modified }: Version,
): { start: number; end: number } | 'unsatisfiable' | undefined {
  const condition = headers['if-range'];
  if (condition && condition !== etag && condition !== new Date(modified).toUTCString()) return undefined;
  const [, first, last] = /^bytes=\s*(\d*)-(\d*)$/i.exec(headers.range ?? '') ?? [];
  if ((!first && !last) || (first && last && Number(last) < Number(first))) return undefined;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(Number(last), size - 1) : size - 1;
  return start < size ? { start, end } : 'unsatisfiable';
}

export async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
  contentType: string,
): Promise<void> {
  // The headers and the body come from one open file, even if another is renamed into its place.
  const file = await open(path);
  try {
    const stats = await file.stat({ bigint: true });
    const size = Number(stats.size);
    const version = {
      etag: `"${[stats.ino, stats.size, stats.mtimeNs].map((value) => value.toString(36)).join('-')}"`,
      modified: Math.floor(Number(stats.mtimeMs) / 1000) * 1000,
    };
    const headers = {
      etag: version.etag,
      'last-modified': new Date(version.modified).toUTCString(),
      // The browser asks each time, so that an edit shows at the next reload.
      'cache-control': 'no-cache',
      'accept-ranges': 'bytes',
    };
    const status = conditionalStatus(request.headers, version);
    if (status) return void response.writeHead(status, headers).end();
    const range = requestedRange(request.headers, size, version);
    if (range === 'unsatisfiable') {
      return void response.writeHead(416, { ...headers, 'content-range': `bytes */${size}` }).end();
    }
    const { start, end } = range ?? { start: 0, end: size - 1 };
    response.writeHead(range ? 206 : 200, {
      ...headers,
      'content-type': contentType,
      'content-length': end - start + 1,
      ...(range && { 'content-range': `bytes ${start}-${end}/${size}` }),
    });
    if (request.method === 'HEAD' || size === 0) response.end();
    else await pipeline(file.createReadStream({ start, end, autoClose: false }), response);
  } finally {
    await file.close();
  }
}
