// Reads the small elements of KML: times, views, regions, links, and the placement of overlays.

import { areaAround, wrapArea, type Area } from '../../geo/area.js';
import { clamp } from '../../geo/point.js';
import type { GroundOverlay, LinkControl, LinkSettings, Region, ScreenOverlay, TimeSpan, View } from '../document.js';
import { quote, type Report } from '../report.js';
import { assign, isOnEarth, oneOf, toPeriod, toTime } from '../values.js';
import type { XmlElement } from '../xml/element.js';
import { positionsOf, toAltitudeMode } from './geometry.js';
import { colorOf, screenPointOf } from './style.js';

export function readTime(element: XmlElement | undefined, report: Report): TimeSpan | undefined {
  if (!element) return undefined;
  const { line } = element;
  const period = (name: string): TimeSpan | undefined => {
    const text = element.textOf(name);
    const found = toPeriod(text);
    if (text && !found)
      report.warn('bad-time', '{text} is not a time like 2024-05-31T12:00:00Z.', { text: quote(text), line });
    return found;
  };
  if (element.name === 'TimeStamp') {
    const when = period('when');
    return when && { begin: when.begin, end: when.end, instant: true };
  }
  const span = assign<TimeSpan>({}, { begin: period('begin')?.begin, end: period('end')?.end });
  return (span.begin ?? span.end) === undefined ? undefined : span;
}

export function readView(element: XmlElement | undefined, report: Report): View | undefined {
  const lat = element?.numberOf('latitude');
  const lon = element?.numberOf('longitude');
  if (!element || lat === undefined || lon === undefined || !isOnEarth(lon, lat)) return undefined;
  const kind = element.name === 'Camera' ? 'camera' : 'lookAt';
  const [heading = 0, tilt = 0, alt, range, roll] = ['heading', 'tilt', 'altitude', 'range', 'roll'].map((name) =>
    element.numberOf(name),
  );
  const altitudeMode = toAltitudeMode(element.textOf('altitudeMode'));
  const time = readTime(element.child('TimeSpan') ?? element.child('TimeStamp'), report);
  return assign<View>({ kind, lat, lon, heading, tilt }, { alt, range, roll, altitudeMode, time });
}

function readBox(box: XmlElement | undefined): Area | undefined {
  const [west, south, east, north] = ['west', 'south', 'east', 'north'].map((side) => box?.numberOf(side));
  if (west === undefined || south === undefined || east === undefined || north === undefined) return undefined;
  const [low, high] = [Math.min(south, north), Math.max(south, north)];
  return wrapArea({ west, south: clamp(low, -90, 90), east, north: clamp(high, -90, 90) });
}

export function readRegion(element: XmlElement): Region | undefined {
  const area = readBox(element.child('LatLonAltBox') ?? element.child('LatLonBox'));
  if (!area) return undefined;
  const positive = (name: string): number | undefined => {
    const value = element.child('Lod')?.numberOf(name);
    return value && value > 0 ? value : undefined;
  };
  const [minPixels = 0, maxPixels] = ['minLodPixels', 'maxLodPixels'].map(positive);
  const [minFadePixels, maxFadePixels] = ['minFadeExtent', 'maxFadeExtent'].map(positive);
  return assign<Region>({ area, minPixels }, { maxPixels, minFadePixels, maxFadePixels });
}

function millisecondsOf(element: XmlElement, name: string): number | undefined {
  const seconds = element.numberOf(name);
  return seconds === undefined || seconds < 0 ? undefined : seconds * 1000;
}

const DEFAULT_REFRESH_MILLISECONDS = 4000;

export function readLink(link: XmlElement | undefined): LinkSettings {
  if (!link) return { href: '' };
  const refreshMode = oneOf(link.textOf('refreshMode'), ['onInterval', 'onExpire']);
  const viewRefreshMode = oneOf(link.textOf('viewRefreshMode'), ['onStop', 'onRequest', 'onRegion']);
  const delay = (name: string): number => millisecondsOf(link, name) ?? DEFAULT_REFRESH_MILLISECONDS;
  return assign<LinkSettings>(
    { href: link.textOf('href') ?? link.text },
    {
      refreshMode,
      refreshInterval: refreshMode === 'onInterval' ? delay('refreshInterval') : undefined,
      viewRefreshMode,
      viewRefreshTime: viewRefreshMode === 'onStop' ? delay('viewRefreshTime') : undefined,
      viewBoundScale: link.numberOf('viewBoundScale'),
      viewFormat: link.child('viewFormat')?.text,
      httpQuery: link.textOf('httpQuery'),
    },
  );
}

export function readControl(element: XmlElement): LinkControl {
  const control = {
    minRefreshPeriod: millisecondsOf(element, 'minRefreshPeriod'),
    maxSessionLength: millisecondsOf(element, 'maxSessionLength'),
    cookie: element.textOf('cookie'),
    message: element.textOf('message'),
    linkName: element.textOf('linkName'),
    linkDescription: element.textOf('linkDescription'),
    linkSnippet: element.textOf('linkSnippet'),
    expires: toTime(element.textOf('expires')),
  };
  return assign({}, control);
}

export function readGroundOverlay(element: XmlElement, item: GroundOverlay, report: Report): GroundOverlay {
  const box = element.child('LatLonBox');
  const quadElement = element.child('LatLonQuad');
  const corners = quadElement ? positionsOf(quadElement, report).map(([lon, lat]) => ({ lat: lat!, lon: lon! })) : [];
  const quad = corners.length >= 4 ? (corners.slice(0, 4) as GroundOverlay['quad']) : undefined;
  const area = quad ? areaAround(quad) : readBox(box);
  if (!area) report.warn('bad-coordinates', 'A ground overlay does not say where it lies.', { line: element.line });
  return assign(item, {
    area,
    quad,
    rotation: (!quad && (box?.numberOf('rotation') ?? element.numberOf('rotation'))) || undefined,
    color: colorOf(element, 'color', report),
    drawOrder: element.numberOf('drawOrder'),
    alt: element.numberOf('altitude'),
    altitudeMode: toAltitudeMode(element.textOf('altitudeMode')),
  });
}

export function readScreenOverlay(element: XmlElement, item: ScreenOverlay, report: Report): ScreenOverlay {
  return assign(item, {
    overlayXY: screenPointOf(element.child('overlayXY')),
    screenXY: screenPointOf(element.child('screenXY')),
    rotationXY: screenPointOf(element.child('rotationXY')),
    size: screenPointOf(element.child('size')),
    rotation: element.numberOf('rotation') || undefined,
    color: colorOf(element, 'color', report),
    drawOrder: element.numberOf('drawOrder'),
  });
}
