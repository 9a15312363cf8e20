import { expect } from 'chai';
import { fetchFile } from '../../src/core/fetch.js';
import { failure } from '../support/dom.js';

describe('a request that CORS blocks', () => {
  const realFetch = fetch;
  afterEach(() => (window.fetch = realFetch));

  /** `answer` gives the readable response to a request, if there is one. A request with no CORS always gets through. */
  async function messageFrom(host, init, answer) {
    window.fetch = async (_, options) =>
      (options.mode === 'no-cors' ? new Response() : answer(options)) || Promise.reject(new TypeError('Failed'));
    return (await failure(fetchFile(`https://${host}.example/a.kml`, init))).message;
  }

  it('asks for Access-Control-Allow-Origin only from a server that does not send it', async () => {
    const redirect = Object.defineProperty(new Response(), 'type', { value: 'opaqueredirect' });
    const key = { headers: { 'x-api-key': '1', range: 'bytes=0-9' } };
    expect(await messageFrom('closed', key, () => {})).to.contain('Access-Control-Allow-Origin');
    const messages = [
      [await messageFrom('open', key, ({ headers }) => !headers && new Response()), /preflight.*allow x-api-key\.$/],
      [await messageFrom('open', {}, () => {}), /other replies, but not this one/],
      [await messageFrom('moved', {}, (init) => init.redirect === 'manual' && redirect), /redirects/],
      [
        await messageFrom('any', { credentials: 'include' }, (init) => init.credentials === 'omit' && new Response()),
        /cookies/,
      ],
    ];
    for (const [message, pattern] of messages) {
      expect(message).to.match(pattern).and.not.contain('Access-Control-Allow-Origin');
    }
  });
});
