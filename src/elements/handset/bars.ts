import { html, nothing, svg } from 'lit';
import { t } from '../../core/text.js';
import type { Status } from './device-state.js';
import type { SoftKey } from './key-navigation.js';

export type SoftLabels = Partial<Record<SoftKey, { label: string; disabled?: boolean }>>;

const LOW_BATTERY = 15;

const picture = (label: string, width: number, content: unknown): unknown =>
  html`<svg viewBox="0 0 ${width} 10" role="img" aria-label=${label}>${content}</svg>`;

export function renderStatus({ battery, charging, network, satellites }: Status, note?: string): unknown {
  const level = Math.round(battery ?? 0);
  const signal = svg`<path d="M0 7h2v3H0zM3 5h2v5H3zM6 3h2v7H6zM9 0h2v10H9z" opacity=${network ? 1 : 0.3}></path>`;
  const cell = svg`
    <path d="M0 1h17v8H0zm1 1v6h15V2zm16 2h2v2h-2z" fill-rule="evenodd"></path>
    <rect class=${charging ? 'charging' : level <= LOW_BATTERY ? 'low' : ''} x="2" y="3" height="4" width=${Math.ceil(level * 0.13)}></rect>
    ${charging ? svg`<path d="M24 0l-4 6h2l-1 4 4-6h-2z"></path>` : nothing}
  `;
  const batteryLabel = charging ? t('Battery {level}%, charging', { level }) : t('Battery {level}%', { level });
  return html`
    ${network === undefined ? nothing : picture(network ? t('Network available') : t('No network'), 11, signal)}
    ${satellites ? picture(t('Satellites in view'), 10, svg`<path d="M0 5l10-5-5 10V5z"></path>`) : nothing}
    <span>${note}</span>
    ${battery === undefined ? nothing : picture(batteryLabel, charging ? 25 : 19, cell)}
  `;
}

function clip(label: string, length: number): string {
  const characters = [...new Intl.Segmenter().segment(label.replace(/\s+/g, ' '))].slice(0, length);
  return characters.map(({ segment }) => segment).join('');
}

export function renderSoftKeys(labels: SoftLabels, length: number, press: (side: SoftKey) => void): unknown {
  return (['left', 'middle', 'right'] as const).map((side) => {
    const { label = '', disabled } = labels[side] ?? {};
    return html`<span
      class=${side}
      part="soft-key"
      aria-disabled=${disabled ? 'true' : nothing}
      @mousedown=${(event: Event) => event.preventDefault()}
      @click=${() => press(side)}
      ><bdi>${clip(label, length)}</bdi></span
    >`;
  });
}
