import { html, nothing, type LitElement } from 'lit';
import { CairnError } from '../../core/errors.js';
import type { Place } from '../../navigation/search/place.js';
import { WhileConnected } from '../shared/while-connected.js';
import { emitError } from '../shared/events.js';
import type { MapLink } from '../shared/map-link.js';
import { renderNotice } from '../shared/notice.js';
import { fitAll, goTo, hasRoute, pin } from './map-view.js';
import type { SearchResult } from './result.js';
import type { SearchRunner } from './search-runner.js';
import { renderPlace } from './views.js';

type Host = LitElement & { routable: boolean; for?: string };

const NONE: readonly SearchResult[] = [];

/** The selected result of a `<cairn-search>`: its pin, its card, and its Save and Route buttons. */
export class ResultSelection {
  runner?: SearchRunner;
  result?: SearchResult;

  readonly #host: Host;
  readonly #map: MapLink;
  #others = NONE;
  #isSaved = false;
  #error?: CairnError;

  /** `onPress` is called for a press on a pin. */
  constructor(host: Host, map: MapLink, onPress: (result: SearchResult) => void) {
    this.#host = host;
    this.#map = map;
    new WhileConnected(
      host,
      () => [map.context, this.#others, this.result],
      (signal) => map.context && pin(map.context, this.#others, this.result, onPress, signal),
    );
  }

  clear(): void {
    this.#others = NONE;
    this.result = undefined;
    this.#host.requestUpdate();
  }

  showAll(results: readonly SearchResult[]): void {
    this.clear();
    this.#others = results;
    if (this.#map.context) fitAll(this.#map.context, results);
  }

  choose(result: SearchResult, move: boolean, language: string): void {
    const { context } = this.#map;
    this.result = result;
    this.#isSaved = result.source === 'landmark';
    this.#error = undefined;
    this.#host.requestUpdate();
    if (move && result.reveal) result.reveal();
    else if (move && context) goTo(context, result.place);
    void this.#lookUp(result, language);
  }

  render(): unknown {
    if (!this.result) return nothing;
    const { place } = this.result;
    const canRoute = this.#host.routable || hasRoute(this.#map.context, this.#host);
    const routeTo = canRoute ? () => this.#routeTo(place) : undefined;
    return html`
      ${renderPlace(this.result, { isSaved: this.#isSaved, save: () => void this.#save(place), routeTo })}
      ${this.#error ? renderNotice({ kind: 'error', message: this.#error }) : nothing}
    `;
  }

  /** Looks up whether the place is already saved and, for bare coordinates, its address. */
  async #lookUp(result: SearchResult, language: string): Promise<void> {
    const { place, source } = result;
    const isSaved = await (await this.runner?.own)?.has(place);
    if (this.result !== result) return;
    this.#isSaved ||= !!isSaved;
    this.#host.requestUpdate();
    if (source !== 'coordinates') return;
    const there = await this.runner?.reverse({ lat: place.lat, lon: place.lon }, { language }).catch(() => {});
    if (there) place.address = there.address;
    this.#host.requestUpdate();
  }

  async #save(place: Place): Promise<void> {
    try {
      const own = await this.runner?.own;
      if (!own) throw new CairnError('unexpected', 'The landmark store could not be loaded. Try again.');
      await own.save(place);
      if (this.result?.place === place) this.#isSaved = true;
      this.#error = undefined;
    } catch (thrown) {
      this.#error = emitError(this.#host, thrown);
    }
    this.#host.requestUpdate();
  }

  #routeTo(place: Place): void {
    const map = this.#map.context?.element;
    const send = (target: Element, bubbles: boolean): unknown =>
      target.dispatchEvent(new CustomEvent('cairn-route-to', { detail: place, bubbles, composed: bubbles }));
    // If the element is outside its map, the event bubbles from the map instead, so that the page receives it once.
    const isOutside = !!map && !!this.#host.for && !map.contains(this.#host);
    send(this.#host, !isOutside);
    if (isOutside) send(map, true);
    // The route has a pin of its own there, and the card would cover it.
    this.clear();
  }
}
