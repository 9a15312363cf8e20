// Downloads one tile, or one file of a style, from a server.
import { CairnError } from '../../core/errors.js';
import type { AreaRecord } from '../../tiles/area-database.js';
import { isText, errorPageError } from '../../tiles/detect-error-page.js';
import { downloadIfExists } from '../../tiles/download.js';
import { templatePattern } from '../../tiles/basemap-sources.js';
import { isCutOff } from '../checks/cut-off.js';
import { fileProblemError } from '../checks/file-check.js';
import { sampleFile } from '../checks/file-kind.js';
import type { DownloadTask } from './download-plan.js';

/** Whether the server asks for fewer or later requests. */
export function isRateLimit(error: unknown): boolean {
  return error instanceof CairnError && [408, 429].includes(Number(error.details?.status));
}

/** Whether the server answered, but not with the file. A 403 or 500 that lacks CORS headers fails as `cors`. */
export function isRefusal(error: unknown): boolean {
  return error instanceof CairnError && ['http', 'cors', 'bad-reply'].includes(error.code) && !isRateLimit(error);
}

/** Tiles, glyphs and the pictures of sprites are never text. The other files of a style are JSON. */
export function isBinaryFile(url: string, { files, templates }: Pick<AreaRecord, 'files' | 'templates'>): boolean {
  return !files.includes(url) || /\.png(\?|$)/.test(url) || templates.some((each) => templatePattern(each).test(url));
}

/** The task gives a chunk with no data if the server answers 404, and fails with `bad-reply` for a bad one. */
export function fileTask(address: string, isBinary = true): DownloadTask {
  const url = new URL(address).href;
  return {
    url,
    end: 0,
    isOptional: true,
    async fetch(signal) {
      const file = await downloadIfExists(url, { signal, cache: 'no-store' });
      if (!file) return { start: 0 };
      const data = new Blob([file.bytes], { type: file.response.headers.get('content-type') ?? '' });
      const sample = await sampleFile(data);
      if (isBinary ? await isText(data) : ['web-page', 'message'].includes(sample.kind)) throw errorPageError(url);
      if (await isCutOff(data, sample)) throw fileProblemError(url, 'cut-off');
      return { start: 0, data };
    },
  };
}
