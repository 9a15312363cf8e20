import { nothing, type LitElement } from 'lit';
import type { MapHandle } from '../../../offline/areas/files.js';
import { WhileConnected } from '../../shared/connection.js';
import { emitError } from '../../shared/events.js';
import { MapLink } from '../../shared/map-link.js';
import type { AreasPanel } from './panel.js';

export type AreasHost = LitElement & { for?: string; retry(): Promise<void> };

/** All that the element holds of saved areas until someone asks for them. */
export class AreasLink {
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

  get map(): MapHandle | undefined {
    return this.#map.context?.element as MapHandle | undefined;
  }

  /** How far the area that is being saved has got, if one is. */
  get progress(): number | undefined {
    return this.#panel?.progress;
  }

  load(): Promise<AreasPanel> {
    if (!this.#loading) {
      this.#loading = import('./panel.js').then(({ AreasPanel }) => {
        const link = { context: () => this.#map.context, map: () => this.map };
        return (this.#panel = new AreasPanel(this.#host, link));
      });
      this.#loading.catch(() => (this.#loading = undefined));
    }
    return this.#loading;
  }

  readonly onToggle = ({ newState }: ToggleEvent): void => {
    if (newState !== 'open') return this.#panel?.closed();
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
    if (!databases?.some(({ name }) => name === 'cairn-areas')) return;
    const { restoreFile } = await import('../../../offline/areas/files.js');
    if (this.map) await restoreFile(this.map, signal);
  }
}
