/**
 * Runs in Storybook's preview, so it may use nothing from outside itself but `axe` and `scrambledText`. It adds `probeStory(entry)`, which shows a
 * story or docs page, waits for it to settle, and returns its faults as sentences.
 */
export async function installProbe({ timeout, entries, globals }) {
  const { __STORYBOOK_ADDONS_CHANNEL__: channel, __STORYBOOK_PREVIEW__: preview, axe, scrambledText } = window;
  const QUIET_POLLS = 3;
  const POLL_MS = 50;
  // axe skips Storybook's own widgets, since we cannot change them.
  // `.docs-story` is Storybook's scroller around a story, which is checked on its own page.
  const STORYBOOK_PARTS = ['.docs-story', '.docblock-argstable', '.docblock-source', '.docblock-code-toggle'];

  // Storybook reads globals from its address only if that names a story, and passes over those that it does not know.
  const { globalTypes } = preview.storyStoreValue.projectAnnotations;
  for (const [name, value] of Object.entries(globals)) {
    const isOffered = globalTypes[name]?.toolbar?.items.some((item) => item.value === value);
    if (!isOffered) throw new Error(`The toolbar has no “${name}:${value}”. See .storybook/preview.ts.`);
  }
  // The probe runs axe itself, once a story has settled.
  await preview.onUpdateGlobals({ globals: { ...globals, a11y: { manual: true } } });

  let errors = [];
  // The last story stays on the page while the loaders of the next one reset its device or store.
  let stale;
  addEventListener('cairn-error', ({ target, detail }) => stale?.contains(target) || errors.push(detail), true);

  const within = (root) =>
    [...root.querySelectorAll('*')].flatMap((one) => [one, ...(one.shadowRoot ? within(one.shadowRoot) : [])]);

  function isSeen(element) {
    const { width, height } = element.getBoundingClientRect();
    return width > 1 && height > 1 && element.checkVisibility({ visibilityProperty: true });
  }

  const hasContent = (element) =>
    element.matches('canvas, img, svg, input') ||
    [...element.childNodes].some((node) => node instanceof Text && node.data.trim());

  const isInView = (element) => isSeen(element) && element.getBoundingClientRect().top < innerHeight;

  function show({ id, type }) {
    const { promise, resolve, reject } = Promise.withResolvers();
    const fail = (reason) => reject(new Error(`It could not be shown: ${reason?.message ?? JSON.stringify(reason)}`));
    const listeners = Object.entries({
      [type === 'docs' ? 'docsRendered' : 'storyRendered']: (shown) => shown === id && resolve(),
      storyErrored: fail,
      storyThrewException: fail,
      storyMissing: fail,
    });
    for (const [name, listener] of listeners) channel.on(name, listener);
    channel.emit('setCurrentStory', { storyId: id, viewMode: type });
    return promise.finally(() => listeners.forEach(([name, listener]) => channel.off(name, listener)));
  }

  const drawn = new WeakMap();
  function isDrawn(map) {
    if (!drawn.has(map)) {
      const done = () => drawn.set(map, true);
      drawn.set(map, false);
      map.ready.then(done, done);
    }
    return drawn.get(map);
  }

  /** Says why the story has not settled yet, or returns nothing if it has. */
  function findProblem(root, { staysBusy, fails }) {
    const elements = within(root);
    const frames = root.querySelectorAll('.sb-story');
    const isFull = (part) => within(part).some((element) => hasContent(element) && isSeen(element));
    if (![root, ...frames].every(isFull)) return 'It is empty.';
    if (fails && !errors.length) return `It did not fire the error “${fails}”.`;
    const isBusy = elements.some((one) => one.matches('.busy, [aria-busy=true], img:not([src])') && isSeen(one));
    if (staysBusy) return isBusy ? undefined : 'It does not show that it is loading.';
    if (isBusy) return 'It never finished loading.';
    const maps = elements.filter((element) => element.localName === 'cairn-map' && isInView(element));
    return maps.every(isDrawn) ? undefined : 'Its map was never drawn.';
  }

  async function settle(root, parameters) {
    const deadline = Date.now() + timeout;
    for (let quiet = 0; quiet < QUIET_POLLS;) {
      await new Promise((resolve) => setTimeout(() => requestAnimationFrame(resolve), POLL_MS));
      const problem = findProblem(root, parameters);
      if (problem && Date.now() > deadline) return [problem];
      quiet = problem ? 0 : quiet + 1;
    }
    return [];
  }

  async function violations(root) {
    // A story is a piece of a page, so it has no landmarks of its own.
    const settings = { rules: { region: { enabled: false } }, resultTypes: ['violations'], preload: false };
    const results = await axe.run({ include: [root], exclude: STORYBOOK_PARTS }, settings);
    return results.violations.flatMap(({ id, nodes }) =>
      nodes.map(
        ({ target, failureSummary }) => `axe ${id}: ${target.flat().join(' ')}: ${failureSummary.replace(/\s+/g, ' ')}`,
      ),
    );
  }

  const brokenLinks = (root) =>
    [...root.querySelectorAll('a[href*="?path="]')]
      .map((link) => link.href.split('/').at(-1))
      .filter((id) => !entries.some((entry) => entry.id === id))
      .map((id) => `It links to ${id}, which does not exist.`);

  const firstStoryOf = (page) => entries.find(({ title, type }) => title === page.title && type === 'story')?.id;

  window.probeStory = async (entry) => {
    errors = [];
    stale = document.querySelector('#storybook-root .story');
    await show(entry);
    scrollTo(0, 0);
    const root = document.querySelector(entry.type === 'docs' ? '#storybook-docs' : '#storybook-root');
    // A tag's page runs its first story.
    const storyId = entry.type === 'docs' ? firstStoryOf(entry) : entry.id;
    const { parameters = {} } = storyId ? await preview.loadStory({ storyId }) : {};
    const faults = [...(await settle(root, parameters)), ...(await violations(root)), ...brokenLinks(root)];
    if (globals.direction === 'rtl') faults.push(...scrambledText(root).map((text) => `Out of order: ${text}`));
    if ((await navigator.serviceWorker.getRegistrations()).length) faults.push('A service worker is registered.');
    const unexpected = errors.filter(({ code }) => code !== parameters.fails && code !== parameters.mayFail);
    return [...faults, ...unexpected.map(({ code, message }) => `cairn-error ${code}: ${message}`)];
  };
}
