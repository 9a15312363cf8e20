import type { Warning } from '../../core/errors.js';
import { fetchFile, fileNameOf } from '../../core/fetch.js';
import { needFile } from '../../core/needed-files.js';
import type { Declaration } from '../../device/emulator/changes.js';
import { DeviceStore } from '../../device/emulator/device-store.js';
import { loadTrace } from '../../device/emulator/load-trace.js';
import type { Trace } from '../../device/emulator/record.js';
import { checkSettings } from '../../device/emulator/settings.js';

export interface Attributes extends Omit<Declaration, 'trace'> {
  src?: string;
  speed?: number;
}

/** Applies the attributes of a `<cairn-emulator>` to its device. A value already applied in any tab is skipped. */
export class AttributeSync {
  /** The trace that was read last, so that a new rate needs no download. */
  #read?: { src: string; speed?: number; trace: Trace };

  async applyAttributes(name: string, { src, speed, ...rest }: Attributes, signal: AbortSignal): Promise<Warning[]> {
    checkSettings({ rate: rest.rate });
    let warnings: Warning[] = [];
    if (!src) this.#read = undefined;
    else if (src !== this.#read?.src || speed !== this.#read.speed) {
      const url = URL.canParse(src, document.baseURI) ? new URL(src, document.baseURI).href : src;
      needFile(url);
      const file = await (await fetchFile(url, { signal })).blob();
      const loaded = await loadTrace(file, { name: fileNameOf(url), speed, signal });
      this.#read = { src, speed, trace: loaded.trace };
      warnings = loaded.warnings;
    }
    await DeviceStore.of(name).change({ type: 'declare', trace: this.#read?.trace, ...rest });
    return warnings;
  }
}
