const IPAD_AS_MAC = 'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 Version/18.0 Safari/605.1.15';
const ANDROID = 'Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 Chrome/140.0.0.0 Mobile Safari/537.36';
const LINUX = 'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 Chrome/140.0.0.0 Safari/537.36';
const [P1, L1, P2, L2] = ['portrait-primary', 'landscape-primary', 'portrait-secondary', 'landscape-secondary'];

// Each list is for the device turned 0°, 90°, 180° and 270° anticlockwise from the position in which its sensors are
// upright. Apple's values are those of WebKit's ScreenOrientation.cpp, WebPageProxyIOS.mm and WKWebViewIOS.mm.
const phone = { types: [P1, L1, P2, L2], angles: [0, 90, 180, 270], legacy: [0, 90, 180, -90], touches: 5 };
const iPad = { ...phone, userAgent: IPAD_AS_MAC, angles: [90, 0, 270, 180], isApple: true };
const tablet = { ...phone, types: [L1, P1, L2, P2] };

export const PLATFORMS = {
  iPad,
  'iPad without window.orientation': { ...iPad, legacy: [] },
  iPhone: { ...phone, userAgent: 'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X)', isApple: true },
  'Android phone': { ...phone, userAgent: ANDROID },
  'Android tablet': { ...tablet, userAgent: ANDROID },
  'Android tablet that asks for desktop pages': { ...tablet, userAgent: LINUX },
  'Windows tablet': { ...tablet, userAgent: 'Mozilla/5.0 (Windows NT 10.0; Win64; x64)', legacy: [] },
  'Linux laptop': { ...tablet, userAgent: LINUX, legacy: [], touches: 0 },
};

const replaced = [];
afterEach(() => replaced.splice(0).forEach(([target, name]) => delete target[name]));

/** Shadows properties of one of the browser's objects until the test ends. */
export function override(target, values) {
  for (const [name, value] of Object.entries(values)) {
    Object.defineProperty(target, name, { value, configurable: true });
    replaced.push([target, name]);
  }
}

/** Makes the browser report what that platform does, after this many quarter turns. */
export function pretendToBe(name, turns = 0) {
  const { userAgent, touches, types, angles, legacy } = PLATFORMS[name];
  override(navigator, { userAgent, maxTouchPoints: touches });
  override(screen.orientation, { type: types[turns], angle: angles[turns] });
  override(window, { orientation: legacy[turns] });
}
