// Builds the content of the popup for a placemark, folder or image overlay.
import { html, nothing } from 'lit';
import { t } from '../../core/text.js';
import type { FeatureProperties, OverlayItem } from '../../formats/document.js';
import type { JsonValue } from '../../formats/landmark.js';
import type { ItemNode } from '../../map/overlay/tree-nodes.js';
import { brightness } from '../../map/overlay/shared/feature-paint.js';

export interface PopupContent {
  title: string;
  body: unknown;
  /** Present if the document sets its own colours, which then apply in either theme. */
  colors?: { background?: string; text?: string };
}

const MARKUP = /<[a-z!/]|&#?\w+;/i;

const escape = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
const textOf = (value: JsonValue | undefined): string =>
  typeof value === 'object' && value ? JSON.stringify(value) : String(value ?? '');
const addressOf = ({ address }: OverlayItem): string => Object.values(address ?? {}).join(', ');

/** Fills a BalloonStyle's `$[entities]`. Unknown ones are left out. */
function fillEntities(template: string, item: OverlayItem, labels: Record<string, string> = {}): string {
  const data = new Map(Object.entries(item.data ?? {}));
  const standard = new Map([
    ['name', item.name],
    ['description', item.description],
    ['address', addressOf(item)],
    ['snippet', item.snippet],
    ['Snippet', item.snippet],
    ['id', item.id],
  ]);
  return template.replace(/\$\[([^\]]{1,200})\]/g, (_, entity: string) => {
    const path = entity.replace(/\/displayName$/, '');
    const field = data.has(path) ? path : path.slice(path.indexOf('/') + 1);
    if (path !== entity) return Object.hasOwn(labels, field) ? labels[field]! : field;
    return standard.get(entity) || textOf(data.get(field));
  });
}

function linkify(text: string): unknown {
  return text
    .split(/(https?:\/\/[^\s<>"]*[^\s<>".,;:!?)])/)
    .map((part, index) =>
      index % 2 ? html`<a href=${part} target="_blank" rel="noopener noreferrer">${part}</a>` : part,
    );
}

function renderData(rows: [string, JsonValue][], labels: Record<string, string> = {}): unknown {
  const labelOf = (name: string): string =>
    Object.hasOwn(labels, name) ? labels[name]!.replace(/<[^>]*>/g, '') : name;
  return html`<table class="data" part="data">
    ${rows.map(
      ([name, value]) =>
        html`<tr>
          <th scope="row" dir="auto">${labelOf(name)}</th>
          <td dir="auto">${linkify(textOf(value))}</td>
        </tr>`,
    )}
  </table>`;
}

/** Returns `undefined` if there is nothing to show, or the style hides the popup. */
export async function popupContentOf(node: ItemNode, signal: AbortSignal): Promise<PopupContent | undefined> {
  const { style, document } = node;
  const item: FeatureProperties = node.item;
  const { fieldLabels } = document.meta;
  if (style.balloonHidden) return undefined;
  const template = style.balloonText?.trim() && fillEntities(style.balloonText, item, fieldLabels).trim();
  let text = template || (item.description ?? item.snippet ?? '').trim();
  let isHtml = !!template || (!item.plainText && MARKUP.test(text));
  if (item.standsFor === 'photo' && item.href && !item.href.includes('$[')) {
    text = `<img src="${escape(item.href)}"><div>${isHtml ? text : escape(text)}</div>`;
    isHtml = true;
  }
  const safe = isHtml
    ? await (await import('./sanitise-html.js')).sanitiseHtml(text, document.origin, signal)
    : undefined;
  const parts: unknown[] = [];
  if (text) {
    // In XML, a line break followed by an indent is only formatting.
    const body =
      safe?.fragment ?? linkify(item.plainText ? text : text.replace(/(?<=\S)[ \t]*\n[ \t]{2,}(?=\S)/g, ' '));
    parts.push(html`<div class="description ${safe ? '' : 'plain'}" part="description" dir="auto">${body}</div>`);
  }
  if (!template) {
    const address = addressOf(item);
    const rows = Object.entries(item.data ?? {}).filter(([, value]) => textOf(value));
    if (address) parts.push(html`<p class="detail muted" dir="auto">${address}</p>`);
    for (const { url, name } of item.links ?? []) {
      if (!/^(https?|mailto|tel):/i.test(url)) continue;
      parts.push(html`<a class="detail" href=${url} target="_blank" rel="noopener noreferrer">${name ?? url}</a>`);
    }
    if (rows.length) parts.push(renderData(rows, fieldLabels));
    if (item.standsFor === 'model')
      parts.push(html`<p class="detail muted">${t('This pin stands for a 3D model.')}</p>`);
  }
  // If the template shows the name, a title would repeat it.
  const title = template && style.balloonText!.includes('$[name]') ? '' : node.name;
  if (!parts.length && (!title || node.kind === 'folder' || node.kind === 'link')) return undefined;
  const background = style.balloonColor?.slice(0, 7);
  const color =
    style.balloonTextColor?.slice(0, 7) ?? (background && brightness(`${background}ff`) < 0.45 ? '#ffffff' : undefined);
  const colors = safe?.hasColors || background || color ? { background, text: color } : undefined;
  return { title, body: parts.length ? parts : nothing, colors };
}
