import { expect } from 'chai';
import '../../src/elements/landmarks/index.js';
import { names, newStore } from '../landmarks/support.js';
import { exif, gpsAt, inHeic } from '../photos/exif-files.js';
import { looks, picture } from '../photos/pictures.js';
import { button, expectAccessible, mount, shadowText, until } from '../support/dom.js';

const TAGS = {
  photo: { 0x9003: '2024:05:01 12:00:00', 0x9011: '+05:00' },
  gps: { ...gpsAt(51.125, -71.5), 6: [[3475, 10]], 31: [[5, 1]] },
};

async function open(store) {
  const panel = await mount(`<cairn-landmarks store="${store.name}" photo-size="200"></cairn-landmarks>`);
  await until(() => panel.shadowRoot.querySelector('li, [part=empty]'));
  return {
    panel,
    says: (text) => until(() => shadowText(panel).includes(text)),
    click: async (name) => (await until(() => button(panel, name))).click(),
    drop(...files) {
      const dataTransfer = new DataTransfer();
      for (const file of files) dataTransfer.items.add(file);
      panel.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
  };
}

describe('photos dropped on <cairn-landmarks>', () => {
  it('become landmarks, once, and the other files are imported after them', async () => {
    const store = await newStore();
    const { drop, says } = await open(store);
    const well = await picture('Well.jpg', 400, 300, { tags: TAGS });
    drop(well, new File([well], 'Copy.jpg'));
    await says('Added 1 landmark from a photo. 1 photo was already here.');
    const [landmark] = await store.find();
    const time = Date.UTC(2024, 4, 1, 7);
    expect(landmark).to.include({ name: 'Well', lat: 51.125, lon: -71.5, alt: 347.5, accuracy: 5, time });
    expect(await looks(await store.readAttachment(landmark.attachments[0].id))).to.equal('200x150 rgbw');

    // Another photo from the same spot in the same second is not a duplicate.
    const burst = await picture('Burst.jpg', 400, 300, { tags: TAGS, corners: 'bbww' });
    drop(new File(['name,lat,lon\nCamp,51,71'], 'sites.csv'), well, burst);
    await says('from sites.csv');
    expect(names(await store.find())).to.have.members(['Well', 'Burst', 'Camp']);
  });

  it('are named if they have no position or cannot be used, and can be kept with no position', async () => {
    const store = await newStore();
    const { panel, drop, says, click } = await open(store);
    drop(await picture('Shed.jpg', 40, 30), new File([inHeic(exif(TAGS))], 'Gate.heic'), new File(['?'], 'bad.jpg'));
    await says('This photo has no position: Shed.jpg Android removes');
    await says('cannot show HEIC pictures');
    await says('bad.jpg is not a picture');
    await expectAccessible(panel);
    expect(names(await store.find())).to.deep.equal(['Gate']);
    await click('Add it, and place it later');
    await says('Added 2 landmarks from photos.');
    const shed = (await store.find()).find(({ name }) => name === 'Shed');
    expect([shed.lat, names(shed.attachments)]).to.deep.equal([undefined, ['Shed.jpg']]);
  });

  it('are attached to the landmark that is being edited, even if Save is pressed at once', async () => {
    const store = await newStore([{ id: 'camp', name: 'Camp', lat: 1, lon: 2 }]);
    const { panel, drop, click } = await open(store);
    await click('Edit Camp');
    await until(() => button(panel, 'Take a photo'));
    drop(await picture('Well.jpg', 400, 300, { tags: TAGS }));
    await click('Save');
    await until(() => panel.shadowRoot.querySelector('[part=row] .thumbnail img'));
    const [camp, ...others] = await store.find();
    expect([camp.lat, names(camp.attachments), others]).to.deep.equal([1, ['Well.jpg'], []]);
  });
});
