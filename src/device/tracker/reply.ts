// What a tracking server's reply means for the report that it answers.
import { CairnError } from '../../core/errors.js';

/** A longer `Retry-After` is cut to this, so that a wrong header cannot stop tracking for days. */
export const MAX_WAIT_MS = 3_600_000;

/** How long `Retry-After` asks to wait, in milliseconds. It holds either seconds or a date. */
export function retryAfterOf(headers: Headers, now = Date.now()): number | undefined {
  const value = headers.get('retry-after')?.trim() ?? '';
  // An HTTP date is in GMT, even in the old form that does not say so.
  const timeOf = (date: string): number =>
    /[a-z]{3}/i.test(date) ? Date.parse(date.endsWith('GMT') ? date : `${date} GMT`) : NaN;
  // The server's own clock is used where it can be read, since the device's may be wrong.
  const ms = /^\d+$/.test(value) ? Number(value) * 1000 : timeOf(value) - (timeOf(headers.get('date') ?? '') || now);
  return ms > 0 ? Math.min(ms, MAX_WAIT_MS) : undefined;
}

/** Whether a reply is a web page. Its type alone does not tell, since PHP and JSP label even an empty reply as HTML. */
export function isWebPage(type: string | null, body: string): boolean {
  const hasPageTag = /<(!doctype\s+html|html|head|body|meta|title|script|form)[\s>]/i.test(body);
  if (/^\s*</.test(body)) return hasPageTag || /html/i.test(type ?? '');
  const isNotice = /maintenance|unavailable|try again|(log|sign)[ -]?in\b/i.test(body) && !/^\s*[{[]/.test(body);
  return (hasPageTag || isNotice) && /html/i.test(type ?? '');
}

/** Whether a reply is JSON that reports a failure, as many servers send with status 200. */
export function isJsonError(body: string): boolean {
  try {
    const { error, success, ok, status } = JSON.parse(body) as Record<string, unknown>;
    if (success === false || ok === false || status === 'error') return true;
    if (success === true || ok === true) return false;
    if (typeof error === 'string') return !/^(0|false|none|null|ok|success|no.?errors?)?$/i.test(error.trim());
    return error === true || Object.values(error ?? {}).some(Boolean);
  } catch {
    return false;
  }
}

/** Throws `http`, `bad-reply` or `refused`, for the caller to word, unless the reply says that the server has the report. */
export async function assertAccepted(response: Response): Promise<void> {
  const { ok, headers } = response;
  // A redirect usually leads to a page for signing in.
  const isRedirect = response.redirected || response.type === 'opaqueredirect';
  if (isRedirect || !ok) {
    void response.body?.cancel().catch(() => {});
    const details = { status: isRedirect ? 302 : response.status, retryAfter: retryAfterOf(headers) };
    throw new CairnError('http', '', { details });
  }
  const body = await response.text();
  if (isWebPage(headers.get('content-type'), body)) throw new CairnError('bad-reply', '');
  if (isJsonError(body)) throw new CairnError('refused', '');
}
