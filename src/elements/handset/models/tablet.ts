import type { HandsetModel } from '../model.js';
import { button, disc, rect } from './parts.js';

export const tablet: HandsetModel = {
  size: [848, 1104],
  shapes: [
    button([690, 1, 70, 8]),
    button([839, 110, 8, 56]),
    button([839, 178, 8, 56]),
    {
      path: rect([5, 5, 838, 1094], 48),
      fill: ['#e4e7ea', '#8d949c', '#c9ced3', '#6d747d'],
      run: 'diagonal',
      stroke: '#0008',
    },
    { path: rect([10, 10, 828, 1084], 43), fill: ['#1b1e23', '#060709'], run: 'diagonal', stroke: '#fff3' },
    { path: disc(424, 25, 5), fill: ['#2f4a7d', '#0b0f18'], run: 'diagonal', stroke: '#2a2f37' },
  ],
  screen: { box: [40, 40, 768, 1024], depth: 24, radius: 16, bars: [26, 0], lines: [47, 37] },
  touch: true,
  rotates: true,
};
