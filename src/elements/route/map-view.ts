import type { LitElement } from 'lit';
import { areaAround } from '../../geo/area.js';
import { isPoint, type Point } from '../../geo/point.js';
import { fitBesidePanel, centerBesidePanel } from '../../map/view/fit-beside-panel.js';
import { RouteLayer, type RouteGestures, type RouteLayerState } from '../../map/route/route-layer.js';
import type { Route } from '../../navigation/routing/route.js';
import { WhileConnected } from '../shared/while-connected.js';
import { findMap, type MapLink } from '../shared/map-link.js';

/** The zoom at which neighbouring turns can be told apart. */
const STREET_ZOOM = 16;

interface MapCallbacks extends RouteGestures {
  onRouteTo(place: Point & { name?: string }): void;
}

/** The part of a `<cairn-route>` that is on a map: its layer, its camera moves, and “Route to” events. */
export class RouteMapView {
  /** Whether the map keeps the traveller in view. The user's own move of the map ends that. */
  isFollowing = false;

  readonly #host: LitElement;
  readonly #link: MapLink;
  #layer?: RouteLayer;
  #hasZoomed = false;

  constructor(host: LitElement, link: MapLink, listener: MapCallbacks) {
    this.#host = host;
    this.#link = link;
    new WhileConnected(
      host,
      () => [link.context],
      (signal) => this.#connect(listener, signal),
    );
  }

  show(state: RouteLayerState): void {
    if (!this.isFollowing) this.#hasZoomed = false;
    this.#layer?.show(state);
  }

  fit({ line }: Route): void {
    const { context } = this.#link;
    if (context) fitBesidePanel(context, this.#host, areaAround([...line, this.#layer?.bounds()])!);
  }

  lookAt(point: Point, zoom = STREET_ZOOM): void {
    if (this.#link.context) centerBesidePanel(this.#link.context, this.#host, point, zoom);
  }

  follow(point: Point): void {
    if (!this.isFollowing) return;
    this.lookAt(point, this.#hasZoomed ? 0 : STREET_ZOOM);
    this.#hasZoomed = true;
  }

  resume(point: Point | undefined): void {
    this.isFollowing = true;
    if (point) this.follow(point);
    this.#host.requestUpdate();
  }

  #connect(listener: MapCallbacks, signal: AbortSignal): void {
    const { context } = this.#link;
    const onRouteTo = (event: Event): void => {
      const [sender] = event.composedPath();
      const place = (event as CustomEvent<Point & { name?: string }>).detail;
      // An event from a sender with no map, such as the page, applies to every route.
      const theirs = sender instanceof Element ? findMap(sender) : undefined;
      if (!isPoint(place) || event.defaultPrevented || (theirs && theirs !== context)) return;
      listener.onRouteTo({ lat: place.lat, lon: place.lon, name: place.name });
    };
    this.#host.ownerDocument.addEventListener('cairn-route-to', onRouteTo, { signal });
    this.#layer = context && new RouteLayer(context, listener);
    if (!context) return;
    context.add(this.#layer!, signal);
    context.viewport.moved.on(({ byUser }) => {
      if (!byUser || !this.isFollowing) return;
      this.isFollowing = false;
      this.#host.requestUpdate();
    }, signal);
  }
}
