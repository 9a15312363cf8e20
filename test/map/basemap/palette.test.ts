import { expect } from 'chai';
import { LAND_COVER, PROTECTED, SITES, LAND_USE } from '../../../src/map/basemap/style/land-kinds.js';
import { PALETTES } from '../../../src/map/basemap/style/palette.js';
import { TRAILS } from '../../../src/map/basemap/style/layers/roads.js';

const GROUNDS = ['land', 'paved', ...[...PROTECTED, ...LAND_USE, ...LAND_COVER, ...SITES].map(([color]) => color)];

/** The light that a screen reflects, as a share of its white. WCAG's formula assumes a room. */
const [ROOM, SUNLIGHT] = [0.05, 0.5];

function luminance(hex) {
  const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const [red, green, blue] = [1, 3, 5].map((start) => linear(parseInt(hex.substr(start, 2), 16) / 255));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(a, b, glare) {
  const [low, high] = [luminance(a), luminance(b)].sort((x, y) => x - y);
  return (high + glare) / (low + glare);
}

describe('the colours of the street style', () => {
  for (const [theme, glare, least] of [
    ['light', ROOM, { trail: 3, edge: 2, building: 1.3, text: 4.5 }],
    ['dark', ROOM, { trail: 3, edge: 2, building: 1.3, text: 4.5 }],
    ['light', SUNLIGHT, { trail: 1.7, edge: 1.4, building: 1.15, text: 2.2 }],
  ]) {
    const colors = PALETTES[theme];
    const expectApart = (names, grounds, ratio) => {
      for (const name of names) {
        for (const ground of grounds) {
          expect(contrast(colors[name], colors[ground], glare), `${name} on ${ground}`).to.be.at.least(ratio);
        }
      }
    };

    it(`keep trails, buildings and names apart from the ground: ${theme}${glare === SUNLIGHT ? ', in sunlight' : ''}`, () => {
      expectApart([...Object.values(TRAILS).map(({ color }) => color), 'cable'], GROUNDS, least.trail);
      expectApart(['buildingEdge'], GROUNDS, least.edge);
      expectApart(['building'], ['land', 'built'], least.building);
      expectApart(['text', 'softText', 'faintText', 'waterText'], ['halo'], least.text);
    });
  }
});
