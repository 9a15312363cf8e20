import { expect } from 'chai';
import '../../../src/elements/map/index.js';
import '../../../src/elements/overlay/index.js';
import { nextEvent } from '../../support/dom.js';

const LARGE = `<kml><Document>${'<!-- nothing to draw -->\n'.repeat(200_000)}</Document></kml>`;

describe('the shader warm-up for a large file', () => {
  let map, overlay, drawn;
  const warmUpLayers = () => map.maplibre.getLayersOrder().filter((id) => id.includes('warm-up'));

  beforeEach(async () => {
    map = document.body.appendChild(document.createElement('cairn-map'));
    overlay = map.appendChild(document.createElement('cairn-overlay'));
    map.style.cssText = 'width:200px;height:200px';
    await map.ready;
    drawn = new Set();
    map.maplibre.on('render', ({ target }) => {
      for (const { layer } of target.queryRenderedFeatures()) if (layer.id.includes('warm-up')) drawn.add(layer.type);
    });
  });

  afterEach(() => map.remove());

  it('draws each kind of layer, changes no pixel, and leaves nothing behind', async () => {
    const pictures = new Set();
    map.maplibre.on('render', ({ target }) => pictures.add(target.getCanvas().toDataURL()));
    map.maplibre.redraw();
    overlay.text = LARGE;
    await nextEvent(overlay, 'cairn-load');
    expect([...drawn]).to.have.members(['fill', 'line', 'symbol']);
    expect(pictures.size).to.equal(1);
    expect(warmUpLayers()).to.eql([]);
  });

  it('does not run for a small file', async () => {
    overlay.text = '<kml><Placemark><Point><coordinates>0,0</coordinates></Point></Placemark></kml>';
    await nextEvent(overlay, 'cairn-load');
    expect([...drawn]).to.eql([]);
  });
});
