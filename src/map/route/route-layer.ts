import type { Feature } from 'geojson';
import type { ExpressionSpecification } from 'maplibre-gl';
import { areaAround, type Area } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';
import type { LayerScope } from '../layers/layer-scope.js';
import type { Layer, Hit } from '../layers/layer.js';
import { drawImage, PIN, PIN_COLOR, pinImage } from '../layers/symbol-images.js';
import { lineFeature, EMPTY_COLLECTION, paintDot, pointFeature, setFeatures } from '../layers/drawing-helpers.js';
import type { MapContext } from '../map-context.js';
import type { Pixel } from '../view/camera.js';

/** Everything that `RouteLayer` draws. */
export interface RouteLayerState {
  /** The waypoints in order. One that is not set yet, or is the current location, is `undefined`. */
  stops: (Point | undefined)[];
  line?: readonly Point[];
  /** The routes to choose from. Those with another line than `line` are drawn paler, and can be pressed. */
  choices?: readonly { line: readonly Point[] }[];
  /** Whether the line is out of date while a new route is being found. */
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
  onChoose(index: number): void;
  onMove(stop: number, to: Point): void;
}

const COLORS = {
  light: { line: '#1a73e8', casing: '#ffffff', passed: '#8a96a3', other: '#b3cdf5', otherCasing: '#4a78b8' },
  dark: { line: '#62aaff', casing: '#0b1f38', passed: '#66727f', other: '#2f4d73', otherCasing: '#7fa3cf' },
};
const BADGE = 28;

const role = (...names: string[]): ExpressionSpecification => ['in', ['get', 'role'], ['literal', names]];
const width = (extra: number): ExpressionSpecification =>
  ['interpolate', ['linear'], ['zoom'], 10, 4 + extra, 17, 8 + extra] as ExpressionSpecification;

/** The start is a ring, and a stop on the way is a disc with its number. */
function badgeImage(number: number, color: string): ImageData {
  return drawImage(BADGE, BADGE, (context) => {
    context.translate(BADGE / 2, BADGE / 2);
    Object.assign(context, { shadowColor: '#00000066', shadowBlur: 4 });
    if (!number) return paintDot(context, color, 8.5, 2, 4);
    paintDot(context, color, 10, 2);
    Object.assign(context, { fillStyle: '#fff', font: '700 12px system-ui, sans-serif', textAlign: 'center' });
    context.fillText(String(number), 0, 4.3);
  });
}

/** Draws a route's line and its draggable waypoints for `RouteMapView`. */
export class RouteLayer implements Layer {
  readonly #context: MapContext;
  readonly #gestures: RouteGestures;
  #state: RouteLayerState = { stops: [] };
  #dragged?: { stop: number; to: Point };
  #scope?: LayerScope;

  constructor(context: MapContext, gestures: RouteGestures) {
    this.#context = context;
    this.#gestures = gestures;
  }

  show(state: RouteLayerState): void {
    const summary = ({ line, choices, ...rest }: RouteLayerState): string => JSON.stringify(rest);
    const hasSameLines = state.line === this.#state.line && state.choices === this.#state.choices;
    if (hasSameLines && summary(state) === summary(this.#state)) return;
    this.#state = state;
    this.#updateSource();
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
    scope.addSource(source, { type: 'geojson', data: EMPTY_COLLECTION });
    line('other-casing', role('other'), { 'line-color': colors.otherCasing, 'line-width': width(2) });
    line('other', role('other'), { 'line-color': colors.other, 'line-width': width(-0.5) });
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
    this.#updateSource();
  }

  bounds(): Area | undefined {
    const { stops, line = [], choices = [] } = this.#state;
    return areaAround([...stops, ...line, ...choices.flatMap((choice) => choice.line)]);
  }

  hit(pixel: Pixel, tolerance: number): Hit | undefined {
    const { stops, isPicking, isLocked } = this.#state;
    const stop: number = this.#scope?.featureAt(pixel, tolerance, ['stops'])?.properties.stop ?? -1;
    const from = stops[stop];
    if (!from || isLocked) {
      return isPicking ? { pane: 'top', key: this, press: this.#gestures.onPick } : this.#hitChoice(pixel, tolerance);
    }
    const dragTo = (to?: Point): void => {
      this.#dragged = to && { stop, to };
      this.#updateSource();
    };
    const drop = (at: Point): void => {
      this.#dragged = undefined;
      this.#gestures.onMove(stop, at);
    };
    const press = isPicking ? this.#gestures.onPick : () => this.#gestures.onPress(stop);
    return { pane: 'top', key: from, press, drag: { from, move: dragTo, drop, cancel: () => dragTo() } };
  }

  #hitChoice(pixel: Pixel, tolerance: number): Hit | undefined {
    // Where routes share a road, the chosen one is on top, and a press on it changes nothing.
    const index = this.#scope?.featureAt(pixel, tolerance, ['casing', 'other-casing'])?.properties.choice;
    const choice = this.#state.choices?.[index];
    return choice && { pane: 'lines', key: choice, press: () => this.#gestures.onChoose(index) };
  }

  #updateSource(): void {
    const scope = this.#scope;
    if (!scope?.source('route')) return;
    const { stops, line = [], choices = [], isStale, isDotted, passed, mark } = this.#state;
    const features: Feature[] = [];
    const addLine = (role: string, points: readonly Point[]): unknown => features.push(lineFeature(points, { role }));
    choices.forEach((other, choice) => {
      if (other.line !== line && !this.#dragged) features.push(lineFeature(other.line, { role: 'other', choice }));
    });
    if (line.length > 1) {
      const isFaded = isStale || this.#dragged;
      const ahead = passed ? [passed.point, ...line.slice(passed.index + 1)] : line;
      if (passed) addLine('faded', [...line.slice(0, passed.index + 1), passed.point]);
      addLine(isFaded ? 'faded' : isDotted ? 'dotted' : 'solid', ahead);
      // A dotted link joins each end of the route to its waypoint, which may be off the road.
      if (!isFaded && stops[0] && !passed) addLine('link', [stops[0], line[0]!]);
      if (!isFaded && stops.at(-1)) addLine('link', [line.at(-1)!, stops.at(-1)!]);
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
    setFeatures(scope, 'route', features);
  }
}
