import type { ReactiveController, ReactiveControllerHost } from 'lit';

type Host = ReactiveControllerHost & HTMLElement & { withoutDrop?: boolean };

/**
 * Hands the files that are dropped on an element to `onFiles`, unless the element's `withoutDrop` is set. Where such
 * elements are nested, as a landmarks panel is in a map, the innermost one gets the files.
 */
export class FileDrop implements ReactiveController {
  /** Whether files are being dragged over the element. The element renders again when this changes. */
  isOver = false;
  readonly #host: Host;
  readonly #onFiles: (files: File[]) => void;

  constructor(host: Host, onFiles: (files: File[]) => void) {
    this.#host = host;
    this.#onFiles = onFiles;
    host.addController(this);
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop']) host.addEventListener(type, this);
  }

  hostDisconnected(): void {
    this.#setOver(false);
  }

  handleEvent(event: DragEvent): void {
    const { type, dataTransfer } = event;
    // A file input takes dropped files without cancelling the event.
    const isTaken = event.defaultPrevented || (event.composedPath()[0] as HTMLInputElement).type === 'file';
    const accepts = !this.#host.withoutDrop && !isTaken && !!dataTransfer?.types.includes('Files');
    this.#setOver(accepts && (type === 'dragenter' || type === 'dragover'));
    if (!accepts || type === 'dragleave') return;
    event.preventDefault();
    dataTransfer!.dropEffect = 'copy';
    if (type === 'drop' && dataTransfer!.files.length) this.#onFiles([...dataTransfer!.files]);
  }

  #setOver(isOver: boolean): void {
    if (isOver !== this.isOver) this.#host.requestUpdate();
    this.isOver = isOver;
  }
}

/** Opens the browser's file picker. It lists no file types, since iOS greys out extensions that it does not know. */
export function chooseFiles(onFiles: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.addEventListener('change', () => onFiles([...input.files!]));
  input.click();
}
