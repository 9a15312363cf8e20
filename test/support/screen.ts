/**
 * Stands in for the wake lock, the page's visibility and the clock, in each test of the suite that calls it. As in a
 * browser, hiding the page releases every lock, and a hidden page is refused one.
 */
export function fakeScreen() {
  const realNow = Date.now;
  let skipped = 0;
  const setVisibility = (value) => {
    Object.defineProperty(document, 'visibilityState', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  };
  const screen = {
    locks: new Set(),
    requests: 0,
    refuses: false,
    hide() {
      for (const lock of screen.locks) lock.release();
      setVisibility('hidden');
    },
    showAfter(ms) {
      skipped += ms;
      setVisibility('visible');
    },
  };
  async function request() {
    screen.requests++;
    if (screen.refuses || document.visibilityState === 'hidden') throw new DOMException('No', 'NotAllowedError');
    const lock = {
      released: false,
      async release() {
        lock.released = true;
        screen.locks.delete(lock);
      },
    };
    screen.locks.add(lock);
    return lock;
  }
  beforeEach(() => {
    Object.assign(screen, { locks: new Set(), requests: 0, refuses: false });
    Object.defineProperty(navigator, 'wakeLock', { value: { request }, configurable: true });
    skipped = 0;
    Date.now = () => realNow() + skipped;
  });
  afterEach(() => {
    Date.now = realNow;
    delete navigator.wakeLock;
    delete document.visibilityState;
  });
  return screen;
}
