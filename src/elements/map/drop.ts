import { css, html, nothing, type ReactiveController, type ReactiveControllerHost } from 'lit';
import fileUp from 'lucide/dist/esm/icons/file-up.mjs';
import { t } from '../../core/text.js';
import type { MapContext } from '../../map/map-context.js';
import { emitError } from '../shared/events.js';
import { icon } from '../shared/icon.js';

type Host = ReactiveControllerHost & HTMLElement & { withoutDrop: boolean };

export const dropStyles = css`
  .drop {
    position: absolute;
    z-index: 4;
    inset: 8px;
    display: grid;
    place-content: center;
    border: 3px dashed var(--_accent);
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_accent) 14%, transparent);
    pointer-events: none;
  }
  .drop > .card {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 14px 18px;
    font-weight: 600;
    pointer-events: none;
  }
`;

/** Opens the files that are dropped on a map. */
export class FileDrop implements ReactiveController {
  readonly #host: Host;
  readonly #context: MapContext;
  #over = false;

  constructor(host: Host, context: MapContext) {
    this.#host = host;
    this.#context = context;
    host.addController(this);
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop']) host.addEventListener(type, this);
  }

  hostDisconnected(): void {
    this.#show(false);
  }

  handleEvent(event: DragEvent): void {
    const { type, dataTransfer, defaultPrevented } = event;
    // A panel or a file input on the map may want the files for itself.
    const onInput = event.composedPath()[0] instanceof HTMLInputElement;
    const wanted = !this.#host.withoutDrop && !defaultPrevented && !onInput && dataTransfer?.types.includes('Files');
    this.#show(!!wanted && (type === 'dragenter' || type === 'dragover'));
    if (!wanted || type === 'dragleave') return;
    event.preventDefault();
    dataTransfer!.dropEffect = 'copy';
    if (type === 'drop') this.open([...dataTransfer!.files]);
  }

  /** Opens files as if they had been dropped. */
  open(files: File[]): void {
    this.#context.trackLoading(this.#open(files));
  }

  render(): unknown {
    if (!this.#over) return nothing;
    return html`<div class="drop" part="drop">
      <div class="card">${icon(fileUp)}${t('Drop to open on the map')}</div>
    </div>`;
  }

  #show(over: boolean): void {
    if (over !== this.#over) this.#host.requestUpdate();
    this.#over = over;
  }

  async #open(files: File[]): Promise<void> {
    try {
      await (await import('../overlay/open-files.js')).openFiles(this.#context, files);
    } catch (thrown) {
      this.#context.notify(this, { kind: 'error', message: emitError(this.#host, thrown).message });
    }
  }
}
