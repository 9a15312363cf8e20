import layers from 'lucide/dist/esm/icons/layers.mjs';
import map from 'lucide/dist/esm/icons/map.mjs';
import mapPin from 'lucide/dist/esm/icons/map-pin.mjs';
import route from 'lucide/dist/esm/icons/route.mjs';
import { KIT_FOLDER, WORKER } from '../copy.js';
import styles from './page.css?raw';

export const PAGE = 'index.html';
export const MAP = 'map.pmtiles';

/** `<cairn-offline>` keeps an archive up to this size unless it is given another limit. */
const DEFAULT_ARCHIVE_LIMIT = 25_000_000;

const FAVICON =
  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'><rect width='16' height='16' rx='4' fill='%230b6e5f'/>" +
  "<path d='M4 12h8M5.5 8.5h5M7.5 5h1' stroke='white' stroke-width='2.5' stroke-linecap='round'/></svg>";

export interface PageContent {
  title: string;
  /** The name of the file to show on the map. */
  overlay?: string;
  /** The size of the basemap, if there is one. */
  mapBytes?: number;
}

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
const urlOf = (name: string): string => encodeURIComponent(name).replaceAll("'", '%27');

/** The `archive-limit` that a map needs to be kept offline, with room for it to grow. */
export function archiveLimitFor(mapBytes = 0): number | undefined {
  return mapBytes > DEFAULT_ARCHIVE_LIMIT ? Math.ceil((mapBytes * 1.5) / 1e6) * 1e6 : undefined;
}

const SCRIPT_TAG = `<script type="module" src="${KIT_FOLDER}/cairn.js"></script>`;
const BASEMAP = `basemap="${MAP}"`;
const overlayTag = (name: string): string => `<cairn-overlay src="${urlOf(name)}" fit></cairn-overlay>`;

function offlineTag(mapBytes?: number): string {
  const limit = archiveLimitFor(mapBytes);
  return `<cairn-offline slot="bottom-start" worker="${WORKER}"${limit ? ` archive-limit="${limit}"` : ''}></cairn-offline>`;
}

function button(label: string, shapes: typeof map, panel?: string): string {
  const icon = shapes.map(([tag, attributes]) => {
    const pairs = Object.entries(attributes).map(([name, value]) => ` ${name}="${value}"`);
    return `<${tag}${pairs.join('')} />`;
  });
  return `<button${panel ? ` aria-controls="${panel}"` : ''}>
        <svg viewBox="0 0 24 24" aria-hidden="true">${icon.join('')}</svg>
        ${label}
      </button>`;
}

const NO_STREETS = `<!-- This map is the built-in world. For streets, run "cairn-elements init" again with an area. -->
      `;

export function pageHtml({ title, overlay, mapBytes }: PageContent): string {
  const hasMap = mapBytes !== undefined;
  return `<!doctype html>
<!-- This page is yours to edit. Once you have, "cairn-elements init" leaves it alone. -->
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <meta name="color-scheme" content="light dark" />
    <title>${escapeHtml(title)}</title>
    <link rel="icon" href="data:image/svg+xml,${FAVICON.replace(/[<> ]/g, encodeURIComponent)}" />
    ${SCRIPT_TAG}
    <style>
${styles
  .trim()
  .replace(/\r/g, '')
  .replace(/^(?=.)/gm, '      ')}
    </style>
  </head>
  <body>
    <main>
      <h1>${escapeHtml(title)}</h1>
      ${hasMap ? '' : NO_STREETS}<cairn-map id="map"${hasMap ? ` ${BASEMAP}` : ''}>
        ${overlay ? `${overlayTag(overlay)}\n        ` : ''}<cairn-landmark-layer editable></cairn-landmark-layer>
        <cairn-location track></cairn-location>
        <cairn-search slot="top-start"></cairn-search>
        ${offlineTag(mapBytes)}
      </cairn-map>
      <section id="landmarks" hidden><cairn-landmarks for="map"></cairn-landmarks></section>
      <section id="layers" hidden><cairn-layers for="map"></cairn-layers></section>
      <section id="route" hidden><cairn-route for="map" fit></cairn-route></section>
    </main>

    <!-- The icons are from Lucide, under the ISC licence. -->
    <nav aria-label="Panels">
      ${button('Map', map)}
      ${button('Landmarks', mapPin, 'landmarks')}
      ${button('Layers', layers, 'layers')}
      ${button('Route', route, 'route')}
    </nav>

    <script type="module">
      // Each button shows the panel that it names. The first names none, and so leaves the whole screen to the map.
      const buttons = document.querySelectorAll('nav button');
      const panelOf = (button) => button.getAttribute('aria-controls');
      function show(id) {
        for (const panel of document.querySelectorAll('main > section')) panel.hidden = panel.id !== id;
        for (const button of buttons) button.setAttribute('aria-current', panelOf(button) === id);
      }
      for (const button of buttons) button.addEventListener('click', () => show(panelOf(button)));
      addEventListener('cairn-route-to', () => show('route'));
      show(null);

      if (location.protocol === 'file:') {
        document.body.innerHTML = '<p>This page needs a web server. In its folder, run <code>npx cairn-elements serve</code>.</p>';
      }
    </script>
  </body>
</html>
`;
}

/** What a page of the user's own lacks to show the site's map and file offline, as lines to print. */
export function missingMarkup(html: string, { overlay, mapBytes }: PageContent): string[] {
  const page = html.replace(/<!--[^]*?-->/g, '');
  const hasMapTag = page.includes('<cairn-map');
  const inside: string[] = [];
  if (overlay && ![overlay, urlOf(overlay)].some((name) => page.includes(name))) inside.push(overlayTag(overlay));
  if (!page.includes('<cairn-offline')) inside.push(offlineTag(mapBytes));

  const lines = page.includes('cairn.js') ? [] : [SCRIPT_TAG];
  const basemap = mapBytes === undefined ? '' : ` ${BASEMAP}`;
  if (!hasMapTag) lines.push(`<cairn-map${basemap}>`, ...inside.map((tag) => `  ${tag}`), '</cairn-map>');
  else lines.push(...inside.map((tag) => `Inside <cairn-map>: ${tag}`));
  if (hasMapTag && basemap && !page.includes(MAP)) lines.push(`On <cairn-map>:${basemap}`);

  const limit = archiveLimitFor(mapBytes);
  const [, presentLimit = 0] = /archive-limit=["']?([\d.e]+)/.exec(page) ?? [];
  if (limit && page.includes('<cairn-offline') && Number(presentLimit) < mapBytes!) {
    lines.push(`On <cairn-offline>: archive-limit="${limit}"`);
  }
  return lines;
}
