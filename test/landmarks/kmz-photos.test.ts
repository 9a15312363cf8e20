import { expect } from 'chai';
import { LandmarkStore } from '../../src/landmarks/index.js';
import { newStore, track } from './support.js';

describe('an export with photos', () => {
  for (const format of ['kmz', 'backup']) {
    it(`can be imported as ${format} after its store has been deleted`, async () => {
      const first = await newStore([{ id: 'walk', name: 'Walk', description: 'Muddy', geometry: track(3) }]);
      const [{ geometry }] = await first.find();
      const photo = await first.attach('walk', new Blob(['a photo'], { type: 'image/jpeg' }), { name: 'Брод.jpg' });
      const file = await first.export(format);
      first.close();
      await LandmarkStore.delete(first.name);

      const second = await newStore();
      await second.import(file, { shapes: true });
      expect((await second.find())[0]).to.deep.include({ description: 'Muddy', geometry, attachments: [photo] });
      expect(await (await second.readAttachment(photo.id)).text()).to.equal('a photo');
    });
  }
});
