import type { HandsetModel } from '../model.js';
import {
  arrows,
  BACKLIGHT,
  commands,
  navigationKey,
  digits,
  GRAPHITE,
  grille,
  MOTOROLA_CODES,
  bezel,
  select,
  shell,
  rect,
} from './parts.js';

const band = (x: number, light: number): HandsetModel['shapes'][number] => ({
  path: rect([x, 110, 16, 250], 8),
  fill: ['#6b7480', '#a4adb8', '#6b7480'],
  stroke: '#0006',
  light,
});

export const e390: HandsetModel = {
  size: [256, 590],
  shapes: [
    band(6, 3),
    band(234, 4),
    ...shell([15, 6, 226, 578], 44, 52, GRAPHITE, 2),
    ...bezel([28, 20, 200, 286], 32, 18),
    { path: rect([100, 36, 56, 8], 4), fill: '#04060a', stroke: '#c44' },
    { path: 'M28 316H228V318H28Z', fill: ['#5c1418', '#e0434a', '#5c1418'] },
    ...navigationKey(128, 384, 34, ['#5b626c', '#25292f'], 2),
    grille(128, 572, 7, 1.4),
  ],
  screen: { box: [40, 66, 176, 220], depth: 16, bars: [15, 18], lines: [11, 8] },
  keypad: {
    keys: [
      ...commands([31, 329, 194, 84], 53, 2),
      { key: 'menu', box: [107, 326, 42, 17], radius: '6px', light: 2 },
      ...arrows(128, 384, 34, 2),
      select(128, 384, 22, 2),
      ...digits([35, 427, 186, 130], '7px 7px 11px 11px', 0, 2),
    ],
    codes: MOTOROLA_CODES,
    labelLength: 8,
    colors: ['#4c525b', '#272b31', '#dde2e8'],
  },
  lights: [
    BACKLIGHT,
    { id: 2, name: 'Keypad', colors: 'white' },
    { id: 3, name: 'Left Sideband', colors: 'rgb' },
    { id: 4, name: 'Right Sideband', colors: 'rgb' },
  ],
};
