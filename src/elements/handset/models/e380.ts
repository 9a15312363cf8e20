import type { HandsetModel } from '../model.js';
import {
  arrows,
  BACKLIGHT,
  commands,
  navigationKey,
  digits,
  grille,
  MOTOROLA_CODES,
  bezel,
  select,
  shell,
  rect,
} from './parts.js';

export const e380: HandsetModel = {
  size: [208, 456],
  shapes: [
    { path: rect([8, 84, 192, 250], 14, 14, 7), fill: '#8d99a8', stroke: '#0006', light: 4 },
    ...shell([15, 6, 178, 444], 54, 62, ['#0f2f57', '#2f6db3', '#2a62a3', '#22538c', '#0d2749'], 7),
    ...bezel([29, 48, 150, 166], 22, 26),
    { path: rect([82, 24, 44, 11], 5.5), fill: ['#0b1f3a', '#6d9bd1'], run: 'down' },
    grille(104, 29.5, 5),
    ...navigationKey(104, 274, 29, ['#5a6675', '#262d36'], 2),
    grille(104, 438, 3, 1.3),
  ],
  screen: { box: [40, 66, 128, 128], depth: 16, bars: [11, 12], lines: [7, 5] },
  keypad: {
    keys: [
      ...commands([29, 227, 150, 70], 39, 2),
      { key: 'menu', box: [87, 223, 34, 15], radius: '8px', light: 2 },
      ...arrows(104, 274, 29, 2),
      select(104, 274, 19, 2),
      ...digits([35, 310, 138, 110], '12px', 5, 3),
    ],
    codes: MOTOROLA_CODES,
    labelLength: 6,
    colors: ['#4b5868', '#222932', '#d8e0ea'],
  },
  lights: [
    BACKLIGHT,
    { id: 2, name: 'Navigation Keypad', colors: 'rgb' },
    { id: 3, name: 'Numeric Keypad', colors: 'white' },
    { id: 4, name: 'Sideband', colors: 'rgb' },
  ],
};
