import type { LitElement } from 'lit';
import { areaAround } from '../../geo/area.js';
import { isPoint, type Point } from '../../geo/point.js';
import { RouteLayer, type RouteGestures, type RoutePicture } from '../../map/route/route-layer.js';
import { frameArea, framePoint } from '../../map/route/framing.js';
import type { MapContext } from '../../map/map-context.js';
import type { Route } from '../../navigation/routing/route.js';
import { WhileConnected } from '../shared/connection.js';
import { findMap, type MapLink } from '../shared/map-link.js';

/** Near enough to tell one turning from the next. */
const STREET_ZOOM = 16;

interface Listener extends RouteGestures {
  onRouteTo(place: Point & { name?: string }): void;
}

/** The element's dealings with its map: the drawing, the camera, and destinations from other elements. */
export class RouteOnMap {
  /** Whether the map keeps the traveller in view. A person's own move of the map ends that. */
  isFollowing = false;

  readonly #host: LitElement;
  readonly #link: MapLink;
  #layer?: RouteLayer;
  #hasZoomed = false;

  constructor(host: LitElement, link: MapLink, listener: Listener) {
    this.#host = host;
    this.#link = link;
    new WhileConnected(
      host,
      () => [link.context],
      (signal) => this.#join(listener, signal),
    );
  }

  show(picture: RoutePicture): void {
    if (!this.isFollowing) this.#hasZoomed = false;
    this.#layer?.show(picture);
  }

  frame({ line }: Route): void {
    const { context } = this.#link;
    if (context) frameArea(context, this.#host, areaAround([...line, this.#layer?.bounds()])!);
  }

  lookAt(point: Point, zoom = STREET_ZOOM): void {
    if (this.#link.context) framePoint(this.#link.context, this.#host, point, zoom);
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

  #join(listener: Listener, signal: AbortSignal): void {
    const { context } = this.#link;
    const onRouteTo = (event: Event): void => {
      const [sender] = event.composedPath();
      const place = (event as CustomEvent<Point & { name?: string }>).detail;
      // A sender with no map of its own, such as the page, speaks to every route.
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
