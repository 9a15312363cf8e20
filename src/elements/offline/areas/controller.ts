import { nothing, type LitElement } from 'lit';
import type { MapContext } from '../../../map/map-context.js';
import type { MapHandle } from '../../../offline/areas/file-basemap.js';
import { WhileConnected } from '../../shared/while-connected.js';
import { emitError } from '../../shared/events.js';
import { MapLink } from '../../shared/map-link.js';
import type { AreasPanel } from './panel.js';

export type AreasHost = LitElement & { for?: string; retry(): Promise<void> };

/**
 * Loads the panel of saved areas when `<cairn-offline>` first needs it, and restores the map's chosen file at start.
 */
export class AreasController {
  readonly #host: AreasHost;
  readonly #map: MapLink;
  #panel?: AreasPanel;
  #loading?: Promise<AreasPanel>;

  constructor(host: AreasHost) {
    this.#host = host;
    this.#map = new MapLink(host);
    new WhileConnected(
      host,
      () => [this.#map.context],
      (signal) => this.#map.context?.trackLoading(this.#restore(signal).catch((thrown) => emitError(host, thrown))),
    );
  }

  get context(): MapContext | undefined {
    return this.#map.context;
  }

  get map(): MapHandle | undefined {
    return this.#map.context?.element as MapHandle | undefined;
  }

  /** The progress of the area that is being saved, if there is one. */
  get progress(): number | undefined {
    return this.#panel?.progress;
  }

  load(): Promise<AreasPanel> {
    if (!this.#loading) {
      this.#loading = import('./panel.js').then(({ AreasPanel }) => (this.#panel = new AreasPanel(this.#host, this)));
      this.#loading.catch(() => (this.#loading = undefined));
    }
    return this.#loading;
  }

  readonly onToggle = ({ newState }: ToggleEvent): void => {
    if (newState !== 'open') return this.#panel?.reset();
    this.load().then(
      (panel) => panel.refresh(),
      (thrown) => emitError(this.#host, thrown),
    );
  };

  render(): unknown {
    return this.#panel?.render() ?? nothing;
  }

  async #restore(signal: AbortSignal): Promise<void> {
    const databases = await globalThis.indexedDB?.databases().catch(() => []);
    if (!databases?.some(({ name, version }) => name === 'cairn-areas' && version)) return;
    const { restoreFile } = await import('../../../offline/areas/file-basemap.js');
    if (this.map) await restoreFile(this.map, signal);
  }
}
