import { css, html, nothing, type ReactiveControllerHost } from 'lit';
import mapIcon from 'lucide/dist/esm/icons/map.mjs';
import x from 'lucide/dist/esm/icons/x.mjs';
import { t } from '../../core/text.js';
import { areaAround, contains, intersects, type Area } from '../../geo/area.js';
import type { Basemap, Coverage } from '../../map/basemap/types.js';
import { coverageOutline } from '../../map/layers/coverage-outline.js';
import type { MapContext } from '../../map/map-context.js';
import { icon } from '../shared/icon.js';

/** Further out, the built-in world is a fair map. */
const LEAST_ZOOM = 7;

/** What lies outside the data. */
type Outside = 'view' | 'user';

export const noMapStyles = css`
  .no-map {
    display: grid;
    grid-template-columns: auto 1fr auto;
    gap: 0 10px;
    padding-inline-end: 0;
  }
  .no-map > p {
    margin: 0;
    padding-block: 6px;
  }
  .no-map small {
    display: block;
    color: var(--_text-muted);
    font-size: inherit;
  }
  .notice.no-map > button {
    align-self: start;
    margin: 0;
  }
  .no-map > .actions {
    display: flex;
    grid-column: 1 / -1;
    flex-wrap: wrap;
    gap: 6px;
    margin-inline-start: -6px;
    padding: 0 0 6px;
    padding-inline-end: 6px;
  }
  .no-map > .actions > button {
    flex: auto;
    padding-inline: 10px;
  }
  @container map (width < 340px) {
    .no-map {
      grid-template-columns: 1fr auto;
    }
  }
  @container map ((width < 200px) or (height < 170px)) {
    .no-map > .actions,
    .no-map small {
      display: none;
    }
  }
`;

/** Outlines what a map's basemap covers, and says so when the view or the person is outside that. */
export class NoMapNotice {
  readonly #host: ReactiveControllerHost & { withoutDrop: boolean };
  readonly #context: MapContext;
  readonly #openFiles: (files: File[]) => void;
  /** Each stays dismissed until it has been inside the data again. */
  readonly #dismissed = new Set<Outside>();
  #basemap?: Basemap;
  #coverage?: Coverage;
  #outline?: AbortController;
  #shown?: Outside;

  constructor(
    host: ReactiveControllerHost & { withoutDrop: boolean },
    context: MapContext,
    openFiles: (files: File[]) => void,
  ) {
    this.#host = host;
    this.#context = context;
    this.#openFiles = openFiles;
  }

  connect(signal: AbortSignal): void {
    const { lifecycle, viewport, userMoved } = this.#context;
    lifecycle.changed.on(() => this.#follow(lifecycle.basemap), signal);
    // Nothing is judged during a move, so a flight across empty land shows no message.
    const judge = (): void => void (lifecycle.map?.isMoving() || this.#judge());
    viewport.moveEnded.on(() => this.#judge(), signal);
    for (const change of [viewport.resized, userMoved, lifecycle.contentUpdated]) change.on(judge, signal);
    lifecycle.problemChanged.on(judge, signal);
    signal.addEventListener('abort', () => this.#follow(undefined));
    this.#follow(lifecycle.basemap);
  }

  render(): unknown {
    if (!this.#shown) return nothing;
    const area = this.#destination;
    const mayOpen = !this.#host.withoutDrop;
    return html`
      <div class="card" part="no-map">
        <div class="notice no-map" part="notice">
          ${icon(mapIcon)}
          <p role="status">
            <strong>${t('No map here')}</strong>
            ${this.#shown === 'user' ? html`<small>${t('Your position is outside this map.')}</small>` : nothing}
          </p>
          <button class="icon-only" aria-label=${t('Dismiss')} @click=${this.#dismiss}>${icon(x)}</button>
          <div class="actions" ?hidden=${!area && !mayOpen}>
            ${area ? html`<button class="primary" @click=${() => this.#go(area)}>${t('Go to the map')}</button>` : nothing}
            ${mayOpen ? html`<button @click=${this.#browse}>${t('Open a map file')}</button>` : nothing}
          </div>
          <input type="file" hidden @change=${this.#open} />
        </div>
      </div>
    `;
  }

  /** What is covered, as far as the map's `bounds` let it go there. */
  get #destination(): Area | undefined {
    const { bounds } = this.#context.viewport.limits;
    return areaAround(this.#coverage?.areas.filter((area) => !bounds || intersects(bounds, area)) ?? []);
  }

  #follow(basemap: Basemap | undefined): void {
    if (basemap === this.#basemap) return;
    this.#outline?.abort();
    const { signal } = (this.#outline = new AbortController());
    this.#basemap = basemap;
    this.#coverage = undefined;
    this.#dismissed.clear();
    this.#judge();
    const loading = basemap?.coverage?.().then((coverage) => {
      if (!coverage || signal.aborted) return;
      this.#coverage = coverage;
      this.#context.add(coverageOutline(coverage), signal);
      this.#judge();
    });
    if (loading) this.#context.trackLoading(loading);
  }

  #judge(): void {
    const { viewport, lifecycle, userPosition } = this.#context;
    const { camera, area: view } = viewport;
    const areas = this.#coverage?.areas;
    const outside: Record<Outside, boolean> = {
      view: areas?.every((area) => !intersects(area, view)) || !!this.#basemap?.lacks?.(camera),
      user: !!userPosition && !!areas?.every((area) => !contains(area, userPosition)),
    };
    for (const what of this.#dismissed) if (!outside[what]) this.#dismissed.delete(what);
    // A basemap that fails has a message of its own.
    const isQuiet = camera.zoom < LEAST_ZOOM || !!lifecycle.problem;
    const shown = isQuiet
      ? undefined
      : (['view', 'user'] as const).find((what) => outside[what] && !this.#dismissed.has(what));
    if (shown !== this.#shown) this.#host.requestUpdate();
    this.#shown = shown;
  }

  readonly #dismiss = (): void => {
    // The button is about to go, and the keyboard must not be left on nothing.
    this.#context.container.focus({ preventScroll: true });
    this.#dismissed.add('view').add('user');
    this.#judge();
  };

  #go(area: Area): void {
    this.#dismiss();
    this.#context.followingCancelled.emit();
    this.#context.viewport.fit(area, { padding: 24, animate: true, byUser: true });
  }

  // The input names no file type, because iOS lets nobody choose a file whose ending it does not know.
  readonly #browse = ({ target }: Event): void =>
    (target as Element).closest('.no-map')!.querySelector('input')!.click();

  readonly #open = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    this.#context.container.focus({ preventScroll: true });
    this.#openFiles([...input.files!]);
    input.value = '';
  };
}
