import { html, nothing } from 'lit';
import minus from 'lucide/dist/esm/icons/minus.mjs';
import plus from 'lucide/dist/esm/icons/plus.mjs';
import { locale, t } from '../../core/text.js';
import type { Credit } from '../../map/basemap/types.js';
import { metresPerPixel, type Camera } from '../../map/view/camera.js';
import type { Viewport } from '../../map/view/viewport.js';
import { iconButton } from '../shared/icon-button.js';
import { styleProps } from '../shared/style-props.js';
import { formatDistance, roundDown } from '../shared/units.js';

export const BY_USER = { animate: true, byUser: true };
const SCALE_PIXELS = 120;

export function zoomStep(viewport: Viewport, step: number): void {
  viewport.moveTo({ zoom: viewport.targetCamera.zoom + step }, BY_USER);
}

export function renderZoom(viewport: Viewport): unknown {
  const { zoom } = viewport.camera;
  const button = (step: number, label: string, limit: number): unknown =>
    iconButton(label, step > 0 ? plus : minus, () => zoomStep(viewport, step), {
      inactive: Math.abs(zoom - limit) < 1e-6,
    });
  return html`
    <div class="buttons card" part="zoom">
      ${button(1, t('Zoom in'), viewport.limits.maxZoom)} ${button(-1, t('Zoom out'), viewport.leastZoom)}
    </div>
  `;
}

export function renderNorth(viewport: Viewport): unknown {
  const { bearing, pitch } = viewport.camera;
  const label = t('Turn north up');
  return html`
    <div class="buttons north card" part="north">
      <button
        class="icon-only"
        aria-label=${label}
        title=${label}
        @click=${() => viewport.moveTo({ bearing: 0, pitch: 0 }, BY_USER)}
      >
        <svg
          viewBox="0 0 28 28"
          aria-hidden="true"
          ${styleProps({ transform: `rotateX(${pitch * 0.8}deg) rotate(${-bearing}deg)` })}
        >
          <path d="M14 2l5 12H9z" fill="#d93a2b" />
          <path d="M14 26l5-12H9z" fill="currentColor" opacity=".45" />
        </svg>
      </button>
    </div>
  `;
}

function metricScale(most: number): [metres: number, label: string] {
  const metres = roundDown(most);
  return [metres, formatDistance(metres)];
}

export function renderScale(camera: Camera): unknown {
  const most = SCALE_PIXELS * metresPerPixel(camera);
  const [metres, label] = locale.units?.scale(most) ?? metricScale(most);
  const width = `${(SCALE_PIXELS * metres) / most}px`;
  return html`<div class="scale" part="scale" ${styleProps({ width })}><bdi>${label}</bdi></div>`;
}

/** A small map leaves out the last word of “© OpenStreetMap contributors”, as that project's guidelines allow. */
function renderCredit(text: string): unknown {
  const [, name, optional] = /^(.*OpenStreetMap)( contributors)$/i.exec(text) ?? [];
  return optional ? html`${name}<span class="optional">${optional}</span>` : text;
}

export function renderCredits(credits: Credit[]): unknown {
  if (!credits.length) return nothing;
  const parts = credits.map(({ text, href }, index) => [
    index ? ' · ' : '',
    href ? html`<a href=${href} target="_blank" rel="noopener">${renderCredit(text)}</a>` : renderCredit(text),
  ]);
  return html`<div class="credits" part="attribution"><bdi>${parts}</bdi></div>`;
}
