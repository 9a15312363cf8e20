import { html } from 'lit';
import pause from 'lucide/dist/esm/icons/pause.mjs';
import play from 'lucide/dist/esm/icons/play.mjs';
import repeat from 'lucide/dist/esm/icons/repeat.mjs';
import { locale, t } from '../../core/text.js';
import type { EmulatorState } from '../../device/emulator/emulator.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';
import { renderSelect, type RunAction } from './settings-controls.js';

const RATES = [0.5, 1, 2, 5, 10, 30, 100];

/** `4:05`, or `1:04:05`. */
function clockText(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const two = (value: number): string => String(value).padStart(2, '0');
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(seconds % 60)}`;
}

/** Play, seek, rate and loop. `scrub.at` is where the user holds the slider, which playback must not move. */
export function renderPlaybackControls(
  { trace, elapsed, playing, rate, loop }: EmulatorState,
  runAction: RunAction,
  scrub: { at?: number; set(at: number | undefined): void },
): unknown {
  const duration = trace?.duration ?? 0;
  const at = scrub.at ?? elapsed;
  const rates = [...new Set([...RATES, rate])].sort((a, b) => a - b);
  const seek = (event: Event): void => {
    const ms = (event.target as HTMLInputElement).valueAsNumber;
    scrub.set(ms);
    runAction((emulator) => emulator.seek(ms).finally(() => scrub.at === ms && scrub.set(undefined)));
  };
  return html`
    <div class="transport" part="transport">
      <button
        class="primary icon-only play"
        aria-label=${playing ? t('Pause') : t('Play')}
        ?disabled=${!duration}
        @click=${() => runAction((emulator) => (playing ? emulator.pause() : emulator.play()))}
      >
        ${icon(playing ? pause : play)}
      </button>
      <div class="timeline">
        <input
          type="range"
          step="any"
          aria-label=${t('Time in the trace')}
          aria-valuetext=${clockText(at)}
          max=${duration || 1}
          .value=${String(at)}
          ?disabled=${!duration}
          @input=${seek}
        />
        <div class="times muted" aria-hidden="true">
          <span>${clockText(at)}</span><span>${clockText(duration)}</span>
        </div>
      </div>
      ${renderSelect(
        t('Rate'),
        String(rate),
        rates.map((each) => [String(each), `${each.toLocaleString(locale.tag)}×`]),
        (value) => runAction((emulator) => emulator.set({ rate: +value })),
      )}
      ${iconButton(t('Loop'), repeat, () => runAction((emulator) => emulator.set({ loop: !loop })), { pressed: loop })}
    </div>
  `;
}
