import type { Color, ScreenPoint, Style } from '../document.js';
import { quote, type Report } from '../report.js';
import { assign, oneOf, toNumber } from '../values.js';
import type { XmlElement } from '../xml/element.js';

/** A style as the file states it, before resolving: the URL of a shared style, and inline styles that override it. */
export interface StyleSource {
  url?: string;
  style?: Style;
  normal?: StyleSource;
  highlight?: StyleSource;
}

/** KML writes `aabbggrr`. A colour with no alpha is taken as opaque, since nobody means to draw nothing. */
export function colorOf(parent: XmlElement | undefined, name: string, report: Report): Color | undefined {
  const element = parent?.child(name);
  if (!element?.text) return undefined;
  let digits = element.text.replace(/^(#|0x)/, '').toLowerCase();
  if (!/^([\da-f]{3}|[\da-f]{6,8}|0+)$/.test(digits)) {
    const { text, line } = element;
    report.warn('bad-color', '{text} is not a colour of the form aabbggrr.', { text: quote(text), line });
    return undefined;
  }
  if (digits.length === 3) digits = digits.replace(/./g, '$&$&');
  digits = digits.length === 6 ? `ff${digits}` : digits.padStart(8, '0');
  return `#${digits.slice(6, 8)}${digits.slice(4, 6)}${digits.slice(2, 4)}${digits.slice(0, 2)}`;
}

export function screenPointOf(element: XmlElement | undefined): ScreenPoint | undefined {
  const [x, y] = ['x', 'y'].map((name) => toNumber(element?.attribute(name)));
  if (!element || (x === undefined && y === undefined)) return undefined;
  const units = (name: string): ScreenPoint['xUnits'] =>
    oneOf(element.attribute(name), ['pixels', 'insetPixels']) ?? 'fraction';
  return { x: x ?? 1, y: y ?? 1, xUnits: units('xunits'), yUnits: units('yunits') };
}

function readIcon(icon: XmlElement | undefined): Style {
  if (!icon) return {};
  const href = icon.textOf('href') ?? icon.text;
  const [x = 0, y = 0, width, height] = ['x', 'y', 'w', 'h'].map((name) => icon.numberOf(name));
  // Early Google Earth had its icons built in, on sheets of 8 by 8. Each now has an address of its own.
  const sheet = /^root:\/\/icons\/palette-(\d)/.exec(href)?.[1];
  if (sheet) {
    const index = (7 - Math.floor(y / 32)) * 8 + Math.floor(x / 32);
    return { iconHref: `https://maps.google.com/mapfiles/kml/pal${sheet}/icon${index}.png` };
  }
  const cropped = width && height && width > 0 && height > 0;
  return { iconHref: href, iconCrop: cropped ? { x, y, width, height } : undefined };
}

function readSubstyle(element: XmlElement, report: Report): Style {
  const color = colorOf(element, 'color', report);
  const mode = element.textOf('colorMode');
  const random = mode === 'random' || undefined;
  switch (element.name) {
    case 'IconStyle':
      return {
        ...readIcon(element.child('Icon')),
        iconColor: color,
        randomIconColor: random,
        iconScale: element.numberOf('scale'),
        iconHeading: element.numberOf('heading'),
        iconHotSpot: screenPointOf(element.child('hotSpot')),
      };
    case 'LabelStyle':
      return { labelColor: color, randomLabelColor: random, labelScale: element.numberOf('scale') };
    case 'LineStyle':
      return { lineColor: color, randomLineColor: random, lineWidth: element.numberOf('width') };
    case 'PolyStyle':
      return {
        fillColor: color,
        randomFillColor: random,
        fill: element.flagOf('fill'),
        outline: element.flagOf('outline'),
      };
    case 'BalloonStyle': {
      const display = element.textOf('displayMode');
      return {
        balloonText: element.textOf('text'),
        balloonColor: colorOf(element, 'bgColor', report) ?? color,
        balloonTextColor: colorOf(element, 'textColor', report),
        balloonHidden: display ? display === 'hide' : undefined,
      };
    }
    case 'ListStyle':
      return {
        listType: oneOf(element.textOf('listItemType'), ['check', 'radioFolder', 'checkOffOnly', 'checkHideChildren']),
        listIconHref: element.child('ItemIcon')?.textOf('href'),
      };
    default:
      return {};
  }
}

/** Adds what a `styleUrl`, `Style` or `StyleMap` element says to `source`. */
export function readStyleSource(element: XmlElement, report: Report, source: StyleSource = {}): StyleSource {
  if (element.name === 'styleUrl') {
    if (element.text) source.url = element.text;
  } else if (element.name === 'Style') {
    source.style ??= {};
    for (const child of element.children) assign(source.style, readSubstyle(child, report));
  } else if (element.name === 'StyleMap') {
    for (const pair of element.all('Pair')) {
      const state = pair.textOf('key') === 'highlight' ? 'highlight' : 'normal';
      for (const child of pair.children) source[state] = readStyleSource(child, report, source[state]);
    }
  } else if (element.name === 'CascadingStyle') {
    for (const child of element.children) readStyleSource(child, report, source);
  }
  return source;
}
