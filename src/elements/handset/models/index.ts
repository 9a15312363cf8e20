import { invalidArgument } from '../../../core/errors.js';
import { Listeners } from '../../../core/listeners.js';
import type { HandsetModel } from '../model.js';
import { e380 } from './e380.js';
import { e390 } from './e390.js';
import { phone } from './phone.js';
import { series40 } from './series40.js';
import { t720 } from './t720.js';
import { tablet } from './tablet.js';
import { v600 } from './v600.js';

export const models = new Map(Object.entries({ t720, v600, e380, e390, series40, phone, tablet }));
export const modelAdded = new Listeners();

const areLengths = (value: unknown, count: number): boolean =>
  Array.isArray(value) && value.length === count && value.every((each) => Number.isFinite(each) && each >= 0);

export const modelKey = (name: string): string => name.trim().toLowerCase();

export function addModel(name: string, model: HandsetModel): void {
  const { size, shapes, screen, keypad, flip, lights } = model ?? {};
  const checks = {
    size: areLengths(size, 2) && size.every(Boolean),
    shapes: Array.isArray(shapes),
    'screen.box': areLengths(screen?.box, 4),
    'screen.bars': areLengths(screen?.bars, 2),
    'screen.lines': areLengths(screen?.lines, 2) && screen.lines.every(Boolean),
    'screen.depth': [1, 8, 12, 16, 18, 24].includes(screen?.depth),
    keypad: !keypad || (keypad.keys?.every(({ box }) => areLengths(box, 4)) && keypad.codes && keypad.colors),
    flip: !flip || (Array.isArray(flip.shapes) && areLengths(flip.lid, 4)),
    lights: !lights || lights.every(({ id }) => Number.isInteger(id) && id > 0),
  };
  const [fault = ''] = Object.entries(checks).find(([, isValid]) => !isValid) ?? [];
  const values = { name: String(name), fault };
  if (fault)
    throw invalidArgument('The model “{name}” has no usable {fault}. Compare it with a built-in model.', values);
  models.set(modelKey(name), model);
  modelAdded.emit();
}
