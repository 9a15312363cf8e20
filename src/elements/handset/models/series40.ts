import type { HandsetModel } from '../model.js';
import {
  arrows,
  button,
  commands,
  navigationKey,
  digits,
  GAME_DIGITS,
  grille,
  bezel,
  select,
  shell,
  SILVER,
  rect,
} from './parts.js';

export const series40: HandsetModel = {
  size: [300, 690],
  shapes: [
    button([288, 130, 8, 70]),
    button([288, 230, 8, 34]),
    ...shell([8, 6, 284, 678], 36, 44, SILVER),
    ...bezel([17, 15, 266, 476], 27, 10),
    { path: rect([120, 34, 60, 7], 3.5), fill: '#04060a', stroke: '#fff4' },
    ...navigationKey(150, 440, 39, ['#5b626c', '#22262b']),
    grille(150, 671, 9, 1.4),
  ],
  screen: { box: [30, 60, 240, 320], depth: 18, bars: [20, 24], lines: [14, 11] },
  keypad: {
    keys: [
      ...commands([30, 396, 240, 86], 68),
      ...arrows(150, 440, 39),
      select(150, 440, 26),
      ...digits([24, 501, 252, 158], '7px 7px 10px 10px', 0),
    ],
    codes: {
      ...GAME_DIGITS,
      up: [-1, 1],
      down: [-2, 6],
      left: [-3, 2],
      right: [-4, 5],
      select: [-5, 8],
      'soft-left': [-6, 0],
      'soft-right': [-7, 0],
      send: [-10, 0],
    },
    labelLength: 9,
    colors: ['#454b54', '#22262b', '#eef2f6'],
  },
  touch: true,
};
