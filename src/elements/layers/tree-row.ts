import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import box from 'lucide/dist/esm/icons/box.mjs';
import camera from 'lucide/dist/esm/icons/camera.mjs';
import check from 'lucide/dist/esm/icons/check.mjs';
import chevronRight from 'lucide/dist/esm/icons/chevron-right.mjs';
import circleAlert from 'lucide/dist/esm/icons/circle-exclamation-point.mjs';
import fileText from 'lucide/dist/esm/icons/file-text.mjs';
import folder from 'lucide/dist/esm/icons/folder.mjs';
import image from 'lucide/dist/esm/icons/image.mjs';
import link from 'lucide/dist/esm/icons/link.mjs';
import loaderCircle from 'lucide/dist/esm/icons/loader-circle.mjs';
import mapPin from 'lucide/dist/esm/icons/map-pin.mjs';
import minus from 'lucide/dist/esm/icons/minus.mjs';
import monitor from 'lucide/dist/esm/icons/monitor.mjs';
import rotate from 'lucide/dist/esm/icons/rotate-cw.mjs';
import scan from 'lucide/dist/esm/icons/scan.mjs';
import stickyNote from 'lucide/dist/esm/icons/sticky-note.mjs';
import x from 'lucide/dist/esm/icons/x.mjs';
import { plural, t, translated } from '../../core/text.js';
import type { OverlayNode } from '../../map/overlay/tree-nodes.js';
import type { NodeKind } from '../../map/overlay/worker/feature-index.js';
import { icon, type IconShapes } from '../shared/icon.js';
import { styleProps } from '../shared/style-props.js';
import { isContainer, listedChildren, type Row, type CheckState } from './tree-model.js';

/** The `data-action` of a control in a row. */
export type RowAction = 'toggle' | 'reveal' | 'reload' | 'close';

const KINDS: Record<NodeKind, { name: () => string; shapes?: IconShapes }> = {
  file: { name: () => t('File'), shapes: fileText },
  folder: { name: () => t('Folder'), shapes: folder },
  link: { name: () => t('Linked file'), shapes: link },
  point: { name: () => t('Place'), shapes: mapPin },
  line: { name: () => t('Line') },
  polygon: { name: () => t('Area') },
  track: { name: () => t('Track') },
  mixed: { name: () => t('Shapes') },
  model: { name: () => t('Model'), shapes: box },
  photo: { name: () => t('Photo'), shapes: camera },
  ground: { name: () => t('Picture on the ground'), shapes: image },
  screen: { name: () => t('Picture on the screen'), shapes: monitor },
  note: { name: () => t('Note with no position'), shapes: stickyNote },
};

export const idOf = ({ key }: OverlayNode): string => `row-${key}`;

export const labelOf = ({ node, position }: Row): string =>
  node.name || t('{kind} {number}', { kind: KINDS[node.kind].name(), number: position });

function statusOf(node: OverlayNode): string | undefined {
  if (node.error) return translated(node.error);
  if (node.state === 'loading') {
    const percent = node.kind === 'file' && 5 * Math.floor(20 * (node.loader?.progress ?? 0));
    return percent ? t('Loading… {percent}%', { percent }) : t('Loading…');
  }
  if (node.kind === 'link' && node.state === 'empty') return node.visible ? t('Not loaded yet') : t('Loads when shown');
  if (node.visible && !node.passesFilters) return t('Hidden by time or tags');
  const count = listedChildren(node).length;
  return count ? plural(count, '{count} item', '{count} items') : undefined;
}

function canvasOf(imageData: ImageData): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: imageData.width, height: imageData.height });
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(imageData, 0, 0);
  return canvas;
}

function renderSwatch({ kind, swatch, state, error }: OverlayNode): unknown {
  if (error) return icon(circleAlert);
  if (state === 'loading') return icon(loaderCircle);
  const imageData = swatch?.icon;
  if (imageData) return guard([imageData], () => canvasOf(imageData));
  const { shapes } = KINDS[kind];
  if (shapes) return icon(shapes);
  const colors = styleProps({ '--_stroke': swatch?.stroke, '--_fill': swatch?.fill });
  return html`<span class=${kind === 'line' || kind === 'track' ? 'line' : 'area'} ${colors}></span>`;
}

function renderActions(row: Row, active: boolean): unknown {
  const { node } = row;
  const name = labelOf(row);
  const action = (type: RowAction, label: string, shapes: IconShapes): TemplateResult =>
    html`<button class="icon-only" data-action=${type} tabindex=${active ? 0 : -1} aria-label=${label} title=${label}>
      ${icon(shapes)}
    </button>`;
  return [
    node.error ? action('reload', t('Retry {name}', { name }), rotate) : nothing,
    !node.error && row.expanded !== undefined ? action('reveal', t('Go to {name}', { name }), scan) : nothing,
    node.kind === 'file' && row.overlay.close ? action('close', t('Close {name}', { name }), x) : nothing,
  ];
}

/** Only the visible rows are in the DOM, so each states its level and position for screen readers. */
export function renderRow(row: Row, checked: CheckState, active: boolean, top: number): TemplateResult {
  const { node, level, position, siblings, expanded } = row;
  const [label, status] = [labelOf(row), statusOf(node)];
  const isRadio = row.parent?.node.listType === 'radioFolder';
  const description = [KINDS[node.kind].name(), isRadio && t('One of these is shown at a time')];
  const state = node.error ? 'failed' : node.state === 'loading' ? 'loading' : node.passesFilters ? '' : 'off';
  return html`
    <div
      id=${idOf(node)}
      class="row ${node.kind} ${state} ${active ? 'active' : ''}"
      part="row"
      role="treeitem"
      aria-label=${status ? `${label}, ${status}` : label}
      aria-description=${description.filter(Boolean).join(', ')}
      aria-level=${level}
      aria-posinset=${position}
      aria-setsize=${siblings}
      aria-expanded=${expanded ?? nothing}
      aria-checked=${checked}
      ${styleProps({ top: `${top}px`, '--_depth': level - 1 })}
    >
      <span class="expander">${expanded === undefined ? nothing : icon(chevronRight)}</span>
      <span class="swatch" part="swatch" aria-hidden="true">${renderSwatch(node)}</span>
      <span class="lines" title=${node.error ? status : label}>
        <span class="name ellipsis" dir="auto">${label}</span>
        ${status ? html`<small class="ellipsis" dir="auto">${status}</small>` : nothing}
      </span>
      ${isContainer(node) ? renderActions(row, active) : nothing}
      <span class="checkbox" data-action="toggle" aria-hidden="true">
        <span class=${isRadio ? 'box radio' : 'box'}>${icon(checked === 'mixed' ? minus : check)}</span>
      </span>
    </div>
  `;
}
