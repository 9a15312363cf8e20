// Draws the built-in icons. This module is loaded only when a file uses one.
import activity from 'lucide/dist/esm/icons/activity.mjs';
import anchor from 'lucide/dist/esm/icons/anchor.mjs';
import bed from 'lucide/dist/esm/icons/bed.mjs';
import bus from 'lucide/dist/esm/icons/bus.mjs';
import camera from 'lucide/dist/esm/icons/camera.mjs';
import car from 'lucide/dist/esm/icons/car.mjs';
import church from 'lucide/dist/esm/icons/church.mjs';
import circleQuestionMark from 'lucide/dist/esm/icons/circle-question-mark.mjs';
import cloudRain from 'lucide/dist/esm/icons/cloud-rain.mjs';
import coffee from 'lucide/dist/esm/icons/coffee.mjs';
import cross from 'lucide/dist/esm/icons/cross.mjs';
import dollarSign from 'lucide/dist/esm/icons/dollar-sign.mjs';
import droplet from 'lucide/dist/esm/icons/droplet.mjs';
import fish from 'lucide/dist/esm/icons/fish.mjs';
import flag from 'lucide/dist/esm/icons/flag.mjs';
import flame from 'lucide/dist/esm/icons/flame.mjs';
import footprints from 'lucide/dist/esm/icons/footprints.mjs';
import fuel from 'lucide/dist/esm/icons/fuel.mjs';
import house from 'lucide/dist/esm/icons/house.mjs';
import info from 'lucide/dist/esm/icons/info.mjs';
import landmark from 'lucide/dist/esm/icons/landmark.mjs';
import mountain from 'lucide/dist/esm/icons/mountain.mjs';
import phone from 'lucide/dist/esm/icons/phone.mjs';
import plane from 'lucide/dist/esm/icons/plane.mjs';
import ship from 'lucide/dist/esm/icons/ship.mjs';
import shoppingBag from 'lucide/dist/esm/icons/shopping-bag.mjs';
import snowflake from 'lucide/dist/esm/icons/snowflake.mjs';
import sun from 'lucide/dist/esm/icons/sun.mjs';
import target from 'lucide/dist/esm/icons/target.mjs';
import tent from 'lucide/dist/esm/icons/tent.mjs';
import toilet from 'lucide/dist/esm/icons/toilet.mjs';
import trainFront from 'lucide/dist/esm/icons/train-front.mjs';
import trees from 'lucide/dist/esm/icons/trees.mjs';
import triangleExclamationPoint from 'lucide/dist/esm/icons/triangle-exclamation-point.mjs';
import utensils from 'lucide/dist/esm/icons/utensils.mjs';
import wavesHorizontal from 'lucide/dist/esm/icons/waves-horizontal.mjs';
import wine from 'lucide/dist/esm/icons/wine.mjs';
import wrench from 'lucide/dist/esm/icons/wrench.mjs';
import type { Color } from '../../../formats/document.js';
import { brightness } from '../shared/feature-paint.js';
import type { BuiltInIcon } from './google-icon-urls.js';

type Context = CanvasRenderingContext2D;
type Glyph = typeof tent;

const INK = '#1f2a30';
const PUSHPIN_HEAD = 'M-8-11c0-4 2.5-5.5 4.2-6.5l.8-7c-2-.8-3-2-3-4.5h12c0 2.5-1 3.7-3 4.5l.8 7c1.7 1 4.2 2.5 4.2 6.5Z';

/** Glyphs by the words in the names of Google's shapes, GPX symbols and simplestyle markers. The first match wins. */
const GLYPHS: [RegExp, Glyph][] = [
  [/air|heli|plane/, plane],
  [/camp(?!fire)|tent/, tent],
  [/fire/, flame],
  [/dining|restaurant|snack|food|picnic/, utensils],
  [/coffee|cafe/, coffee],
  [/^bars?$/, wine],
  [/lodging|hotel/, bed],
  [/gas|fuel/, fuel],
  [/^bus/, bus],
  [/^(rail|subway|tram|train)/, trainFront],
  [/^(cabs?|cars?|truck|taxi)$/, car],
  [/ferry|sail|boat/, ship],
  [/marina|anchor|harbor/, anchor],
  [/hik|trail|^(wo)?man$/, footprints],
  [/mountain|summit|volcano/, mountain],
  [/^parks?$|forest|tree/, trees],
  [/camera|photo|webcam|scenic|movies/, camera],
  [/info/, info],
  [/caution|danger|rocks|forbidden/, triangleExclamationPoint],
  [/hospital|medical|pharmacy/, cross],
  [/phone/, phone],
  [/shop|grocery|convenience/, shoppingBag],
  [/drinking/, droplet],
  [/swim|water/, wavesHorizontal],
  [/fish/, fish],
  [/sunny/, sun],
  [/rain|cloud|thunder/, cloudRain],
  [/snow|ski/, snowflake],
  [/museum|arts|school|police/, landmark],
  [/church|worship/, church],
  [/home|house|ranger|residence|realestate/, house],
  [/toilet|restroom/, toilet],
  [/dollar|euro|yen|bank/, dollarSign],
  [/earthquake/, activity],
  [/mechanic/, wrench],
  [/flag|golf/, flag],
  [/target|cross-hairs/, target],
  [/question|help/, circleQuestionMark],
];

/** SVG paths on a 24 by 24 grid. */
const SOLIDS = new Map(
  Object.entries({
    circle: 'M5 12a7 7 0 1 0 14 0a7 7 0 1 0-14 0',
    donut: 'M2 12a10 10 0 1 0 20 0a10 10 0 1 0-20 0M7.5 12a4.5 4.5 0 1 1 9 0a4.5 4.5 0 1 1-9 0',
    square: 'M5 5h14v14H5Z',
    stop: 'M5 5h14v14H5Z',
    diamond: 'M12 2l9 10-9 10-9-10Z',
    triangle: 'M12 3l10 17H2Z',
    polygon: 'M7 3.5h10l5 8.5-5 8.5H7L2 12Z',
    star: 'M12 1.5l3.1 6.8 7.4.8-5.5 5 1.5 7.3-6.5-3.7-6.5 3.7L7 14.1l-5.5-5 7.4-.8Z',
    go: 'M7 4l14 8-14 8Z',
    pause: 'M6 5h4v14H6ZM14 5h4v14h-4Z',
  }),
);

function pathOf([tag, { d, cx, cy, r, x, y, width, height, rx, x1, y1, x2, y2, points }]: Glyph[number]): Path2D {
  const path = new Path2D(tag === 'line' ? `M${x1} ${y1} ${x2} ${y2}` : points ? `M${points}` : d);
  if (tag === 'circle') path.arc(Number(cx), Number(cy), Number(r), 0, 2 * Math.PI);
  if (tag === 'rect') path.roundRect(Number(x ?? 0), Number(y ?? 0), Number(width), Number(height), Number(rx ?? 0));
  return path;
}

function drawMark(context: Context, mark: string, color: Color, x: number, y: number, size: number): void {
  const name = mark.toLowerCase();
  if (name === 'blank') return;
  const text = name.includes('parking') ? 'P' : mark.length <= 2 ? mark.toUpperCase() : undefined;
  const solid = SOLIDS.get(name.replace(/^stars$/, 'star'));
  const glyph = GLYPHS.find(([pattern]) => pattern.test(name))?.[1];
  context.fillStyle = context.strokeStyle = brightness(color) > 0.6 ? INK : '#fff';
  context.translate(x - size / 2, y - size / 2);
  context.scale(size / 24, size / 24);
  context.lineWidth = 2.3;
  if (text) {
    context.font = `700 ${text.length > 1 ? 19 : 23}px system-ui, sans-serif`;
    context.textAlign = 'center';
    context.fillText(text, 12, 12 + context.measureText(text).actualBoundingBoxAscent / 2);
  } else if (glyph && !solid) for (const element of glyph) context.stroke(pathOf(element));
  else context.fill(new Path2D(solid ?? SOLIDS.get('circle')));
}

function drawBody(context: Context, outline: string, color: Color): void {
  const path = new Path2D(outline);
  context.save();
  Object.assign(context, { fillStyle: color, shadowColor: '#00000059', shadowBlur: 4, shadowOffsetY: 1.5 });
  context.fill(path);
  context.restore();
  context.strokeStyle = brightness(color) > 0.7 ? INK : '#fff';
  context.lineWidth = brightness(color) > 0.7 ? 1.1 : 1.5;
  context.stroke(path);
}

interface Art {
  width: number;
  height: number;
  /** The pixel that sits on the position. */
  x: number;
  y: number;
  draw(context: Context): void;
}

function art(width: number, height: number, x: number, y: number, draw: Art['draw']): Art {
  return { width, height, x, y, draw };
}

/** `color` must be opaque. */
export function artOf({ shape, mark, rotation = 0, color }: BuiltInIcon): Art {
  switch (shape) {
    case 'pushpin':
      return art(32, 36, 8, 33, (context) => {
        context.translate(8, 33);
        context.rotate(0.42);
        drawBody(context, 'M0 0l-1-12h2Z', '#c9d1d6ff');
        drawBody(context, PUSHPIN_HEAD, color);
      });
    case 'pin':
    case 'paddle':
      return art(30, 38, 15, 35, (context) => {
        drawBody(context, 'M15 35C12.5 30 3.5 23.5 3.5 14a11.5 11.5 0 0 1 23 0C26.5 23.5 17.5 30 15 35Z', color);
        if (mark) drawMark(context, mark, color, 15, 14, 14.5);
      });
    case 'badge':
      return art(30, 30, 15, 15, (context) => {
        drawBody(context, 'M3 15a12 12 0 1 0 24 0a12 12 0 1 0-24 0', color);
        drawMark(context, mark ?? 'circle', color, 15, 15, 15);
      });
    case 'dot':
      return art(22, 22, 11, 11, (context) => {
        drawBody(context, mark === 'square' ? 'M4 4h14v14H4Z' : 'M3.5 11a7.5 7.5 0 1 0 15 0a7.5 7.5 0 1 0-15 0', color);
        if (mark) drawMark(context, mark, color, 11, 11, 9);
      });
    default:
      return art(30, 30, 15, 15, (context) => {
        context.translate(15, 15);
        context.rotate((rotation * Math.PI) / 180);
        context.translate(-12, -12);
        drawBody(context, shape === 'arrow' ? 'M12 2l8 19-8-4.5L4 21Z' : SOLIDS.get(mark!)!, color);
      });
  }
}
