import { html, nothing, svg } from 'lit';
import { t } from '../../core/text.js';
import { methodName } from '../../formats/fix-method-name.js';
import { altAboveSea, type Satellite, type ValidFix } from '../../formats/fix.js';
import { clamp, RADIANS } from '../../geo/point.js';
import { formatDistance, formatHeight, formatSpeed } from '../shared/units.js';

const SKY_RADIUS = 60;

/** One entry of a `<dl>`. */
export function figure<T>(label: string, value: T | undefined, write: (value: T) => string): unknown {
  return html`
    <div>
      <dt>${label}</dt>
      <dd><bdi>${value === undefined ? '–' : write(value)}</bdi></dd>
    </div>
  `;
}

export function renderFigures(fix: ValidFix | undefined, stepMetres: number | undefined): unknown {
  const aboveSea = fix && altAboveSea(fix);
  const datum = aboveSea !== undefined ? t('Above sea level') : fix?.altDatum ? t('Above ellipsoid') : t('Altitude');
  return html`
    <dl part="figures">
      ${figure(t('Accuracy'), fix?.accuracy, (metres) => `±${formatDistance(metres)}`)}
      ${figure(t('Speed'), fix?.speed, formatSpeed)}
      ${figure(t('Course'), fix?.course, (degrees) => `${Math.round(degrees) % 360}°`)}
      ${figure(datum, aboveSea ?? fix?.alt, formatHeight)} ${figure(t('Since last fix'), stepMetres, formatDistance)}
      ${fix?.method ? figure(t('Method'), fix.method, methodName) : nothing}
    </dl>
  `;
}

function renderSatellite({ id, azimuth, elevation, used }: Satellite): unknown {
  if (azimuth === undefined || elevation === undefined) return nothing;
  const reach = SKY_RADIUS * (1 - clamp(elevation, 0, 90) / 90);
  const [x, y] = [Math.sin(azimuth * RADIANS) * reach, -Math.cos(azimuth * RADIANS) * reach];
  return svg`<g class=${used ? 'satellite used' : 'satellite'} transform="translate(${x.toFixed(0)} ${y.toFixed(0)})">
    <circle r="7" /><text>${id}</text>
  </g>`;
}

/** A sky plot of the satellites, with north at the top, and a bar for the strength of each signal. */
export function renderSky(satellites: Satellite[]): unknown {
  const used = satellites.filter((satellite) => satellite.used).length;
  const summary = t('{used} of {count} satellites in use', { used, count: satellites.length });
  const width = 100 / Math.max(satellites.length, 10);
  const bars = satellites.map(({ snr = 0, used }, at) => {
    const height = clamp(Math.round(snr), 2, 50);
    return svg`<rect class=${used ? 'used' : ''} x=${at * width} y=${50 - height} width=${width * 0.72} height=${height} />`;
  });
  return html`
    <div class="sky" part="sky">
      <svg class="dome" viewBox="-70 -74 140 144" aria-hidden="true">
        <circle class="horizon" r=${SKY_RADIUS} />
        <circle class="grid" r="40" />
        <circle class="grid" r="20" />
        <path class="grid" d="M-60 0H60M0-60V60" />
        <text class="north" y="-67">${t('N')}</text>
        ${satellites.map(renderSatellite)}
      </svg>
      <div>
        <svg class="signals" viewBox="0 0 100 50" preserveAspectRatio="none" aria-hidden="true">${bars}</svg>
        <span class="muted">${summary}</span>
      </div>
    </div>
  `;
}
