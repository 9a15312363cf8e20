import { LitElement, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Warning } from '../../core/errors.js';
import type { SavedAreas } from '../../offline/areas/saved-areas.js';
import { PrecacheClient, type OfflineState, type OfflineStatus } from '../../offline/precache-client.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/while-connected.js';
import { emit, emitError } from '../shared/events.js';
import { AreasController } from './areas/controller.js';
import { offlineStyles } from './offline.styles.js';
import { renderStatus } from './status-view.js';

const DEFAULT_WORKER = 'cairn-sw.js';
const DEFAULT_ARCHIVE_LIMIT = 25_000_000;

/**
 * Makes the page load offline after one visit. It registers the service worker, which precaches the page, Cairn's code
 * and the files that the tags use. It shows the progress, and offers a reload when a new version is waiting.
 * With a map, it also saves areas of the basemap, and map files from the device.
 *
 * @tag cairn-offline
 * @summary Caches the page for offline use, and shows its offline status.
 *
 * @fires {CustomEvent<{ state: OfflineState, warnings: Warning[] }>} cairn-offline-state - The state or the warnings changed.
 * @fires {CustomEvent<{ areas: SavedArea[] }>} cairn-areas-change - The saved areas changed. Fires only after the card or `openAreas()` has loaded them.
 * @fires {CustomEvent<CairnError>} cairn-error - The page could not be cached, or an area could not be saved.
 *
 * @csspart pill - The box that is always shown.
 * @csspart status - The button that names the state and opens the details.
 * @csspart action - The button that reloads or tries again.
 * @csspart details - The card that explains the state and lists the warnings.
 * @csspart notice - A warning in that card.
 * @csspart areas - The part of the card about saved areas.
 * @csspart area - A saved area.
 * @csspart area-form - The form that names a new area and shows its size.
 * @csspart storage - The line that shows how much storage is used.
 */
export class CairnOffline extends LitElement {
  static override styles = [baseStyles, offlineStyles];

  /** The service worker's script: `cairn-sw.js` or the site's own. It must be in the page's folder or one above. */
  @property() worker: string = DEFAULT_WORKER;

  /** The size in bytes up to which a PMTiles archive is cached whole. */
  @property({ type: Number, attribute: 'archive-limit' }) archiveLimit: number = DEFAULT_ARCHIVE_LIMIT;

  /** The id of the map whose areas are saved. It is needed only if this element is not inside the map. */
  @property() for?: string;

  readonly #areas = new AreasController(this);
  #client?: PrecacheClient;
  #status: OfflineStatus = { state: 'preparing', warnings: [] };
  #onStart: ((client: PrecacheClient) => void)[] = [];

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.worker, this.archiveLimit],
      (signal) => this.#start(signal),
    );
  }

  /**
   * Resolves when the page and all that it needs so far will load offline. Read it again after adding an overlay. It
   * rejects with a `CairnError` if the page cannot be cached. Single files that fail are listed in `warnings`.
   */
  get ready(): Promise<void> {
    const ready = this.#whenCached();
    ready.catch(() => {}); // Merely reading the property must not raise an unhandled rejection.
    return ready;
  }

  /** `preparing`, `ready`, `offline` (running from the cache), `update` (a new version is waiting) or `failed`. */
  get state(): OfflineState {
    return this.#status.state;
  }

  /** The files that will not be available offline or could not be updated, and why. */
  get warnings(): readonly Warning[] {
    return this.#status.warnings;
  }

  /** Tries again after a failure or a warning. Resolves like `ready`. */
  retry(): Promise<void> {
    this.#client?.retry();
    return this.ready;
  }

  /** Reloads this page, with the new version if one is waiting. Other tabs are not affected. */
  async reload(): Promise<void> {
    await this.#client?.applyUpdate();
  }

  /** Loads the code for saved areas, and returns the object that lists, saves and deletes them. */
  async openAreas(): Promise<SavedAreas> {
    await this.updateComplete;
    return (await this.#areas.load()).areas;
  }

  protected override render(): TemplateResult {
    const retry = (): void => void this.retry();
    const reload = (): void => void this.reload().catch((thrown) => emitError(this, thrown));
    const openServerPage = (): void => void this.#client?.openServerPage().catch((thrown) => emitError(this, thrown));
    return renderStatus(this.#status, { retry, reload, openServerPage }, this.#areas);
  }

  async #whenCached(): Promise<void> {
    for (;;) {
      await this.updateComplete;
      const client = this.#client ?? (await new Promise<PrecacheClient>((resolve) => this.#onStart.push(resolve)));
      try {
        return await client.whenCached();
      } catch (thrown) {
        // If an attribute has changed meanwhile, the new attempt decides.
        if (this.#client === client || !this.#client) throw thrown;
      }
    }
  }

  #start(signal: AbortSignal): void {
    const client = new PrecacheClient({
      worker: this.worker || DEFAULT_WORKER,
      archiveLimitBytes:
        this.archiveLimit >= 0 && this.archiveLimit !== null ? this.archiveLimit : DEFAULT_ARCHIVE_LIMIT,
      signal,
      hasButton: () => !this.hidden && this.getClientRects().length > 0,
      onChange: () => signal.aborted || this.#show(client.status),
    });
    this.#client = client;
    signal.addEventListener('abort', () => (this.#client = undefined));
    this.#show(client.status);
    for (const resolve of this.#onStart.splice(0)) resolve(client);
  }

  #show(status: OfflineStatus): void {
    const before = this.#status;
    const { state, warnings, error } = (this.#status = status);
    this.requestUpdate();
    if (error && error !== before.error) emitError(this, error);
    if (state !== before.state || warnings.length !== before.warnings.length) {
      emit(this, 'cairn-offline-state', { state, warnings });
    }
  }
}

declare global {
  interface HTMLElementEventMap {
    'cairn-offline-state': CustomEvent<{ state: OfflineState; warnings: Warning[] }>;
  }
}
