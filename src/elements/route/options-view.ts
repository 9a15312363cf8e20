import { html, nothing, type TemplateResult } from 'lit';
import sliders from 'lucide/dist/esm/icons/sliders-horizontal.mjs';
import x from 'lucide/dist/esm/icons/x.mjs';
import { t } from '../../core/text.js';
import { AVOIDABLE, AVOIDABLE_NAMES, toLocalTime } from '../../navigation/routing/request.js';
import type { Avoidable, RouteType, TravelMode } from '../../navigation/routing/route.js';
import { iconButton } from '../shared/icon-button.js';
import { MODE_ICONS, modeName } from './labels.js';

export interface RouteChoices {
  mode: TravelMode;
  type: RouteType;
  avoid: Avoidable[];
  departure?: number;
}

type Choose = (change: Partial<RouteChoices>) => void;

/** Whether a mode can meet this kind of road. Other kinds are offered only if they are already chosen. */
function isRelevant(what: Avoidable, mode: TravelMode): boolean {
  const drives = mode === 'car' || mode === 'truck';
  return what === 'stairs' ? !drives : drives || (what !== 'motorways' && what !== 'tolls');
}

function renderModes(modes: TravelMode[], chosen: TravelMode, choose: Choose): TemplateResult {
  const button = (mode: TravelMode): TemplateResult =>
    iconButton(modeName(mode), MODE_ICONS[mode], () => choose({ mode }), { pressed: mode === chosen });
  return html`<div class="modes" part="modes" role="group" aria-label=${t('Way of travel')}>${modes.map(button)}</div>`;
}

interface BarView {
  modes: TravelMode[];
  choices: RouteChoices;
  choose: Choose;
  showsOptions: boolean;
  toggle(): void;
  close?(): void;
}

export function renderBar({ modes, choices, choose, showsOptions, toggle, close }: BarView): TemplateResult {
  const hasOptions = choices.avoid.length > 0 || choices.type !== 'fastest' || choices.departure !== undefined;
  return html`
    <div class="bar">
      ${modes.length ? renderModes(modes, choices.mode, choose) : html`<h2>${t('Directions')}</h2>`}
      ${iconButton(t('Route options'), sliders, toggle, { class: hasOptions ? 'tuned' : '', expanded: showsOptions })}
      ${close ? iconButton(t('Close'), x, close) : nothing}
    </div>
  `;
}

export function renderOptions({ mode, type, avoid, departure }: RouteChoices, choose: Choose): TemplateResult {
  const chip = (label: string, isOn: boolean, change: Partial<RouteChoices>): TemplateResult =>
    html`<button class="chip" aria-pressed=${isOn} @click=${() => choose(change)}>${label}</button>`;
  const avoidChip = (what: Avoidable): TemplateResult => {
    const isOn = avoid.includes(what);
    const toggled = isOn ? avoid.filter((each) => each !== what) : [...avoid, what];
    return chip(t(AVOIDABLE_NAMES[what]), isOn, { avoid: toggled });
  };
  const leaveAt = Number.isFinite(departure) ? toLocalTime(departure!) : '';
  const onDeparture = ({ target }: Event): void =>
    choose({ departure: Date.parse((target as HTMLInputElement).value) || undefined });
  return html`
    <div class="options" part="options">
      <div class="chips" role="group" aria-label=${t('Kind of route')}>
        ${chip(t('Fastest'), type === 'fastest', { type: 'fastest' })}
        ${chip(t('Shortest'), type === 'shortest', { type: 'shortest' })}
      </div>
      <div class="field" role="group" aria-labelledby="avoid">
        <span id="avoid">${t('Avoid')}</span>
        <div class="chips">
          ${AVOIDABLE.filter((what) => isRelevant(what, mode) || avoid.includes(what)).map(avoidChip)}
        </div>
      </div>
      <label class="field">
        ${t('Leave at (now, if empty)')}
        <input type="datetime-local" .value=${leaveAt} @change=${onDeparture} />
      </label>
    </div>
  `;
}
