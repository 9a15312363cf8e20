import type { Trace } from '../../device/emulator/record.js';
import { step } from '../../device/plane.js';
import { areaOfOutline } from '../../geo/outlines.js';
import { unwrapLon, type Point } from '../../geo/point.js';
import type { Draggable } from '../../map/layers/layer.js';
import { setItem, type Item, type ItemKind } from '../../map/layers/item-layer.js';
import type { LayerScope } from '../../map/layers/layer-scope.js';
import type { MapContext } from '../../map/map-context.js';

/** A colour that neither the basemap nor a real track uses. */
const inkOf = ({ theme }: LayerScope): string => (theme === 'dark' ? '#c9a2ff' : '#7a3fd1');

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
      paint: { 'line-color': inkOf(scope), 'line-width': 4, 'line-dasharray': [0.1, 1.8] },
    });
  },
  features: ({ points }) => [
    {
      type: 'Feature',
      properties: {},
      geometry: { type: 'LineString', coordinates: points.map(({ lat, lon }) => [lon, lat]) },
    },
  ],
  pressable: ['trace'],
  hit: ({ press }) => ({ pane: 'lines', press }),
};

interface Handle extends Item {
  drag: Draggable;
}

const HANDLE: ItemKind<Handle> = {
  addLayers(scope) {
    const ink = inkOf(scope);
    scope.addLayer('points', {
      id: 'handle',
      type: 'circle',
      source: 'items',
      paint: {
        'circle-radius': 15,
        'circle-color': ink,
        'circle-opacity': 0.18,
        'circle-stroke-color': ink,
        'circle-stroke-width': 2.5,
      },
    });
  },
  features: ({ drag: { from } }) => [
    { type: 'Feature', properties: {}, geometry: { type: 'Point', coordinates: [from.lon, from.lat] } },
  ],
  pressable: ['handle'],
  hit: ({ drag }) => ({ pane: 'points', press() {}, drag }),
};

/** The time at which a trace passes nearest to a point. */
function nearestMoment({ points }: Trace, at: Point): number {
  let best = { ms: 0, metres: Infinity };
  for (let index = 1; index < points.length; index++) {
    const [[start, lat, lon], [end, toLat, toLon]] = [points[index - 1]!, points[index]!];
    const [leg, aside] = [step({ lat, lon }, { lat: toLat, lon: toLon }), step({ lat, lon }, at)];
    const ahead = aside.metres * Math.cos(((aside.course - leg.course) * Math.PI) / 180);
    const along = Math.min(leg.metres, Math.max(0, ahead));
    const metres = Math.sqrt(Math.max(0, aside.metres ** 2 - 2 * along * ahead + along ** 2));
    if (metres < best.metres) best = { ms: start + (end - start) * (along / leg.metres || 0), metres };
  }
  return best.ms;
}

export interface MapActions {
  pressTrace(at: Point, elapsed: number): void;
  moveTo(at: Point): void;
}

/** A device's trace on a map and, while it stands still, a ring by which to drag it. */
export class DeviceOnMap {
  readonly #context: MapContext;
  readonly #actions: MapActions;
  #traceId?: string;
  #resting?: Point;

  constructor(context: MapContext, actions: MapActions, signal: AbortSignal) {
    this.#context = context;
    this.#actions = actions;
    signal.addEventListener('abort', () => this.show(undefined, undefined));
  }

  show(trace: Trace | undefined, resting: Point | undefined): void {
    if (trace?.id !== this.#traceId) {
      this.#traceId = trace?.id;
      setItem(this.#context, LINE, this, trace && trace.points.length > 1 ? this.#lineOf(trace) : undefined);
    }
    if (resting?.lat === this.#resting?.lat && resting?.lon === this.#resting?.lon) return;
    this.#resting = resting;
    this.#placeHandle(resting);
  }

  #lineOf(trace: Trace): Line {
    let before = trace.points[0]![2];
    const points = trace.points.map(([, lat, lon]) => ({ lat, lon: (before = unwrapLon(lon, before)) }));
    const press = (at: Point): void => this.#actions.pressTrace(at, nearestMoment(trace, at));
    return { tags: [], extent: areaOfOutline({ line: points }), points, press };
  }

  #placeHandle(from: Point | undefined): void {
    const handle = from && {
      tags: [],
      extent: from,
      drag: {
        from,
        move: (to: Point) => this.#placeHandle(to),
        drop: (at: Point) => this.#actions.moveTo(at),
        cancel: () => this.#placeHandle(this.#resting),
      },
    };
    setItem(this.#context, HANDLE, this, handle);
  }
}
