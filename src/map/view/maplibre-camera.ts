import type { LngLat, Map as MapLibreMap } from 'maplibre-gl';
import { constrain, toPixel, type Camera } from './camera.js';
import type { Viewport, ViewportDriver } from './viewport.js';

const EASE_MS = 300;
const FLY_MS = 1200;

type CameraOptions = Omit<Camera, 'lat' | 'lon'> & { center: [number, number] };

export function cameraOptions({ lat, lon, ...rest }: Camera): CameraOptions {
  return { center: [lon, lat], ...rest };
}

/** Makes MapLibre obey the viewport's limits in place of its own. */
export function constraintOf(viewport: Viewport) {
  return (center: LngLat, zoom: number): { center: LngLat; zoom: number } => {
    const requested = { lat: center.lat, lon: center.lng, zoom, bearing: 0, pitch: 0 };
    const allowed = constrain(requested, viewport.size, viewport.limits);
    const Center = center.constructor as new (lon: number, lat: number) => LngLat;
    return { center: new Center(allowed.lon, allowed.lat), zoom: allowed.zoom };
  };
}

/** Keeps a MapLibre map and a viewport in step, whichever of them moves. */
export function syncCamera(map: MapLibreMap, viewport: Viewport, signal: AbortSignal): void {
  /** Set while the viewport moves the map, because MapLibre reports those changes as moves too. */
  let isOwnChange = false;
  const silently = (change: () => void): void => {
    isOwnChange = true;
    try {
      change();
    } finally {
      isOwnChange = false;
    }
  };
  const isByUser = (event: object): boolean =>
    'byUser' in event
      ? event.byUser === true
      : !!(event as { originalEvent?: Event }).originalEvent || map.scrollZoom.isZooming();

  const driver: ViewportDriver = {
    jump: (camera) => silently(() => map.jumpTo(cameraOptions(camera))),
    easeTo(camera, byUser) {
      const { size } = viewport;
      const { x = Infinity, y = Infinity } = toPixel(viewport.camera, size, camera) ?? {};
      const isNear = Math.abs(x / size.width - 0.5) < 1.5 && Math.abs(y / size.height - 0.5) < 1.5;
      if (isNear) map.easeTo({ ...cameraOptions(camera), duration: EASE_MS }, { byUser });
      else map.flyTo({ ...cameraOptions(camera), duration: FLY_MS }, { byUser });
      return map.isMoving();
    },
    resize() {
      const canvas = map.getCanvas();
      const { width, height } = viewport.size;
      if (canvas.clientWidth === width && canvas.clientHeight === height) return;
      silently(() => map.resize());
      // Resizing clears the canvas, which would flash until the next frame.
      map.redraw();
    },
  };

  map.on('move', (event) => {
    if (isOwnChange) return;
    const { lat, lng: lon } = map.getCenter();
    const camera = { lat, lon, zoom: map.getZoom(), bearing: map.getBearing(), pitch: map.getPitch() };
    viewport.onDriverMove(camera, isByUser(event));
  });
  map.on('moveend', (event) => isOwnChange || viewport.onDriverMoveEnd(isByUser(event)));
  viewport.driver = driver;
  signal.addEventListener('abort', () => (viewport.driver = undefined));
}
