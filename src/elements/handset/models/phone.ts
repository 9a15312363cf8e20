import type { HandsetModel } from '../model.js';
import { button, disc, rect } from './parts.js';

export const phone: HandsetModel = {
  size: [432, 876],
  shapes: [
    button([1, 170, 8, 60]),
    button([1, 244, 8, 60]),
    button([423, 210, 8, 96]),
    {
      path: rect([5, 2, 422, 872], 52),
      fill: ['#b9bec5', '#565c65', '#8f959d', '#3f444b'],
      run: 'diagonal',
      stroke: '#0008',
    },
    { path: rect([9, 6, 414, 864], 48), fill: '#060709', stroke: '#fff3' },
    { path: rect([186, 15, 60, 5], 2.5), fill: '#272b31' },
    { path: disc(264, 17.5, 5), fill: ['#2f4a7d', '#0b0f18'], run: 'diagonal', stroke: '#20242b' },
  ],
  screen: { box: [21, 28, 390, 828], depth: 24, radius: 34, bars: [30, 0], lines: [38, 30] },
  touch: true,
  rotates: true,
};
