import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import box from 'lucide/dist/esm/icons/box.mjs';
import camera from 'lucide/dist/esm/icons/camera.mjs';
import pause from 'lucide/dist/esm/icons/pause.mjs';
import play from 'lucide/dist/esm/icons/play.mjs';
import scan from 'lucide/dist/esm/icons/scan.mjs';
import { locale, t } from '../../core/text.js';
import type { CairnFigure } from '../figure/figure.js';
import { chooseFiles } from '../shared/file-drop.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';
import type { Size } from './camera.js';
import type { Commands } from './gestures.js';

export const actionName = ({ actionList }: CairnFigure, index: number): string =>
  actionList[index]?.name || t('Action {number}', { number: index + 1 });

/** The pixels that controls cover at the top and bottom. A card in a corner counts only if it nears the middle. */
export function coveredIn(root: ParentNode, { width, height }: Size): { top: number; bottom: number } {
  const isInTheWay = (card: HTMLElement): boolean =>
    card.offsetWidth > 0 && (card.matches('.transport') || card.offsetWidth > (width - height / 2) / 2);
  const depthOf = (selector: string): number => {
    const card = root.querySelector<HTMLElement>(selector);
    return card && isInTheWay(card) ? Math.min(card.offsetHeight + 8, height / 3) : 0;
  };
  return { top: depthOf('.patterns'), bottom: depthOf('.transport') };
}

/** What a viewer shows while it has nothing to draw. Without `onFiles` it does not offer to open any. */
export function renderEmpty(onFiles?: (files: File[]) => void): unknown {
  const invitation = html`${t('Drop a model here, with its textures and actions')}
    <button class="primary" part="button" @click=${() => chooseFiles(onFiles!)}>${t('Open files')}</button>`;
  return html`<div class="empty muted" part="empty">${icon(box)}${onFiles ? invitation : t('No model to show')}</div>`;
}

export function renderTools(commands: Commands): unknown {
  return html`<div class="tools card" part="tools">
    ${iconButton(t('Reset the view'), scan, commands.reset, { part: 'button' })}
    ${iconButton(t('Save a picture'), camera, commands.save, { part: 'button' })}
  </div>`;
}

export function renderPatterns(figure: CairnFigure | undefined): unknown {
  const count = (figure?.figure?.patternCount ?? 1) - 1;
  if (!figure || !count) return nothing;
  const shown = figure.shownPatterns;
  const toggle = (group: number): void => {
    figure.patterns = shown.includes(group) ? shown.filter((other) => other !== group) : [...shown, group];
  };
  return html`<div class="patterns card" part="patterns" role="group" aria-labelledby="patterns">
    <span id="patterns" class="muted">${t('Patterns')}</span>
    ${Array.from({ length: count }, (_, index) => {
      const group = index + 1;
      const label = t('Pattern {number}', { number: group });
      return html`<button
        part="button"
        aria-label=${label}
        title=${label}
        aria-pressed=${shown.includes(group)}
        @click=${() => toggle(group)}
      >
        ${group.toLocaleString(locale.tag)}
      </button>`;
    })}
  </div>`;
}

export function renderTransport(figure: CairnFigure | undefined, commands: Commands): unknown {
  if (!figure?.actionList.length) return nothing;
  const { actionList, actionIndex, paused, time, duration } = figure;
  const scrub = ({ target }: Event): void => {
    figure.pause();
    figure.time = ((target as HTMLInputElement).valueAsNumber / 100) * duration;
  };
  const choose = ({ target }: Event): void => {
    figure.action = (target as HTMLSelectElement).selectedIndex;
  };
  const options = actionList.map(
    (_, index) => html`<option .selected=${live(index === actionIndex)}>${actionName(figure, index)}</option>`,
  );
  const select = html`<select aria-label=${t('Action')} @change=${choose}>
    ${options}
  </select>`;
  return html`<div class="transport card" part="transport">
    ${iconButton(paused ? t('Play') : t('Pause'), paused ? play : pause, commands.togglePlay, { part: 'button' })}
    <input
      type="range"
      aria-label=${t('Position in the action')}
      .value=${live(String(Math.round(duration && (time / duration) * 100)))}
      @focus=${() => figure.pause()}
      @input=${scrub}
    />
    ${options.length > 1 ? select : nothing}
  </div>`;
}
