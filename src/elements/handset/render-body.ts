// Draws a model: its body, its keys, and the filters that give its displays their colours.
import { html, nothing, svg } from 'lit';
import { t } from '../../core/text.js';
import { styleProps } from '../shared/style-props.js';
import type { Keypad } from './keypad.js';
import type { Lights } from './lights.js';
import type { HandsetBox, HandsetDisplay, HandsetKey, HandsetKeyPlace, HandsetShape } from './model.js';
import { LETTERS } from './multi-tap.js';

const GRADIENT_DIRECTIONS = { across: [1, 0], down: [0, 1], diagonal: [1, 1] };
const CHANNEL_BITS = { 8: [3, 3, 2], 12: [4, 4, 4], 16: [5, 6, 5], 18: [6, 6, 6] };
/** Pixels below two thirds of full brightness become black, or the thin strokes of small text would vanish. */
const THRESHOLD = '0 0 1';
const LUMINANCE = `${'.2126 .7152 .0722 0 0 '.repeat(3)}0 0 0 1 0`;

const LEGENDS: Partial<Record<HandsetKey, string>> = {
  up: 'M7 15l5-6 5 6',
  down: 'M7 9l5 6 5-6',
  left: 'M15 7l-6 5 6 5',
  right: 'M9 7l6 5-6 5',
  send: 'M4 14v-2c4-4 12-4 16 0v2h-3v-2M7 12v2H4',
  end: 'M4 12v-2c4-4 12-4 16 0v2h-3v-2M7 10v2H4M9 17h6',
  menu: 'M5 7h14M5 12h14M5 17h14',
  'soft-left': 'M6 12h12',
  'soft-right': 'M6 12h12',
};

function nameOf(key: HandsetKey): string | undefined {
  const names: Partial<Record<HandsetKey, string>> = {
    up: t('Up'),
    down: t('Down'),
    left: t('Left'),
    right: t('Right'),
    send: t('Send'),
    select: t('Select'),
    end: t('End'),
    menu: t('Menu'),
    'soft-left': t('Left soft key'),
    'soft-right': t('Right soft key'),
  };
  return names[key];
}

export const place = ([x, y, width, height]: HandsetBox): Record<string, string> => ({
  left: `${x}px`,
  top: `${y}px`,
  width: `${width}px`,
  height: `${height}px`,
});

function glowOf(lights: Lights, id?: number): string | undefined {
  const color = id && lights.region(id).shining;
  return color ? `#${color.toString(16).padStart(6, '0')}` : undefined;
}

export function renderBody(shapes: readonly HandsetShape[], lights: Lights): unknown {
  return shapes.map(({ path, fill = 'none', run = 'across', stroke, light }, index) => {
    const glow = glowOf(lights, light);
    const isFlat = typeof fill === 'string';
    const stops = isFlat
      ? []
      : fill.map((color, at) => svg`<stop offset=${at / (fill.length - 1 || 1)} stop-color=${color}></stop>`);
    return svg`
      ${isFlat ? nothing : svg`<linearGradient id="fill-${index}" x2=${GRADIENT_DIRECTIONS[run][0]} y2=${GRADIENT_DIRECTIONS[run][1]}>${stops}</linearGradient>`}
      <path d=${path} fill=${isFlat ? fill : `url(#fill-${index})`} stroke=${stroke ?? nothing}></path>
      ${light ? svg`<path class="light ${glow ? 'lit' : ''}" data-light=${light} d=${path} ${styleProps({ color: glow })}></path>` : nothing}
    `;
  });
}

export function renderKey({ key, box, radius, light }: HandsetKeyPlace, keypad: Keypad, lights: Lights): unknown {
  const glow = glowOf(lights, light);
  const legend = LEGENDS[key];
  const down = (event: PointerEvent): void => {
    if (event.button) return;
    if (event.isTrusted) (event.currentTarget as Element).setPointerCapture(event.pointerId);
    keypad.down(key);
  };
  const up = (): void => keypad.up(key);
  // A screen reader fires `click` with no pointer events.
  const click = ({ detail, pointerType }: PointerEvent): void => {
    if (detail || pointerType) return;
    keypad.down(key);
    up();
  };
  const keepFocus = (event: Event): void => event.preventDefault();
  return html`
    <button
      class="key ${radius ? 'capped' : ''} ${glow ? 'lit' : ''} ${keypad.isDown(key) ? 'down' : ''}"
      part="key"
      data-key=${key}
      tabindex="-1"
      aria-label=${nameOf(key) ?? nothing}
      ${styleProps({ ...place(box), 'border-radius': radius ?? '50%', 'font-size': `${box[3] * 0.56}px`, '--_glow': glow })}
      @pointerdown=${down}
      @pointerup=${up}
      @pointercancel=${up}
      @lostpointercapture=${up}
      @mousedown=${keepFocus}
      @contextmenu=${keepFocus}
      @click=${click}
    >
      ${legend ? html`<svg viewBox="0 0 24 24"><path d=${legend}></path></svg>` : key.length === 1 ? key : nothing}
      ${/[2-9]/.test(key) ? html`<small>${LETTERS[key]}</small>` : nothing}
    </button>
  `;
}

/** A filter that drops the low bits of each channel, or leaves only black and white. */
export function renderDepth(id: string, depth: HandsetDisplay['depth'] = 24): unknown {
  if (depth === 24) return nothing;
  // The quarter keeps a level from being rounded down to the one below.
  const levels = (bits: number): string =>
    Array.from({ length: 2 ** bits }, (_, level) => ((level << (8 - bits)) + 0.25) / 255).join(' ');
  const [red, green, blue] = depth === 1 ? [THRESHOLD, THRESHOLD, THRESHOLD] : CHANNEL_BITS[depth].map(levels);
  return svg`
    <filter id=${id} x="0" y="0" width="1" height="1" color-interpolation-filters="sRGB">
      ${depth === 1 ? svg`<feColorMatrix values=${LUMINANCE}></feColorMatrix>` : nothing}
      <feComponentTransfer>
        <feFuncR type="discrete" tableValues=${red}></feFuncR>
        <feFuncG type="discrete" tableValues=${green}></feFuncG>
        <feFuncB type="discrete" tableValues=${blue}></feFuncB>
      </feComponentTransfer>
    </filter>
  `;
}
