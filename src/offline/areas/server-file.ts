// Fetching one tile, or one file of a style, from a server.
import { CairnError } from '../../core/errors.js';
import { download } from '../../tiles/download.js';
import type { AreaRecord } from '../../tiles/saved-store.js';
import { templatePattern } from '../../tiles/served.js';
import { isText, textReply } from '../../tiles/text-reply.js';
import type { Job } from './job.js';

const WEB_PAGE = /^\s*<(!doctype h|!--|html|head|body|meta|script|title)/i;

/** Whether the server asks for fewer or later requests. */
export function isRateLimit(error: unknown): boolean {
  return error instanceof CairnError && [408, 429].includes(Number(error.details?.status));
}

/**
 * Whether the server answered, but not with the file. Many servers leave the CORS headers off their error pages, so to
 * a page their 403 or 500 looks like a fault of CORS.
 */
export function isRefusal(error: unknown): boolean {
  return error instanceof CairnError && ['http', 'cors', 'bad-reply'].includes(error.code) && !isRateLimit(error);
}

/** Tiles, glyphs and the pictures of sprites are never text. The other files of a style are JSON. */
export function isBinaryFile(url: string, { files, templates }: Pick<AreaRecord, 'files' | 'templates'>): boolean {
  return !files.includes(url) || /\.png(\?|$)/.test(url) || templates.some((each) => templatePattern(each).test(url));
}

/** The job gives a piece with no data if the server answers 404, and fails with `bad-reply` for an error page. */
export function fileJob(address: string, isBinary = true): Job {
  const url = new URL(address).href;
  return {
    url,
    end: 0,
    isOptional: true,
    async fetch(signal) {
      const { response, bytes } = await download(url, { signal, cache: 'no-store' }).catch((error) =>
        error?.details?.status === 404 ? { response: undefined, bytes: undefined } : Promise.reject(error),
      );
      if (!response) return { start: 0 };
      const data = new Blob([bytes], { type: response.headers.get('content-type') ?? '' });
      if (isBinary ? await isText(data) : WEB_PAGE.test(await data.slice(0, 1024).text())) throw textReply(url);
      return { start: 0, data };
    },
  };
}
