// The entry for a script tag: loads each tag's code when the tag first appears.

const PREFIX = 'cairn-';
const requested = new Set<string>();
const watched = new WeakSet<Node>();

// Reserves space for a map or a 3D viewer until its code arrives, so that the page does not jump.
const PLACEHOLDER_STYLES = `
  :where(cairn-map:not(:defined)) { display: block; height: min(30rem, 80vh) }
  :where(cairn-layout3d:not(:defined)) { display: block; height: min(24rem, 80vh) }
  :where(cairn-map:not(:defined)) > * { display: none }`;

/** Defines a tag that is not in the page, for a script that is about to create it. */
export async function load(tag: string): Promise<void> {
  await import(`./elements/${tag.slice(PREFIX.length)}/index.ts`);
}

async function request(tag: string): Promise<void> {
  if (requested.has(tag)) return;
  requested.add(tag);
  try {
    await load(tag);
  } catch (cause) {
    console.error(
      `Cairn could not load <${tag}>. Check its spelling, and that all of the kit’s files are served.`,
      cause,
    );
  }
}

/**
 * Starts downloading the renderer for a map in view, which would otherwise ask for it a round trip and a frame later.
 */
function preloadRenderer(map: Element): void {
  const { width, top, bottom } = map.getBoundingClientRect();
  if (!width || top > innerHeight || bottom < 0) return;
  // The map reports a failure itself, when it imports the same modules.
  Promise.all([import('./map/rendering/renderer.js'), import('./map/basemap/open-basemap.js')]).catch(() => {});
}

function visit(element: Element): void {
  const { localName: tag, shadowRoot } = element;
  if (!tag.startsWith(PREFIX)) {
    if (shadowRoot) discover(shadowRoot);
  } else if (!customElements.get(tag)) {
    void request(tag);
    if (tag === 'cairn-map') preloadRenderer(element);
  }
}

function scan(root: ParentNode): void {
  if (root instanceof Element) visit(root);
  root.querySelectorAll('*').forEach(visit);
}

/** Loads the tags under `root`, now and as they appear. Only a closed shadow root needs this call. */
export function discover(root: Document | ShadowRoot): void {
  if (watched.has(root)) return;
  watched.add(root);
  scan(root);
  new MutationObserver((records) => {
    for (const { addedNodes } of records) for (const node of addedNodes) if (node instanceof Element) scan(node);
  }).observe(root, { childList: true, subtree: true });
}

/** Wraps `attachShadow`, because a MutationObserver is not told when an element in the page gets a shadow root. */
function watchNewShadowRoots(): void {
  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function (this: Element, options: ShadowRootInit): ShadowRoot {
    const root = attachShadow.call(this, options);
    if (root.mode === 'open' && !this.localName.startsWith(PREFIX)) discover(root);
    return root;
  };
}

if (typeof document !== 'undefined') {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(PLACEHOLDER_STYLES);
  document.adoptedStyleSheets.push(sheet);
  watchNewShadowRoots();
  discover(document);
}
