import { expect } from 'chai';
import { html, LitElement } from 'lit';
import { baseStyles } from '../../src/elements/shared/base.styles.js';
import { PhotoField } from '../../src/elements/shared/photos/photo-field.js';
import { photoStyles } from '../../src/elements/shared/photos/photos.styles.js';
import { newStore } from '../landmarks/support.js';
import { exif, inHeic } from '../photos/exif-files.js';
import { looks, picture } from '../photos/pictures.js';
import { button, expectAccessible, mount, recordEvents, shadowText, until } from '../support/dom.js';
import { at, press, tap, touchDrag } from '../support/input.js';

customElements.define(
  'test-photo-form',
  class extends LitElement {
    static styles = [baseStyles, photoStyles];
    render() {
      return this.field?.render();
    }
  },
);

async function openField(store, { list = [], photoSize, ...options } = {}) {
  const form = await mount(html`<test-photo-form .list=${list} .photoSize=${photoSize}></test-photo-form>`);
  form.field = new PhotoField(form, { store, get: () => form.list, set: (next) => (form.list = next), ...options });
  form.requestUpdate();
  await form.updateComplete;
  return Object.assign(form, {
    names: () => form.list.map(({ name }) => name),
    says: (text) => until(() => shadowText(form).includes(text)),
    use: async (name) => (await until(() => button(form, name))).click(),
  });
}

async function view(form, name) {
  (await until(() => button(form, name))).focus();
  await press('Enter');
  const host = await until(() => document.querySelector('.cairn-photo-viewer'));
  const image = () => host.shadowRoot.querySelector('img');
  return {
    host,
    shows: (alt) => until(() => image()?.alt === alt),
    says: (text) => until(() => shadowText(host).includes(text)),
    scale: () => new DOMMatrix(image().style.transform).a,
    async close() {
      await press('Escape');
      await until(() => !host.isConnected);
    },
  };
}

/** Records the object URLs that are made and not yet released, and the files that are saved. */
function watchUrls() {
  const [{ createObjectURL, revokeObjectURL }, { click }] = [URL, HTMLAnchorElement.prototype];
  const seen = { live: new Map(), types: [], saved: [] };
  beforeEach(() => {
    Object.assign(seen, { live: new Map(), types: [], saved: [] });
    URL.createObjectURL = (blob) => {
      const url = createObjectURL(blob);
      seen.live.set(url, blob);
      seen.types.push(blob.type);
      return url;
    };
    URL.revokeObjectURL = (url) => void (seen.live.delete(url), revokeObjectURL(url));
    HTMLAnchorElement.prototype.click = function () {
      seen.saved.push([this.download, seen.live.get(this.href)]);
    };
  });
  afterEach(() => {
    Object.assign(URL, { createObjectURL, revokeObjectURL });
    HTMLAnchorElement.prototype.click = click;
    document.querySelector('.cairn-photo-viewer')?.shadowRoot.querySelector('dialog').close();
  });
  return seen;
}

describe('the photo field', () => {
  it('resizes to 2048 pixels or to photo-size, and leaves small pictures and originals byte for byte', async () => {
    const store = await newStore();
    const [large, small] = [await picture('Well.png', 3000, 300), await picture('small.jpg', 300, 200)];
    const stored = async (file, photoSize) => {
      const form = await openField(store, { photoSize });
      await form.field.add([file]);
      return [form.list[0], await store.readAttachment(form.list[0].id)];
    };
    const [attachment, blob] = await stored(large);
    expect(attachment).to.include({ name: 'Well.jpg', type: 'image/jpeg', bytes: blob.size });
    expect(await looks(blob)).to.equal('2048x205 rgbw');
    expect(await looks((await stored(large, '1000'))[1])).to.equal('1000x100 rgbw');
    for (const [file, size] of [[large, 'original'], [small]]) {
      expect(await (await stored(file, size))[1].text()).to.equal(await file.text());
    }
    const form = await openField(store, { photoSize: 'big' });
    await form.field.add([small]);
    await form.says('photo-size must be “original” or a number');
  });

  it('keeps what it cannot show and says why, refuses an empty file, and lists other files by name', async () => {
    const form = await openField(await newStore());
    const errors = recordEvents(form, 'cairn-error');
    const photo = await picture('a.jpg', 40, 30);
    const [heic, cut] = [new File([inHeic(exif({}))], 'b.HEIC'), new File([photo.slice(0, 99)], 'cut.jpg')];
    void form.field.add([photo, heic, cut, new File([], 'empty.jpg'), new File(['%PDF'], 'permit.pdf'), photo]);
    expect(await form.field.settled()).to.equal(false);
    expect(form.names()).to.deep.equal(['a.jpg', 'b.HEIC', 'cut.jpg', 'permit.pdf']);
    expect(errors.map(({ code }) => code)).to.deep.equal(['empty-file']);
    await form.says('This browser cannot show HEIC pictures, so b.HEIC is kept as it is.');
    await form.says('cut.jpg is damaged');
    await form.says('a.jpg is already attached.');
    await form.says('permit.pdf 1 kB');
    await expectAccessible(form);
  });

  it('takes one picture where it is limited to one, and puts a removed photo back', async () => {
    const form = await openField(await newStore(), { single: true });
    await form.field.add([await picture('a.jpg', 40, 30)]);
    await form.field.add([await picture('b.jpg', 50, 30), await picture('c.jpg', 60, 30)]);
    await form.says('only b.jpg was used');
    await form.field.add([new File(['text'], 'notes.jpg', { type: 'image/jpeg' })]);
    await form.says('notes.jpg is not a picture');
    await form.use('Remove b.jpg');
    expect(form.names()).to.deep.equal([]);
    await form.use('Undo');
    expect(form.names()).to.deep.equal(['b.jpg']);
  });
});

describe('the photo viewer', () => {
  const urls = watchUrls();

  async function threePhotos() {
    const store = await newStore([{ id: 'well' }]);
    const list = [];
    for (const name of ['a.jpg', 'b.jpg', 'c.jpg']) {
      list.push(await store.attach('well', await picture(name, 1200 + list.length, 900), { name }));
    }
    return [await openField(store, { list }), store];
  }

  it('is used by keyboard, keeps Escape to itself, returns the focus and releases every object URL', async () => {
    const [form, store] = await threePhotos();
    await until(() => form.shadowRoot.querySelectorAll('.thumbnail img').length === 3);
    expect(await looks(await store.readThumbnail(form.list[0].id))).to.equal('360x270 rgbw');
    const viewer = await view(form, 'View b.jpg');
    await viewer.shows('b.jpg');
    await expectAccessible(viewer.host);
    await press('ArrowRight');
    await viewer.shows('c.jpg');
    await press('ArrowRight');
    await viewer.says('3 of 3');
    await press('=');
    await press('ArrowLeft');
    expect(viewer.scale()).to.equal(1.5);
    await press('Home');
    await viewer.shows('a.jpg');
    const keys = recordEvents(document, 'keydown');
    await viewer.close();
    expect(keys).to.have.length(0);
    expect(form.shadowRoot.activeElement).to.equal(button(form, 'View b.jpg'));
    expect([...urls.live]).to.deep.equal([]);
  });

  it('swipes, pinches and zooms on a double tap', async () => {
    const [form] = await threePhotos();
    const viewer = await view(form, 'View a.jpg');
    const [x, y] = at(await until(() => viewer.host.shadowRoot.querySelector('img')));
    const across = (from, to) => [from, to].map((offset) => [x + offset, y]);
    await touchDrag(across(100, -100));
    await viewer.shows('b.jpg');
    await touchDrag(across(-40, -120), across(40, 120));
    expect(viewer.scale()).to.be.closeTo(3, 0.1);
    await touchDrag(across(100, -100));
    await viewer.says('2 of 3');
    // On a busy machine two taps may lie too far apart, and then a later pair counts.
    await until(async () => (await tap([x, y]), viewer.scale() === 1));
    await touchDrag(across(-100, 100));
    await viewer.shows('a.jpg');
  });

  it('says that a file is missing', async () => {
    const list = [{ id: 'gone', name: 'gone.jpg', type: 'image/jpeg', bytes: 5 }];
    const viewer = await view(await openField(await newStore(), { list }), 'View gone.jpg');
    await viewer.says('This file is not on this device');
    expect(button(viewer.host, 'Save the file').ariaDisabled).to.equal('true');
  });

  it('saves a page or an SVG file as plain bytes, whatever type it was stored with', async () => {
    const store = await newStore([{ id: 'well' }]);
    const markup = '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>';
    for (const type of ['image/svg+xml', 'text/html', 'image/png']) {
      const attachment = await store.attach('well', new Blob([markup, type], { type }), { name: 'plan' });
      const form = await openField(store, { list: [attachment] });
      const viewer = await view(
        form,
        type === 'image/png' ? 'View plan' : form.shadowRoot.querySelector('li button').textContent.trim(),
      );
      await viewer.says('Save it, and open it in another app.');
      button(viewer.host, 'Save the file').click();
      const [name, blob] = urls.saved.pop();
      expect([name, await blob.text()]).to.deep.equal(['plan', markup + type]);
      await viewer.close();
    }
    expect(new Set(urls.types)).to.deep.equal(new Set(['application/octet-stream']));
  });
});
