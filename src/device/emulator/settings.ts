import { invalidArgument } from '../../core/errors.js';
import type { EmulatorSettings } from './record.js';

type Rule = readonly unknown[] | { min: number; max: number };

const FLAG = [true, false];

const RULES: Record<keyof EmulatorSettings, Rule> = {
  rate: { min: 0.01, max: 10_000 },
  loop: FLAG,
  heading: { min: -360, max: 360 },
  pitch: { min: -90, max: 90 },
  roll: { min: -90, max: 90 },
  realistic: FLAG,
  seed: { min: 0, max: 2 ** 32 - 1 },
  privacy: ['unrestricted', 'ask', 'restricted'],
  consent: ['prompt', 'granted', 'denied'],
  sky: ['open', 'weak', 'none'],
  network: FLAG,
  almanac: ['fresh', 'stale', 'refused'],
  chipset: ['working', 'dead'],
  battery: { min: 0, max: 100 },
  charging: FLAG,
};

export function checkRange(name: string, value: unknown, { min, max }: { min: number; max: number }): void {
  if (typeof value === 'number' && value >= min && value <= max) return;
  const values = { name, min: String(min), max: String(max), value: String(value) };
  throw invalidArgument('{name} must be a number from {min} to {max}, not {value}.', values);
}

/** Validates the settings, and returns those that are not `undefined`. */
export function checkSettings(settings: Partial<EmulatorSettings>): Partial<EmulatorSettings> {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(RULES, name)) {
      const choices = Object.keys(RULES).join(', ');
      throw invalidArgument('An emulated device has no setting “{name}”. It has {choices}.', { name, choices });
    }
    const rule = RULES[name as keyof EmulatorSettings];
    if (name === 'heading' && value === null) continue;
    if ('min' in rule) checkRange(name, value, rule);
    else if (!rule.includes(value)) {
      const values = { name, choices: rule.join(', '), value: String(value) };
      throw invalidArgument('{name} must be one of {choices}, not {value}.', values);
    }
  }
  return Object.fromEntries(given);
}
