import type { LngLat, Map as MapLibreMap } from 'maplibre-gl';
import { constrain, toPixel, type Camera } from './camera.js';
import type { Viewport, ViewportDriver } from './viewport.js';

const GLIDE_MS = 300;
const FLIGHT_MS = 1200;

export function cameraOptions({
  lat,
  lon,
  ...rest
}: Camera): Omit<Camera, 'lat' | 'lon'> & { center: [number, number] } {
  return { center: [lon, lat], ...rest };
}

/** Makes MapLibre obey the viewport's limits in place of its own. */
export function constraintOf(viewport: Viewport) {
  return (center: LngLat, zoom: number): { center: LngLat; zoom: number } => {
    const wanted = { lat: center.lat, lon: center.lng, zoom, bearing: 0, pitch: 0 };
    const allowed = constrain(wanted, viewport.size, viewport.limits);
    const Center = center.constructor as new (lon: number, lat: number) => LngLat;
    return { center: new Center(allowed.lon, allowed.lat), zoom: allowed.zoom };
  };
}

/** Keeps a MapLibre map and a viewport in step, whichever of them moves. */
export function driveCamera(map: MapLibreMap, viewport: Viewport, signal: AbortSignal): void {
  /** MapLibre reports our own changes as moves too. */
  let echo = false;
  const silently = (change: () => void): void => {
    echo = true;
    try {
      change();
    } finally {
      echo = false;
    }
  };
  const isByUser = (event: object): boolean =>
    'byUser' in event
      ? event.byUser === true
      : !!(event as { originalEvent?: Event }).originalEvent || map.scrollZoom.isZooming();

  const driver: ViewportDriver = {
    jump: (camera) => silently(() => map.jumpTo(cameraOptions(camera))),
    glide(camera, byUser) {
      const { size } = viewport;
      const { x = Infinity, y = Infinity } = toPixel(viewport.camera, size, camera) ?? {};
      const isNear = Math.abs(x / size.width - 0.5) < 1.5 && Math.abs(y / size.height - 0.5) < 1.5;
      if (isNear) map.easeTo({ ...cameraOptions(camera), duration: GLIDE_MS }, { byUser });
      else map.flyTo({ ...cameraOptions(camera), duration: FLIGHT_MS }, { byUser });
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
    if (echo) return;
    const { lat, lng: lon } = map.getCenter();
    viewport.follow(
      { lat, lon, zoom: map.getZoom(), bearing: map.getBearing(), pitch: map.getPitch() },
      isByUser(event),
    );
  });
  map.on('moveend', (event) => echo || viewport.rest(isByUser(event)));
  viewport.driver = driver;
  signal.addEventListener('abort', () => (viewport.driver = undefined));
}
