import type { Feature } from 'geojson';
import type { ExpressionSpecification, GeoJSONSource } from 'maplibre-gl';
import { areaAround, type Area } from '../../geo/area.js';
import { unwrapLon, type Point } from '../../geo/point.js';
import type { Pixel } from '../view/camera.js';
import type { Layer, Hit } from '../layers/layer.js';
import { drawImage, PIN, PIN_COLOR, pinImage } from '../layers/symbol-images.js';
import type { LayerScope } from '../layers/layer-scope.js';
import type { MapContext } from '../map-context.js';

/** What there is to show of a route. */
export interface RoutePicture {
  /** In order. One that is not set yet, or is the present location, is `undefined`. */
  stops: (Point | undefined)[];
  line?: readonly Point[];
  /** The line is out of date, and a new one is on its way. */
  isStale?: boolean;
  isDotted?: boolean;
  /** How far the traveller has come: to `point`, after point `index` of the line. */
  passed?: { index: number; point: Point };
  /** A place to point out, such as a turn or the traveller. */
  mark?: Point;
  /** Every press on the map goes to `onPick`. */
  isPicking?: boolean;
  isLocked?: boolean;
}

export interface RouteGestures {
  onPick(at: Point): void;
  onPress(stop: number): void;
  onMove(stop: number, to: Point): void;
}

const COLORS = {
  light: { line: '#1a73e8', casing: '#ffffff', passed: '#8a96a3' },
  dark: { line: '#62aaff', casing: '#0b1f38', passed: '#66727f' },
};
const BADGE = 28;

const role = (...names: string[]): ExpressionSpecification => ['in', ['get', 'role'], ['literal', names]];
const width = (extra: number): ExpressionSpecification =>
  ['interpolate', ['linear'], ['zoom'], 10, 4 + extra, 17, 8 + extra] as ExpressionSpecification;

/** The start is a ring, and a stop on the way is a disc with its number. */
function badgeImage(number: number, color: string): ImageData {
  return drawImage(BADGE, BADGE, (context) => {
    const disc = (radius: number, fill: string): void => {
      context.beginPath();
      context.arc(BADGE / 2, BADGE / 2, radius, 0, 2 * Math.PI);
      context.fillStyle = fill;
      context.fill();
    };
    Object.assign(context, { shadowColor: '#00000066', shadowBlur: 4 });
    disc(number ? 12 : 10.5, '#fff');
    context.shadowColor = 'transparent';
    disc(number ? 10 : 8.5, color);
    if (!number) return disc(4, '#fff');
    Object.assign(context, { fillStyle: '#fff', font: '700 12px system-ui, sans-serif', textAlign: 'center' });
    context.fillText(String(number), BADGE / 2, BADGE / 2 + 4.3);
  });
}

function lineFeature(name: string, points: readonly Point[]): Feature {
  let lon = points[0]!.lon;
  const coordinates = points.map((point) => [(lon = unwrapLon(point.lon, lon)), point.lat]);
  return { type: 'Feature', geometry: { type: 'LineString', coordinates }, properties: { role: name } };
}

function pointFeature({ lat, lon }: Point, properties: Feature['properties']): Feature {
  return { type: 'Feature', geometry: { type: 'Point', coordinates: [lon, lat] }, properties };
}

/** A route's line, and its waypoints, which can be dragged. */
export class RouteLayer implements Layer {
  readonly #context: MapContext;
  readonly #gestures: RouteGestures;
  #picture: RoutePicture = { stops: [] };
  #dragged?: { stop: number; to: Point };
  #scope?: LayerScope;

  constructor(context: MapContext, gestures: RouteGestures) {
    this.#context = context;
    this.#gestures = gestures;
  }

  show(picture: RoutePicture): void {
    const summary = ({ line, ...rest }: RoutePicture): string => JSON.stringify(rest);
    if (picture.line === this.#picture.line && summary(picture) === summary(this.#picture)) return;
    this.#picture = picture;
    this.#fill();
    this.#context.invalidate();
  }

  draw(scope: LayerScope): void {
    this.#scope = scope;
    const colors = COLORS[scope.theme];
    const source = 'route';
    const line = (id: string, filter: ExpressionSpecification, paint: object): void =>
      scope.addLayer('lines', {
        id,
        type: 'line',
        source,
        filter,
        layout: { 'line-cap': 'round', 'line-join': 'round' },
        paint: { 'line-color': colors.line, 'line-width': width(0), ...paint },
      });
    scope.addSource(source, { type: 'geojson', data: { type: 'FeatureCollection', features: [] } });
    line('links', role('link'), { 'line-color': colors.passed, 'line-width': 3.5, 'line-dasharray': [0.1, 1.8] });
    line('casing', role('solid', 'dotted', 'faded'), { 'line-color': colors.casing, 'line-width': width(3.5) });
    line('faded', role('faded'), { 'line-color': colors.passed });
    line('solid', role('solid'), {});
    line('dotted', role('dotted'), { 'line-dasharray': [0.4, 1.4] });
    scope.addLayer('points', {
      id: 'mark',
      type: 'circle',
      source,
      filter: role('mark'),
      paint: {
        'circle-radius': 6,
        'circle-color': '#fff',
        'circle-stroke-width': 3.5,
        'circle-stroke-color': COLORS.light.line,
      },
    });
    scope.addLayer('markers', {
      id: 'stops',
      type: 'symbol',
      source,
      filter: role('stop', 'end'),
      layout: {
        'icon-image': ['get', 'image'],
        'icon-anchor': ['case', role('end'), 'bottom', 'center'],
        'icon-offset': ['case', role('end'), ['literal', [0, PIN.foot]], ['literal', [0, 0]]],
        'icon-allow-overlap': true,
      },
    });
    this.#fill();
  }

  bounds(): Area | undefined {
    return areaAround([...this.#picture.stops, ...(this.#picture.line ?? [])]);
  }

  hit(pixel: Pixel, tolerance: number): Hit | undefined {
    const { stops, isPicking, isLocked } = this.#picture;
    const stop: number = this.#scope?.featureAt(pixel, tolerance, ['stops'])?.properties.stop ?? -1;
    const from = stops[stop];
    if (!from || isLocked) return isPicking ? { pane: 'top', key: this, press: this.#gestures.onPick } : undefined;
    const hold = (to?: Point): void => {
      this.#dragged = to && { stop, to };
      this.#fill();
    };
    const drop = (at: Point): void => {
      this.#dragged = undefined;
      this.#gestures.onMove(stop, at);
    };
    const press = isPicking ? this.#gestures.onPick : () => this.#gestures.onPress(stop);
    return { pane: 'top', key: from, press, drag: { from, move: hold, drop, cancel: () => hold() } };
  }

  #fill(): void {
    const scope = this.#scope;
    const source = scope?.source<GeoJSONSource>('route');
    if (!scope || !source) return;
    const { stops, line = [], isStale, isDotted, passed, mark } = this.#picture;
    const features: Feature[] = [];
    if (line.length > 1) {
      const isFaded = isStale || this.#dragged;
      const ahead = passed ? [passed.point, ...line.slice(passed.index + 1)] : line;
      if (passed) features.push(lineFeature('faded', [...line.slice(0, passed.index + 1), passed.point]));
      features.push(lineFeature(isFaded ? 'faded' : isDotted ? 'dotted' : 'solid', ahead));
      // The last steps to a door are not on any road.
      if (!isFaded && stops[0] && !passed) features.push(lineFeature('link', [stops[0], line[0]!]));
      if (!isFaded && stops.at(-1)) features.push(lineFeature('link', [line.at(-1)!, stops.at(-1)!]));
    }
    if (mark) features.push(pointFeature(mark, { role: 'mark' }));
    stops.forEach((point, stop) => {
      if (!point) return;
      const isEnd = stop === stops.length - 1;
      const name = isEnd ? 'end' : `stop ${stop}`;
      if (!scope.hasImage(name))
        scope.addImage(name, isEnd ? pinImage(PIN_COLOR) : badgeImage(stop, COLORS.light.line));
      const at = this.#dragged?.stop === stop ? this.#dragged.to : point;
      features.push(pointFeature(at, { role: isEnd ? 'end' : 'stop', stop, image: scope.id(name) }));
    });
    void source.setData({ type: 'FeatureCollection', features });
  }
}
