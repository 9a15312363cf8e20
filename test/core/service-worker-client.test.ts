import { expect } from 'chai';
import { errorToData, invalidArgument } from '../../src/core/errors.js';
import { WorkerClient } from '../../src/core/worker-client.js';

/** Calls a stand-in for a service worker that sends `replies`, and returns the result or the error. */
function call(replies, options?, received = []) {
  const postMessage = (message, [port]) => {
    received.push(message);
    for (const reply of replies) port.postMessage(reply);
  };
  return new WorkerClient({ postMessage }).call('keep', { files: [] }, options).catch((error) => error);
}

describe('calling a service worker', () => {
  it('uses the messages of the released version', async () => {
    const [received, progress] = [[], []];
    const replies = [{ alive: true }, { progress: 1 }, { result: null }];
    expect(await call(replies, { onProgress: (value) => progress.push(value) }, received)).to.equal(null);
    expect([received, progress]).to.eql([[{ cairn: 'keep', input: { files: [] } }], [1]]);
    const error = { code: 'moved', message: 'It has moved.' };
    expect(await call([{ error }])).to.include(error);
  });

  it('keeps the key and the values of an error', async () => {
    const error = await call([{ error: errorToData(invalidArgument('No {name}.', { name: 'map' })) }]);
    expect([error.message, error.key, error.values]).to.eql(['No map.', 'No {name}.', { name: 'map' }]);
  });

  it('fails when the worker goes silent', async () => {
    expect((await call([{ alive: true }], { timeoutMs: 1 })).code).to.equal('worker-silent');
  });
});
