import { nothing, type CSSResult, type LitElement } from 'lit';
import type { Landmark } from '../../formats/landmark.js';
import type { LandmarkStore } from '../../landmarks/store.js';
import type * as Photos from './photo-details.js';
import type * as Shapes from './shape-details.js';

/** The parts of a popup that only shapes and photos need. Each is loaded with the first landmark that has one. */
export class PopupExtras {
  shapes?: typeof Shapes;
  #photos?: typeof Photos;
  readonly #host: LitElement;

  constructor(host: LitElement) {
    this.#host = host;
  }

  async load({ geometry, attachments }: Landmark): Promise<void> {
    if (geometry) this.shapes ??= this.#adopt(await import('./shape-details.js'));
    if (attachments?.length) this.#photos ??= this.#adopt(await import('./photo-details.js'));
  }

  render({ geometry, attachments }: Landmark, store: LandmarkStore): unknown {
    return [
      this.#photos?.photoStrip(store, attachments) ?? nothing,
      (geometry && this.shapes?.renderFigures(geometry)) ?? nothing,
    ];
  }

  #adopt<Module extends { styles: CSSResult }>(module: Module): Module {
    const sheets = this.#host.shadowRoot!.adoptedStyleSheets;
    if (!sheets.includes(module.styles.styleSheet!)) sheets.push(module.styles.styleSheet!);
    return module;
  }
}
