import { html, nothing, svg } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { locale, t } from '../../core/text.js';
import { clamp, RADIANS } from '../../geo/point.js';
import { styleProps } from '../shared/style-props.js';

export interface DialState {
  /** Degrees by which the card is turned clockwise. They are not wrapped at 360, so that it turns the short way. */
  card: number;
  /** The same for the pointer to the target. */
  pointer?: number;
  pitch?: number;
  roll?: number;
}

export function pointName(degrees: number): string {
  const names = [t('N'), t('NE'), t('E'), t('SE'), t('S'), t('SW'), t('W'), t('NW')];
  return names[Math.round(degrees / 45) % 8]!;
}

const every = (step: number): number[] => Array.from({ length: 360 / step }, (_, index) => index * step);

function polarPoint(degrees: number, radius: number): string {
  return `${(Math.sin(degrees * RADIANS) * radius).toFixed(2)} ${(-Math.cos(degrees * RADIANS) * radius).toFixed(2)}`;
}

const ticks = (step: number, inner: number): string =>
  every(step)
    .map((degrees) => `M${polarPoint(degrees, 85)}L${polarPoint(degrees, inner)}`)
    .join('');

function renderCard(): unknown {
  const label = (degrees: number): unknown =>
    degrees % 90
      ? svg`<text class="degrees fine" transform="rotate(${degrees}) translate(0 -66)">${degrees}</text>`
      : svg`<text class="cardinal ${degrees ? '' : 'north'}" transform="rotate(${degrees}) translate(0 -63)">${pointName(degrees)}</text>`;
  const rose = [45, 135, 225, 315, 90, 270].map((degrees) => {
    const tip = degrees % 90 ? -34 : -46;
    return svg`<g transform="rotate(${degrees})"><path class="rose" d="M0 0L-6-8 0 ${tip}z" /><path class="rose shade" d="M0 0L6-8 0 ${tip}z" /></g>`;
  });
  return svg`
    <path class="ticks hair fine" d=${ticks(2, 81)} />
    <path class="ticks fine" d=${ticks(10, 78)} />
    <path class="ticks bold" d=${ticks(30, 75)} />
    ${every(30).map(label)}
    <g class="fine"><circle class="ring" r="52" />${rose}</g>
    <g class="needle">
      <path class="north" d="M0-52L-10 0H10z" /><path class="south" d="M0 52L-10 0H10z" />
      <path class="facet" d="M0-52L10 0 0 52z" />
    </g>
  `;
}

/** Each rotating part is a separate SVG, so that the browser can rotate it without repainting. */
export function renderDial({ card, pointer, pitch, roll }: DialState): unknown {
  // A bubble rises to the higher side.
  const [x = 0, y = 0] = [roll, pitch].map((degrees = 0) => -degrees / 4);
  const scale = clamp(7.5 / Math.hypot(x, y), 0, 1);
  const bubble = styleProps({ translate: `${(x * scale).toFixed(1)}px ${(y * scale).toFixed(1)}px` });
  return html`
    <svg viewBox="-100 -100 200 200">
      <circle class="bezel" r="98" />
      <circle class="face" r="87" />
      <path class="lubber" d="M-5-98H5L0-87z" />
    </svg>
    <svg class="turning" part="card" viewBox="-100 -100 200 200" ${styleProps({ rotate: `${card}deg` })}>
      ${guard([locale.find], renderCard)}
    </svg>
    ${
      pointer === undefined
        ? nothing
        : html`<svg
            class="turning pointer"
            part="pointer"
            viewBox="-100 -100 200 200"
            ${styleProps({ rotate: `${pointer}deg` })}
          >
            <path class="ray" d="M0-14V-78" />
            <path class="arrow" d="M0-99L11-74 0-80-11-74z" />
          </svg>`
    }
    <svg viewBox="-100 -100 200 200">
      <circle class="hub" r="13" />
      <g class="fine">
        <circle class="bubble" r=${pitch === undefined ? 0 : 4.5} ${bubble} />
        <circle class="ring" r="6" />
      </g>
    </svg>
  `;
}
