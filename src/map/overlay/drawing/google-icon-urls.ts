// Files refer to Google's stock icons by URL. Those are unavailable offline, so each is mapped to a built-in icon.
import type { Color } from '../../../formats/document.js';

export interface BuiltInIcon {
  shape: 'pin' | 'pushpin' | 'paddle' | 'badge' | 'plain' | 'dot' | 'arrow';
  color: Color;
  /** A name in built-in-icon-art.ts, or one or two characters. */
  mark?: string;
  /** Degrees clockwise, for an arrow. */
  rotation?: number;
}

const WHITE = '#ffffffff';
const COLORS = new Map(
  Object.entries({
    'ylw yellow': '#ffd21fff',
    'blu blue': '#3f7cf0ff',
    'grn green': '#35b558ff',
    'ltblu lightblue': '#45cfe6ff',
    pink: '#f062b0ff',
    purple: '#9457e6ff',
    red: '#e8443aff',
    orange: '#f7931eff',
    'wht white': WHITE,
  }).flatMap(([names, color]) => names.split(' ').map((name) => [name, color] as const)),
);

/** What the icons of Google's numbered palettes show, for those where a plain dot would not do. */
const PALETTES: Record<string, Record<number, string>> = {
  2: {
    2: 'church',
    4: 'parks',
    10: 'home',
    13: 'golf',
    21: 'gas',
    32: 'dining',
    39: 'car',
    48: 'airport',
    50: 'dollar',
  },
  3: { 21: 'home', 23: 'home', 33: 'caution', 34: 'caution', 35: 'info', 36: 'info', 38: 'hospital', 48: 'home' },
  4: { 7: 'car', 15: 'car', 38: 'camera', 39: 'star', 46: 'camera', 47: 'star', 54: 'car', 62: 'car' },
  5: { 5: 'flag', 13: 'flag' },
};

function fromPalette(palette: string, index: number): BuiltInIcon {
  if (palette === '4' && [24, 25, 48, 49, 56, 57].includes(index)) {
    return { shape: 'dot', color: WHITE, mark: index % 2 || index === 24 ? 'circle' : 'square' };
  }
  if (palette === '4' && [16, 18, 26, 28, 52, 53, 60, 61].includes(index)) return { shape: 'dot', color: WHITE };
  // Letters run from the bottom of their palette upwards, and each row appears twice.
  const letter = 8 * (3 - (index >> 4)) + (index % 8);
  if (palette === '5' && letter >= 0 && letter < 26)
    return { shape: 'badge', color: WHITE, mark: String.fromCharCode(65 + letter) };
  if (palette === '3' && [16, 17, 24, 25].includes(index))
    return { shape: 'badge', color: WHITE, mark: String(9 + (index % 8)) };
  if (palette === '3' && index < 16) return { shape: 'badge', color: WHITE, mark: String((index % 8) + 1) };
  const mark = PALETTES[palette]?.[index] ?? (index & 8 ? PALETTES[palette]?.[index - 8] : undefined);
  return mark ? { shape: 'badge', color: WHITE, mark } : { shape: 'dot', color: WHITE, mark: 'circle' };
}

function fromShape(name: string): BuiltInIcon {
  const dot = /^placemark_(circle|square)(_highlight)?$/.exec(name);
  if (dot) return { shape: 'dot', color: dot[2] ? '#ff8a80ff' : WHITE, mark: dot[1] };
  if (name === 'shaded_dot' || name === 'road_shield3') return { shape: 'dot', color: WHITE };
  if (name === 'arrow' || name === 'track')
    return { shape: 'arrow', color: WHITE, rotation: name === 'arrow' ? 180 : 0 };
  if (name === 'arrow-reverse') return { shape: 'arrow', color: WHITE };
  const plain = /^(?:open-)?(star|square|triangle|diamond|polygon|donut)$/.exec(name);
  return { shape: plain ? 'plain' : 'badge', color: WHITE, mark: plain?.[1] ?? name };
}

const GOOGLE_URL =
  /^(?:https?:)?\/\/(?:[\w-]+\.)*(?:google\.com?(?:\.[a-z]{2})?|google\.[a-z]{2}|gstatic\.com|googleapis\.com)\/(.*)/i;
const ICON_PATH = /^((intl\/\w+\/)?mapfiles|mapspro\/images\/stock|images\/kml-icons|earth\/(rpc|document)|vt\/icon)/;

export function parseGoogleIcon(href: string): BuiltInIcon | undefined {
  if (href.startsWith('root:')) return { shape: 'pushpin', color: COLORS.get('ylw')! };
  const path = GOOGLE_URL.exec(href)?.[1];
  if (!path || !ICON_PATH.test(path)) return undefined;
  const name = path.replace(/[?#].*/s, '').replace(/^.*\/|(-lv|_maps)?\.\w+$/g, '');
  const [first = '', second = ''] = name.split(/[-_]/);
  const palette = /\/pal(\d)\/icon(\d+)/.exec(path);
  if (palette) return fromPalette(palette[1]!, Number(palette[2]));
  if (name.includes('pushpin')) return { shape: 'pushpin', color: COLORS.get(first) ?? COLORS.get('ylw')! };
  if (path.includes('track-directional')) {
    return second === 'none'
      ? { shape: 'dot', color: WHITE }
      : { shape: 'arrow', color: WHITE, rotation: Number(second) * 22.5 || 0 };
  }
  if (path.includes('/paddle/')) {
    if (name === 'go' || name === 'pause' || name === 'stop') {
      return { shape: 'paddle', color: COLORS.get({ go: 'grn', pause: 'ylw', stop: 'red' }[name])!, mark: name };
    }
    return { shape: 'paddle', color: COLORS.get(first) ?? COLORS.get('red')!, mark: COLORS.has(first) ? second : name };
  }
  if (path.includes('/shapes/')) return fromShape(name);
  const given = /[?&]color=(?:[\da-f]{2})?([\da-f]{6})\b/i.exec(path)?.[1];
  if (given) return { shape: 'paddle', color: `#${given.toLowerCase()}ff`, mark: 'circle' };
  const color = name
    .split(/[-_]/)
    .map((word) => COLORS.get(word))
    .find(Boolean);
  const letter = /^marker(?:_[a-z]+)?([A-Z])$/.exec(name)?.[1];
  if (color || letter || name === 'marker')
    return { shape: 'paddle', color: color ?? COLORS.get('red')!, mark: letter ?? 'circle' };
  return { shape: 'badge', color: WHITE, mark: name };
}
