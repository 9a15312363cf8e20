// Outlines, finishes and key tables that several models have in common.
import type { HandsetBox, HandsetKey, HandsetModel, HandsetKeyPlace, HandsetShape } from '../model.js';

type Codes = NonNullable<HandsetModel['keypad']>['codes'];

/** The path of a rounded rectangle, whose sides curve outwards by `bulge`. */
export function rect([x, y, width, height]: HandsetBox, top: number, bottom = top, bulge = 0): string {
  const [right, foot, middle] = [x + width, y + height, y + height / 2];
  const corner = (radius: number, toX: number, toY: number): string => `A${radius} ${radius} 0 0 1 ${toX} ${toY}`;
  return (
    `M${x + top} ${y}H${right - top}${corner(top, right, y + top)}Q${right + bulge} ${middle} ${right} ${foot - bottom}` +
    `${corner(bottom, right - bottom, foot)}H${x + bottom}${corner(bottom, x, foot - bottom)}` +
    `Q${x - bulge} ${middle} ${x} ${y + top}${corner(top, x + top, y)}Z`
  );
}

export const disc = (x: number, y: number, radius: number): string =>
  rect([x - radius, y - radius, radius * 2, radius * 2], radius);

const inset = ([x, y, width, height]: HandsetBox, by: number): HandsetBox => [
  x + by,
  y + by,
  width - 2 * by,
  height - 2 * by,
];

export const SILVER = ['#8b939c', '#d9dee3', '#eef1f4', '#e2e6ea', '#cfd5db', '#b9c0c8', '#7d858e'];
export const CHROME = ['#fdfdfe', '#aab1b9', '#e9ecef', '#747c86'];
export const GRAPHITE = ['#15171b', '#3b4048', '#33373e', '#2b2f35', '#25282d', '#101215'];

/** The case of a handset: a shiny rim around a face. */
export function shell(
  box: HandsetBox,
  top: number,
  bottom: number,
  fill: readonly string[],
  bulge = 0,
): HandsetShape[] {
  return [
    { path: rect(box, top, bottom, bulge), fill: CHROME, run: 'diagonal', stroke: '#0007' },
    { path: rect(inset(box, 3), top - 3, bottom - 3, bulge), fill, stroke: '#0004' },
  ];
}

/** The dark, glossy window around a display. */
export function bezel(box: HandsetBox, top: number, bottom: number, tint = '#2b3442'): HandsetShape[] {
  return [
    { path: rect(inset(box, -1.5), top + 1.5, bottom + 1.5), fill: ['#59616b', '#fff'], run: 'down' },
    { path: rect(box, top, bottom), fill: [tint, '#10141b', '#07090d'], run: 'diagonal' },
  ];
}

/** A row of holes for a speaker or a microphone, centred on `x`. */
export function grille(x: number, y: number, holes: number, radius = 1.6): HandsetShape {
  const places = Array.from({ length: holes }, (_, index) => x + (index - (holes - 1) / 2) * radius * 4);
  return { path: places.map((at) => disc(at, y, radius)).join(''), fill: '#14171c', stroke: '#fff4' };
}

export function hinge([x, y, width, height]: HandsetBox): HandsetShape[] {
  const barrel = { fill: ['#59616b', '#f6f8fa', '#c3c9d0', '#4d545d'], run: 'down', stroke: '#0007' } as const;
  return [
    { ...barrel, path: rect([x, y, width, height], 9) },
    { ...barrel, path: rect([x + width * 0.2, y - 1, width * 0.6, height + 2], 3) },
  ];
}

export const button = (box: HandsetBox): HandsetShape => ({
  path: rect(box, 2),
  fill: ['#737b85', '#30353c'],
  stroke: '#0006',
});

export const aerial = (box: HandsetBox): HandsetShape => ({
  path: rect(box, 8, 2),
  fill: ['#16181c', '#626973', '#24272c', '#101114'],
});

/** The round navigation key. */
export function navigationKey(
  x: number,
  y: number,
  radius: number,
  fill: readonly string[],
  light?: number,
): HandsetShape[] {
  return [
    { path: disc(x, y, radius + 2.5), fill: '#1a1e24', light },
    { path: disc(x, y, radius), fill, run: 'down', stroke: '#fff6' },
    { path: disc(x, y, radius * 0.36), fill: [...fill].reverse(), run: 'down', stroke: '#0005' },
  ];
}

export function arrows(x: number, y: number, radius: number, light?: number): HandsetKeyPlace[] {
  const side = (radius * 2) / 3;
  const at = (key: HandsetKey, column: number, row: number): HandsetKeyPlace => ({
    key,
    box: [x + (column - 0.5) * side, y + (row - 0.5) * side, side, side],
    light,
  });
  return [at('up', 0, -1), at('left', -1, 0), at('right', 1, 0), at('down', 0, 1)];
}

/** The soft keys above Send and End, on either side of the navigation key. */
export function commands([x, y, width, height]: HandsetBox, keyWidth: number, light?: number): HandsetKeyPlace[] {
  const tall = height * 0.38;
  const [right, low] = [x + width - keyWidth, y + height - tall];
  return [
    { key: 'soft-left', box: [x, y, keyWidth, tall], radius: '10px 6px 14px 6px', light },
    { key: 'soft-right', box: [right, y, keyWidth, tall], radius: '6px 10px 6px 14px', light },
    { key: 'send', box: [x, low, keyWidth, tall], radius: '6px 14px 6px 10px', light },
    { key: 'end', box: [right, low, keyWidth, tall], radius: '14px 6px 10px 6px', light },
  ];
}

export const select = (x: number, y: number, size: number, light?: number): HandsetKeyPlace => ({
  key: 'select',
  box: [x - size / 2, y - size / 2, size, size],
  radius: '50%',
  light,
});

/** The twelve number keys. The middle column is lower by `centreDrop`. */
export function digits(
  [x, y, width, height]: HandsetBox,
  radius: string,
  centreDrop: number,
  light?: number,
): HandsetKeyPlace[] {
  const gap = 5;
  const [wide, tall] = [(width - 2 * gap) / 3, (height - 3 * gap) / 4];
  return ([...'123456789*0#'] as HandsetKey[]).map((key, index) => {
    const [column, row] = [index % 3, Math.floor(index / 3)];
    const top = y + row * (tall + gap) + (column === 1 ? centreDrop : 0);
    return { key, box: [x + column * (wide + gap), top, wide, tall], radius, light };
  });
}

export const GAME_DIGITS: Codes = { 1: [49, 9], 3: [51, 10], 7: [55, 11], 9: [57, 12] };

/** The codes of the V600, E380 and E390. */
export const MOTOROLA_CODES: Codes = {
  ...GAME_DIGITS,
  up: [-1, 1],
  down: [-6, 6],
  left: [-2, 2],
  right: [-5, 5],
  select: [-20, 8],
  send: [-10, 0],
  'soft-left': [-21, 0],
  'soft-right': [-22, 0],
  menu: [-23, 0],
};

export const BACKLIGHT = { id: 1, name: 'Display', colors: 'white', backlight: true } as const;
