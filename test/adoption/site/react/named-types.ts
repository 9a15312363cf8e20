// Never run: the type check shows that details, arguments and results can be named, and that listeners are typed.
import type { CairnLayout3D, CairnMap, CameraMove, CompassTarget, Keystroke, Waypoint, Warning } from 'cairn-elements';
import type { OverlayDocument } from 'cairn-elements/formats';
import { findInArchive, readOverlay } from 'cairn-elements/formats';
import type { Landmark, LandmarkReference, LandmarkStore } from 'cairn-elements/landmarks';
import type { Route } from 'cairn-elements/navigation';

declare function take<Expected>(value: Expected): void;

export function listen(map: CairnMap, viewer: CairnLayout3D, store: LandmarkStore): void {
  map.addEventListener('cairn-move', ({ detail }) => take<CameraMove>(detail));
  map.addEventListener('cairn-start', ({ detail }) => take<number>(detail.maplibre.getZoom()));
  map.addEventListener('cairn-route-change', ({ detail }) => take<Route | undefined>(detail.route));
  map.addEventListener('cairn-waypoints-change', ({ detail }) => take<Waypoint[]>(detail.waypoints));
  map.addEventListener('cairn-target-change', ({ detail }) => take<CompassTarget | undefined>(detail.target));
  map.addEventListener('cairn-place-save', ({ detail }) => take<Landmark>(detail));
  viewer.addEventListener('cairn-key', ({ detail }) => take<Keystroke>(detail));
  viewer.addEventListener('cairn-load', ({ detail }) => take<Warning[]>(detail.warnings));
  store.addEventListener('cairn-change', ({ detail }) => take<LandmarkReference[]>(detail.added));
  take<number>(viewer.zoom);
}

export const readLinked = ({ archive }: Required<OverlayDocument>, href: string): Promise<OverlayDocument> =>
  readOverlay({ ...archive, path: findInArchive(archive, href)! });
