/** Makes a store in the first stored format whose only page cannot be read, and which has no second copy. */
export function makeDamagedStore(name) {
  const request = indexedDB.open(`cairn-landmarks:${name}`, 1);
  request.onupgradeneeded = () => {
    const head = { epoch: 'damaged', revision: 1, pageCount: 1, categories: [] };
    request.result.createObjectStore('meta').put(head, 'head');
    const pages = request.result.createObjectStore('pages', { keyPath: 'number' });
    pages.createIndex('revision', 'revision');
    pages.put({ number: 0, revision: 1, json: '[{"id":"we' });
  };
  return new Promise((resolve) => (request.onsuccess = () => resolve(request.result.close())));
}
