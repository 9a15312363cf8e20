import { expect } from 'chai';
import '../../src/elements/emulator/index.js';
import '../../src/elements/location/index.js';
import '../../src/elements/map/index.js';
import { CORNER, standing } from '../device/support.js';
import { mount, until } from '../support/dom.js';

describe('<cairn-emulator> on a map', () => {
  for (const namesItsOwn of [true, false]) {
    it(`draws nothing while the map shows the real device, ${namesItsOwn ? 'even if it names' : 'if it inherits'} its device`, async () => {
      const { emulator } = await standing();
      await emulator.load(CORNER);
      const page = await mount(`<div device="${emulator.name}">
        <cairn-map id="switched" lat="51.0005" lon="71.001" zoom="14"><cairn-location></cairn-location></cairn-map>
        <cairn-emulator for="switched" ${namesItsOwn ? `device="${emulator.name}"` : ''}></cairn-emulator>
      </div>`);
      const map = page.querySelector('cairn-map');
      await map.ready;
      const drawn = () => {
        const ids = map.maplibre.queryRenderedFeatures().map(({ layer }) => layer.id);
        return ['trace', 'handle'].filter((name) => ids.some((id) => id.endsWith(name))).length;
      };
      await until(() => drawn() === 2);
      page.removeAttribute('device');
      await until(() => drawn() === 0);
      page.setAttribute('device', emulator.name);
      await until(() => drawn() === 2);
      expect((await emulator.state()).trace).to.not.equal(undefined);
    });
  }
});
