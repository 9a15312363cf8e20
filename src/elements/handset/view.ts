import { html, nothing, svg } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import { renderNotice } from '../shared/notice.js';
import { styleProps } from '../shared/style-props.js';
import { place, renderBody, renderDepth, renderKey } from './art.js';
import { renderSoftKeys, renderStatus } from './bars.js';
import type { Content } from './content.js';
import type { Status } from './device-state.js';
import type { CairnHandset } from './handset.js';
import type { Keypad } from './keypad.js';
import { layOut } from './layout.js';
import type { HandsetDisplay, HandsetModel } from './model.js';
import type { SoftKey } from './operator.js';

export interface View {
  model: HandsetModel;
  keypad: Keypad;
  content: Content;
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
  return html`
    <div class="stage" part="frame" ${styleProps({ ...tokens, width: `${width}px`, height: `${height}px` })}>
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
      ${flip ? nothing : model.keypad?.keys.map((key) => renderKey(key, view.keypad, lights))}
      ${
        flip
          ? html`<button
              class="lid"
              aria-label=${t('Open the flip')}
              ${styleProps(place(flip.lid))}
              @click=${() => (host.closed = false)}
            ></button>`
          : nothing
      }
      ${
        flip && external
          ? html`<div
              class="display external"
              part="external"
              ${styleProps({ ...place(external.box), '--_corner': `${external.radius ?? 0}px` })}
            >
              <div class="pixels" ${filter('outer-depth', external)}>
                <slot name="external">
                  <div class="status">${renderStatus(status)}</div>
                  <bdi>${note}</bdi>
                </slot>
              </div>
            </div>`
          : nothing
      }
    </div>
  `;
}

/** The button that does what a hand would: works the flip, or turns the handset. */
export function renderControl(host: CairnHandset, { flip, rotates }: HandsetModel): unknown {
  if (host.withoutControls || !(flip || rotates)) return nothing;
  const label = flip ? (host.closed ? t('Open') : t('Close')) : t('Rotate');
  const run = (): unknown => (flip ? (host.closed = !host.closed) : (host.landscape = !host.landscape));
  return html`<button class="control" part="control" @click=${run}>${label}</button>`;
}
