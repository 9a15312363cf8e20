// The three collapsible sections of the emulator panel: orientation, sensors and conditions.
import { html, type TemplateResult } from 'lit';
import chevronDown from 'lucide/dist/esm/icons/chevron-down.mjs';
import { locale, t } from '../../core/text.js';
import type { Emulator } from '../../device/emulator/emulator.js';
import { orientationAt, readingAt } from '../../device/emulator/readings.js';
import type { EmulatorSettings, StoredDevice } from '../../device/emulator/record.js';
import { SENSORS, type Quantity } from '../../device/sensors.js';
import { icon } from '../shared/icon.js';

/** Runs an action on the emulator, and shows the error if it fails. */
export type RunAction = (action: (emulator: Emulator) => Promise<unknown>) => void;

const inputOf = (event: Event): HTMLInputElement => event.target as HTMLInputElement;

function section(label: string, summary: string, content: unknown): TemplateResult {
  return html`
    <details name="sections" part="section">
      <summary><strong>${label}</strong><span class="muted">${summary}</span>${icon(chevronDown)}</summary>
      <div class="rows">${content}</div>
    </details>
  `;
}

type Scale = { min: number; max: number; unit: string };
type SetSettings = (settings: Partial<EmulatorSettings>) => void;

function slider(label: string, value: number, { min, max, unit }: Scale, set: (value: number) => void): unknown {
  const shown = `${(Math.round(value) + 0).toLocaleString(locale.tag)}${unit}`;
  return html`
    <label class="row">
      <span>${label}</span>
      <input
        type="range"
        aria-label=${label}
        aria-valuetext=${shown}
        min=${min}
        max=${max}
        .value=${String(Math.round(value))}
        @input=${(event: Event) => set(inputOf(event).valueAsNumber)}
      />
      <bdi class="value" aria-hidden="true">${shown}</bdi>
    </label>
  `;
}

function toggle(label: string, isOn: boolean, set: (isOn: boolean) => void): unknown {
  return html`
    <label class="row">
      <span class="wide">${label}</span>
      <input type="checkbox" role="switch" .checked=${isOn} @change=${(event: Event) => set(inputOf(event).checked)} />
    </label>
  `;
}

export function renderSelect(
  label: string,
  value: string,
  options: [string, string][],
  set: (value: string) => void,
): unknown {
  return html`
    <select aria-label=${label} @change=${(event: Event) => set(inputOf(event).value)}>
      ${options.map(([key, text]) => html`<option value=${key} .selected=${key === value}>${text}</option>`)}
    </select>
  `;
}

function orientationSection(stored: StoredDevice, time: number, set: SetSettings): unknown {
  const { heading, pitch, roll } = stored.record.settings;
  const facing = Math.round(heading ?? orientationAt(stored, time).heading) % 360;
  const tilt = { min: -90, max: 90, unit: '°' };
  return section(t('Orientation'), `${facing}°`, [
    toggle(t('Face the way it moves'), heading === null, (isOn) => set({ heading: isOn ? null : facing })),
    slider(t('Heading'), facing, { min: 0, max: 359, unit: '°' }, (heading) => set({ heading })),
    slider(t('Pitch'), pitch, tilt, (pitch) => set({ pitch })),
    slider(t('Roll'), roll, tilt, (roll) => set({ roll })),
  ]);
}

function sensorSection(stored: StoredDevice, time: number, runAction: RunAction): unknown {
  const { settings, sensors } = stored.record;
  const channel = (label: string, quantity: Quantity, name: string, unit: string): unknown => {
    const { min, max } = SENSORS[quantity].channels.find((each) => each.name === name)!;
    const set = (value: number): void => runAction((emulator) => emulator.setSensor(quantity, { [name]: value }));
    return slider(label, readingAt(stored, quantity, time).values[name]!, { min, max, unit }, set);
  };
  const axes = (label: string, quantity: Quantity): unknown => html`
    <div class="row axes" role="group" aria-label=${label}>
      <span>${label}</span>
      ${[...'xyz'].map((axis) => {
        const set = (event: Event): void => {
          const { [axis]: _old, ...values } = sensors[quantity] ?? {};
          if (inputOf(event).value) values[axis] = inputOf(event).valueAsNumber;
          runAction(async (emulator) => {
            await emulator.setSensor(quantity, axis in values ? values : null);
            if (!(axis in values)) await emulator.setSensor(quantity, values);
          });
        };
        const value = String(sensors[quantity]?.[axis] ?? '');
        return html`<input
          type="number"
          step="any"
          aria-label=${axis}
          placeholder=${axis}
          .value=${value}
          @change=${set}
        />`;
      })}
    </div>
  `;
  return section(t('Sensors'), t('Battery {percent}%', { percent: Math.round(settings.battery) }), [
    channel(t('Battery'), 'battery_charge', 'level', '%'),
    toggle(t('Charging'), settings.charging, (charging) => runAction((emulator) => emulator.set({ charging }))),
    channel(t('Signal'), 'network_field_intensity', 'level', '%'),
    channel(t('Air'), 'temperature', 'temperature', '°C'),
    axes(t('Acceleration, m/s²'), 'acceleration'),
    axes(t('Rotation, °/s'), 'rotation_rate'),
  ]);
}

function conditionSection({ record }: StoredDevice, runAction: RunAction, set: SetSettings): unknown {
  const { realistic, network, chipset, sky, almanac, privacy, seed } = record.settings;
  const pick = (label: string, name: 'sky' | 'almanac' | 'privacy', options: Record<string, string>): unknown => html`
    <label class="row">
      <span class="wide">${label}</span>
      ${renderSelect(label, record.settings[name], Object.entries(options), (value) => set({ [name]: value }))}
    </label>
  `;
  const faults = [!network, chipset === 'dead', sky !== 'open', almanac !== 'fresh', privacy !== 'unrestricted'];
  const count = faults.filter(Boolean).length;
  const summary = count ? t('Faults: {count}', { count }) : realistic ? t('Realistic') : t('Exact');
  return section(t('Conditions'), summary, [
    toggle(t('Realistic errors and delays'), realistic, (realistic) => set({ realistic })),
    toggle(t('No network'), !network, (isOn) => set({ network: !isOn })),
    toggle(t('Dead satellite receiver'), chipset === 'dead', (isOn) => set({ chipset: isOn ? 'dead' : 'working' })),
    pick(t('Sky'), 'sky', { open: t('In full view'), weak: t('Partly hidden'), none: t('None') }),
    pick(t('Almanac'), 'almanac', { fresh: t('Fresh'), stale: t('Stale'), refused: t('Stale, refused') }),
    pick(t('Privacy'), 'privacy', {
      unrestricted: t('Unrestricted'),
      ask: t('By permission'),
      restricted: t('Restricted'),
    }),
    html`
      <label class="row">
        <span class="wide">${t('Seed')}</span>
        <input
          type="number"
          min="0"
          .value=${String(seed)}
          @change=${(event: Event) => set({ seed: inputOf(event).valueAsNumber })}
        />
      </label>
      <button @click=${() => runAction((emulator) => emulator.powerCycle())}>${t('Make the next start cold')}</button>
    `,
  ]);
}

export function renderSections(stored: StoredDevice, time: number, runAction: RunAction): unknown {
  const set: SetSettings = (settings) => runAction((emulator) => emulator.set(settings));
  return [
    orientationSection(stored, time, set),
    sensorSection(stored, time, runAction),
    conditionSection(stored, runAction, set),
  ];
}
