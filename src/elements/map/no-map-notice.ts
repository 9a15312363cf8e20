import { html, nothing, type ReactiveControllerHost } from 'lit';
import mapIcon from 'lucide/dist/esm/icons/map.mjs';
import x from 'lucide/dist/esm/icons/x.mjs';
import { t } from '../../core/text.js';
import { areaAround, contains, intersects, type Area } from '../../geo/area.js';
import type { Basemap, Coverage } from '../../map/basemap/types.js';
import { coverageOutline } from '../../map/basemap/coverage/coverage-outline.js';
import type { MapContext } from '../../map/map-context.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';

/** Below this zoom the built-in world is detailed enough, so no notice is shown. */
const MIN_ZOOM = 7;

type Host = ReactiveControllerHost & { withoutDrop: boolean };

/** What lies outside the data. */
type Outside = 'view' | 'user';

/** Outlines a basemap's coverage, and shows “No map here” when the view or the user is outside it. Each map has one. */
export class NoMapNotice {
  readonly #host: Host;
  readonly #context: MapContext;
  readonly #openFiles: (files: File[]) => void;
  /** A notice stays dismissed until the view, or the user, has been inside the coverage again. */
  readonly #dismissed = new Set<Outside>();
  #basemap?: Basemap;
  #coverage?: Coverage;
  #outline?: AbortController;
  #shown?: Outside;

  constructor(host: Host, context: MapContext, openFiles: (files: File[]) => void) {
    this.#host = host;
    this.#context = context;
    this.#openFiles = openFiles;
  }

  connect(signal: AbortSignal): void {
    const { lifecycle, viewport, userMoved } = this.#context;
    lifecycle.changed.on(() => this.#setBasemap(lifecycle.basemap), signal);
    // Nothing is checked during a move, so that flying across uncovered land shows no notice.
    const check = (): void => void (lifecycle.map?.isMoving() || this.#check());
    viewport.moveEnded.on(() => this.#check(), signal);
    for (const change of [viewport.resized, userMoved, lifecycle.contentUpdated]) change.on(check, signal);
    lifecycle.basemapErrorChanged.on(check, signal);
    signal.addEventListener('abort', () => this.#setBasemap(undefined));
    this.#setBasemap(lifecycle.basemap);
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
          ${iconButton(t('Dismiss'), x, this.#dismiss)}
          <div class="actions" ?hidden=${!area && !mayOpen}>
            ${area ? html`<button class="primary" @click=${() => this.#goTo(area)}>${t('Go to the map')}</button>` : nothing}
            ${mayOpen ? html`<button @click=${this.#browse}>${t('Open a map file')}</button>` : nothing}
          </div>
          <input type="file" hidden @change=${this.#open} />
        </div>
      </div>
    `;
  }

  /** The covered area that the map's `bounds` let it reach. */
  get #destination(): Area | undefined {
    const { bounds } = this.#context.viewport.limits;
    return areaAround(this.#coverage?.areas.filter((area) => !bounds || intersects(bounds, area)) ?? []);
  }

  #setBasemap(basemap: Basemap | undefined): void {
    if (basemap === this.#basemap) return;
    this.#outline?.abort();
    const { signal } = (this.#outline = new AbortController());
    this.#basemap = basemap;
    this.#coverage = undefined;
    this.#dismissed.clear();
    this.#check();
    const loading = basemap?.coverage?.().then((coverage) => {
      if (!coverage || signal.aborted) return;
      this.#coverage = coverage;
      this.#context.add(coverageOutline(coverage), signal);
      this.#check();
    });
    if (loading) this.#context.trackLoading(loading);
  }

  #check(): void {
    const { viewport, lifecycle, userPosition } = this.#context;
    const { camera, area: view } = viewport;
    const areas = this.#coverage?.areas;
    const outside: Record<Outside, boolean> = {
      view: areas?.every((area) => !intersects(area, view)) || !!this.#basemap?.lacksStreetsAt?.(camera),
      user: !!userPosition && !!areas?.every((area) => !contains(area, userPosition)),
    };
    for (const what of this.#dismissed) if (!outside[what]) this.#dismissed.delete(what);
    // A failing basemap has its own notice.
    const isQuiet = camera.zoom < MIN_ZOOM || !!lifecycle.basemapError;
    const shown = isQuiet
      ? undefined
      : (['view', 'user'] as const).find((what) => outside[what] && !this.#dismissed.has(what));
    if (shown !== this.#shown) this.#host.requestUpdate();
    this.#shown = shown;
  }

  readonly #dismiss = (): void => {
    // The button is about to be removed, so the focus must move somewhere.
    this.#context.container.focus({ preventScroll: true });
    this.#dismissed.add('view').add('user');
    this.#check();
  };

  #goTo(area: Area): void {
    this.#dismiss();
    this.#context.followingCancelled.emit();
    this.#context.viewport.fit(area, { padding: 24, animate: true, byUser: true });
  }

  // The input lists no file types, since iOS greys out extensions that it does not know.
  readonly #browse = ({ target }: Event): void =>
    (target as Element).closest('.no-map')!.querySelector('input')!.click();

  readonly #open = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    this.#context.container.focus({ preventScroll: true });
    this.#openFiles([...input.files!]);
    input.value = '';
  };
}
