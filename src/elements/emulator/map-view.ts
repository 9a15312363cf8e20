import type { Trace } from '../../device/emulator/record.js';
import { displacement } from '../../device/local-plane.js';
import { areaOfOutline } from '../../geo/outlines.js';
import { clamp, RADIANS, unwrapLon, type Point } from '../../geo/point.js';
import { setItem, type Item, type ItemKind } from '../../map/layers/item-layer.js';
import type { LayerScope } from '../../map/layers/layer-scope.js';
import type { Draggable } from '../../map/layers/layer.js';
import { lineFeature, pointFeature } from '../../map/layers/drawing-helpers.js';
import type { MapContext } from '../../map/map-context.js';

/** A colour that neither the basemap nor a real track uses. */
const colorOf = ({ theme }: LayerScope): string => (theme === 'dark' ? '#c9a2ff' : '#7a3fd1');

interface Line extends Item {
  points: Point[];
  press(at: Point): void;
}

const LINE: ItemKind<Line> = {
  addLayers(scope) {
    scope.addLayer('lines', {
      id: 'trace',
      type: 'line',
      source: 'items',
      layout: { 'line-cap': 'round', 'line-join': 'round' },
      paint: { 'line-color': colorOf(scope), 'line-width': 4, 'line-dasharray': [0.1, 1.8] },
    });
  },
  features: ({ points }) => [lineFeature(points)],
  pressable: ['trace'],
  hit: ({ press }) => ({ pane: 'lines', press }),
};

interface Handle extends Item {
  drag: Draggable;
}

const HANDLE: ItemKind<Handle> = {
  addLayers(scope) {
    const color = colorOf(scope);
    scope.addLayer('points', {
      id: 'handle',
      type: 'circle',
      source: 'items',
      paint: {
        'circle-radius': 15,
        'circle-color': color,
        'circle-opacity': 0.18,
        'circle-stroke-color': color,
        'circle-stroke-width': 2.5,
      },
    });
  },
  features: ({ drag }) => [pointFeature(drag.from)],
  pressable: ['handle'],
  hit: ({ drag }) => ({ pane: 'points', press() {}, drag }),
};

/** The time at which a trace passes nearest to a point. */
function nearestTime({ points }: Trace, at: Point): number {
  let best = { ms: 0, metres: Infinity };
  for (let index = 1; index < points.length; index++) {
    const [[start, lat, lon], [end, toLat, toLon]] = [points[index - 1]!, points[index]!];
    const [leg, aside] = [displacement({ lat, lon }, { lat: toLat, lon: toLon }), displacement({ lat, lon }, at)];
    const ahead = aside.metres * Math.cos((aside.course - leg.course) * RADIANS);
    const along = clamp(ahead, 0, leg.metres);
    const metres = Math.sqrt(Math.max(0, aside.metres ** 2 - 2 * along * ahead + along ** 2));
    if (metres < best.metres) best = { ms: start + (end - start) * (along / leg.metres || 0), metres };
  }
  return best.ms;
}

interface MapActions {
  pressTrace(at: Point, elapsed: number): void;
  moveTo(at: Point): void;
}

/** The part of a `<cairn-emulator>` that is on a map: the trace and, while paused, a handle to drag the device. */
export class EmulatorMapView {
  readonly #context: MapContext;
  readonly #actions: MapActions;
  #traceId?: string;
  #pausedAt?: Point;

  constructor(context: MapContext, actions: MapActions, signal: AbortSignal) {
    this.#context = context;
    this.#actions = actions;
    signal.addEventListener('abort', () => this.show(undefined, undefined));
  }

  show(trace: Trace | undefined, pausedAt: Point | undefined): void {
    if (trace?.id !== this.#traceId) {
      this.#traceId = trace?.id;
      setItem(this.#context, LINE, this, trace && trace.points.length > 1 ? this.#lineOf(trace) : undefined);
    }
    if (pausedAt?.lat === this.#pausedAt?.lat && pausedAt?.lon === this.#pausedAt?.lon) return;
    this.#pausedAt = pausedAt;
    this.#placeHandle(pausedAt);
  }

  #lineOf(trace: Trace): Line {
    let before = trace.points[0]![2];
    const points = trace.points.map(([, lat, lon]) => ({ lat, lon: (before = unwrapLon(lon, before)) }));
    const press = (at: Point): void => this.#actions.pressTrace(at, nearestTime(trace, at));
    return { tags: [], extent: areaOfOutline({ line: points }), points, press };
  }

  #placeHandle(from: Point | undefined): void {
    const move = (to: Point | undefined): void => this.#placeHandle(to);
    const drag = from && { from, move, drop: this.#actions.moveTo, cancel: () => move(this.#pausedAt) };
    setItem(this.#context, HANDLE, this, drag && { tags: [], extent: drag.from, drag });
  }
}
