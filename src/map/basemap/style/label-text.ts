import type { SymbolLayerSpecification } from 'maplibre-gl';
import { localeOf } from '../../../core/language-tag.js';
import type { Palette } from './palette.js';
import { firstOf, type Expression } from './expressions.js';

/**
 * The device's own fonts, so that labels need no server. MapLibre reads the weight and the slant from the first name
 * alone, so that one names no real font.
 */
export function font(face: 'Regular' | 'Medium' | 'Semibold' | 'Italic'): string[] {
  return [`Cairn ${face}`, 'system-ui', 'Roboto', 'Noto Sans'];
}

export function textPaint(color: string | Expression, { halo }: Palette): SymbolLayerSpecification['paint'] {
  return { 'text-color': color, 'text-halo-color': halo, 'text-halo-width': 1.3, 'text-halo-blur': 0.3 };
}

/** A feature's name in a language, or else in Latin letters, or else in the local language. */
export function nameIn(language: string, separator: ':' | '_' = ':'): Expression {
  const locale = localeOf(language);
  const latin = ['name:latin', 'name:en', 'name_en'];
  let keys = ['name', ...latin];
  if (locale) {
    const { language: code, script } = locale;
    // Someone who reads another script is better served by local names than by their Latin spelling.
    const rest = script === 'Latn' ? [...latin, 'name'] : keys;
    keys = [`name${separator}${code}-${script}`, `name${separator}${code}`, ...rest];
  }
  return firstOf(keys);
}

/** The name of the country whose ISO code is the feature's `code`, in any language that the browser knows. */
export function countryNameIn(language: string): Expression {
  const locale = localeOf(language);
  if (!locale || locale.language === 'en') return nameIn(language);
  const regions = new Intl.DisplayNames([locale.baseName, 'en'], { type: 'region', fallback: 'none' });
  const names: Record<string, string> = {};
  for (let index = 0; index < 26 * 26; index++) {
    const code = String.fromCharCode(65 + Math.floor(index / 26), 65 + (index % 26));
    const name = regions.of(code);
    if (name) names[code] = name;
  }
  return ['coalesce', ['get', ['get', 'code'], ['literal', names]], ['get', 'name:en']];
}
