import { html, nothing, svg } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import { renderNotice } from '../shared/notice.js';
import { styleProps } from '../shared/style-props.js';
import { place, renderBody, renderDepth, renderKey } from './render-body.js';
import { renderSoftKeys, renderStatus } from './bars.js';
import type { ContentObserver } from './content-observer.js';
import type { Status } from './device-state.js';
import type { CairnHandset } from './handset.js';
import type { Keypad } from './keypad.js';
import { layOut } from './layout.js';
import type { HandsetBox, HandsetDisplay, HandsetModel } from './model.js';
import type { SoftKey } from './key-navigation.js';

interface View {
  model: HandsetModel;
  keypad: Keypad;
  content: ContentObserver;
  status: Status;
  isLit: boolean;
  isEmulated: boolean;
  notice?: Notice;
  pressSoftKey(side: SoftKey): void;
  onPage(event: Event): void;
}

export function renderHandset(host: CairnHandset, view: View): unknown {
  const { model, content, status, notice } = view;
  const { lights, src } = host;
  const { width, height, screen, turn, tokens } = layOut(model, host);
  const flip = host.closed ? model.flip : undefined;
  const external = model.flip?.external;
  const filter = (id: string, { depth }: HandsetDisplay): unknown =>
    styleProps({ filter: host.fullColor || depth === 24 ? undefined : `url(#${id})` });
  const note = lights.owner ?? content.textMode ?? (view.isEmulated ? t('Emulated') : undefined);
  const open = (): unknown => (host.closed = false);
  const renderLid = (box: HandsetBox): unknown =>
    html`<button class="lid" aria-label=${t('Open the flip')} ${styleProps(place(box))} @click=${open}></button>`;
  const renderExternal = (display: HandsetDisplay): unknown => {
    const style = styleProps({ ...place(display.box), '--_corner': `${display.radius ?? 0}px` });
    return html`<div class="display external" part="external" ${style}>
      <div class="pixels" ${filter('outer-depth', display)}>
        <slot name="external">
          <div class="status">${renderStatus(status)}</div>
          <bdi>${note}</bdi>
        </slot>
      </div>
    </div>`;
  };
  return html`
    <div class="frame" part="frame" ${styleProps({ ...tokens, width: `${width}px`, height: `${height}px` })}>
      <svg class="body" viewBox="0 0 ${width} ${height}" aria-hidden="true">
        ${renderDepth('depth', model.screen.depth)} ${renderDepth('outer-depth', external?.depth)}
        ${keyed(flip ?? model, svg`<g transform=${turn ?? nothing}>${renderBody((flip ?? model).shapes, lights)}</g>`)}
      </svg>
      <div
        class="display screen ${flip ? 'shut' : ''} ${view.isLit ? '' : 'unlit'} ${model.keypad ? 'keyed' : ''} ${model.touch ? 'touch' : ''}"
        part="screen"
        ?inert=${!!flip}
        ${styleProps(place(screen))}
      >
        <div class="pixels" ${filter('depth', model.screen)}>
          <div class="status" part="status">${renderStatus(status, note)}</div>
          <div class="content" part="content" tabindex="0" role="group" aria-label=${t('Screen')}>
            ${src ? keyed(src, html`<iframe src=${src} title=${t('Page in the handset')} @load=${view.onPage}></iframe>`) : html`<slot></slot>`}
            ${notice ? html`<div class="cover">${renderNotice(notice)}</div>` : nothing}
          </div>
          <div class="soft" part="soft-keys">
            ${model.keypad ? renderSoftKeys(content.labels, model.keypad.labelLength, view.pressSoftKey) : nothing}
          </div>
        </div>
      </div>
      ${flip ? renderLid(flip.lid) : model.keypad?.keys.map((key) => renderKey(key, view.keypad, lights))}
      ${flip?.external ? renderExternal(flip.external) : nothing}
    </div>
  `;
}

/** The button that opens and closes the flip, or rotates the handset. */
export function renderControl(host: CairnHandset, { flip, rotates }: HandsetModel): unknown {
  if (host.withoutControls || !(flip || rotates)) return nothing;
  const label = flip ? (host.closed ? t('Open') : t('Close')) : t('Rotate');
  const run = (): unknown => (flip ? (host.closed = !host.closed) : (host.landscape = !host.landscape));
  return html`<button class="control" part="control" @click=${run}>${label}</button>`;
}
