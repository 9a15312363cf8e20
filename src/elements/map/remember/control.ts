// The way to what a map remembers: a button, or a notice on a map that has no buttons.
import { html, render } from 'lit';
import clock from 'lucide/dist/esm/icons/rotate-ccw-clock.mjs';
import { plural, t } from '../../../core/text.js';
import type { MapContext } from '../../../map/map-context.js';
import { emitError } from '../../shared/events.js';
import { iconButton } from '../../shared/icon-button.js';
import type { CairnMap } from '../map.js';
import type { DialogContent } from './dialog.js';

export function showControl(map: CairnMap, context: MapContext, memory: DialogContent, signal: AbortSignal): void {
  const holder = document.createElement('div');
  const openDialog = (): void => {
    import('./dialog.js')
      .then(({ showDialog }) => showDialog(map, memory, signal))
      .catch((thrown) => context.notify(holder, { kind: 'error', message: emitError(map, thrown) }));
  };
  let shown: string | undefined;

  function update(): void {
    const button = iconButton(t('Remembered on this device'), clock, openDialog);
    render(html`<div class="buttons card" part="remembered">${button}</div>`, holder);
    const { length } = memory.files.list;
    let message = length ? plural(length, '{count} file is remembered.', '{count} files are remembered.') : undefined;
    if (memory.hasVisibilityChanges) message ??= t('What you hid or showed is remembered.');
    if (!map.withoutControls) message = undefined;
    // An unchanged notice is not sent again, so that it stays dismissed.
    if (message === shown) return;
    shown = message;
    context.notify(
      holder,
      message ? { kind: 'info', message, action: { label: t('Change'), run: openDialog } } : undefined,
    );
  }

  // The map updates when the page's language or `without-controls` changes.
  const controller = { hostUpdate: update };
  map.addController(controller);
  memory.changed.on(update, signal);
  context.controls.prepend(holder);
  update();
  signal.addEventListener('abort', () => {
    map.removeController(controller);
    holder.remove();
    context.notify(holder, undefined);
  });
}
