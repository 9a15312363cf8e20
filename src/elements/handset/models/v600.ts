import type { HandsetModel } from '../model.js';
import {
  aerial,
  arrows,
  BACKLIGHT,
  button,
  CHROME,
  commands,
  navigationKey,
  digits,
  disc,
  GRAPHITE,
  grille,
  hinge,
  MOTOROLA_CODES,
  bezel,
  select,
  shell,
  SILVER,
  rect,
} from './parts.js';

const sides = [4, 244].map((x) => ({
  path: rect([x, 410, 8, 130], 4),
  fill: '#aeb6bf',
  stroke: '#0006',
  light: 2,
}));
const base = [...sides, button([5, 366, 8, 34]), ...shell([10, 330, 236, 334], 26, 70, SILVER, 2)];

export const v600: HandsetModel = {
  size: [256, 670],
  shapes: [
    aerial([232, 282, 20, 90]),
    ...base,
    ...shell([14, 6, 228, 328], 64, 20, SILVER, 2),
    ...bezel([26, 20, 204, 290], 52, 16),
    { path: rect([102, 38, 52, 12], 6), fill: CHROME, run: 'down' },
    grille(128, 44, 6),
    ...hinge([14, 318, 228, 30]),
    { path: rect([22, 356, 212, 284], 18, 56), fill: GRAPHITE, stroke: '#fff8' },
    ...navigationKey(128, 428, 37, ['#69717c', '#2e333a'], 2),
    grille(128, 651, 3, 1.4),
  ],
  screen: { box: [40, 72, 176, 220], depth: 16, bars: [15, 18], lines: [11, 8] },
  keypad: {
    keys: [
      ...commands([32, 368, 192, 90], 50, 2),
      { key: 'menu', box: [106, 364, 44, 19], radius: '10px', light: 2 },
      ...arrows(128, 428, 37, 2),
      select(128, 428, 24, 2),
      ...digits([38, 474, 180, 144], '10px 10px 18px 18px', 6, 2),
    ],
    codes: MOTOROLA_CODES,
    labelLength: 8,
    colors: ['#626a75', '#363b43', '#dfe5ec'],
  },
  flip: {
    lid: [10, 318, 236, 346],
    external: { box: [80, 408, 96, 32], depth: 1, radius: 2 },
    shapes: [
      aerial([216, 262, 22, 90]),
      ...base,
      ...shell([14, 334, 228, 322], 20, 64, SILVER, 2),
      ...hinge([14, 318, 228, 30]),
      ...bezel([62, 362, 132, 246], 22, 66),
      { path: disc(128, 383, 9), fill: CHROME, run: 'diagonal' },
      { path: disc(128, 383, 6), fill: ['#3b5b96', '#05070b'], run: 'diagonal' },
      { path: disc(128, 540, 44), fill: ['#5d6673', '#39404a'], run: 'down', light: 4 },
      { path: disc(128, 540, 34), fill: CHROME, run: 'diagonal', stroke: '#0008' },
      { path: disc(128, 540, 22), fill: ['#69727d', '#aab2bb'], run: 'diagonal', light: 3 },
    ],
  },
  lights: [
    BACKLIGHT,
    { id: 2, name: 'Keypad & Side Lights', colors: 'white' },
    { id: 3, name: 'Logo', colors: 'white' },
    { id: 4, name: 'Ring around Logo', colors: 'rgb' },
  ],
};
