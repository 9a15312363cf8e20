import '../../src/elements/landmarks/index.js';
import { button, mount, shadowText, until } from '../support/dom.js';

/** Mounts a `<cairn-landmarks>` for a store, after any other markup, and returns ways to read and use it. */
export async function openPanel(store, before = '', attributes = '') {
  const first = await mount(`${before}<cairn-landmarks store="${store.name}" ${attributes}></cairn-landmarks>`);
  const panel = first.parentElement.querySelector('cairn-landmarks');
  const all = (selector) => [...panel.shadowRoot.querySelectorAll(selector)];
  const textOf = (element) => element.textContent.replace(/\s+/g, ' ').trim();
  const find = (selector) => until(() => all(selector)[0]);
  await find('li, [part=empty], form');
  return {
    panel,
    all,
    find,
    texts: (selector) => all(selector).map(textOf),
    row: (name) => until(() => all('li').find((row) => textOf(row.querySelector('strong')) === name)),
    lists: (...names) => until(() => all('li strong').map(textOf).join() === names.join()),
    says: (text) => until(() => shadowText(panel).includes(text)),
    click: async (name) => (await until(() => button(panel, name))).click(),
    async fill(selector, value, event = 'input') {
      Object.assign(await find(selector), { value }).dispatchEvent(new Event(event));
    },
    drop(content, name) {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], name));
      panel.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
  };
}

export async function picture() {
  const canvas = new OffscreenCanvas(8, 8);
  canvas.getContext('2d').fillRect(0, 0, 4, 4);
  return canvas.convertToBlob({ type: 'image/jpeg' });
}

/** Resolves to the next file that the page saves, which is not downloaded. */
export function nextSavedFile() {
  const { click } = HTMLAnchorElement.prototype;
  return new Promise((resolve) => {
    HTMLAnchorElement.prototype.click = async function () {
      HTMLAnchorElement.prototype.click = click;
      resolve(new File([await (await fetch(this.href)).blob()], this.download));
    };
  });
}
