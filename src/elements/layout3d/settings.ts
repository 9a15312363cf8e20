import { invalidArgument } from '../../core/errors.js';
import { Light } from '../../micro3d/light.js';
import { checkChoice, ONE } from '../../micro3d/units.js';
import { Vector3D } from '../../micro3d/vector.js';
import { UPRIGHT, type Camera } from './camera.js';
import type { CairnLayout3D } from './layout3d.js';
import { numberOf, numbersOf } from './number-attributes.js';

type Name = keyof CairnLayout3D;
type Apply = (viewer: CairnLayout3D, camera: Camera) => void;

const applyUp: Apply = ({ up }, camera) => {
  camera.upright = UPRIGHT[checkChoice('up', up || 'y', Object.keys(UPRIGHT) as (keyof typeof UPRIGHT)[])];
};

const applyProjection: Apply = ({ projection, fov }, camera) => {
  const kind = checkChoice('projection', projection || 'perspective', ['perspective', 'parallel']);
  camera.fov = kind === 'parallel' ? 0 : numberOf('fov', fov, 30, 1, 150);
};

const applyLight: Apply = (viewer, { layout }) => {
  const direction = numbersOf('light-direction', viewer.lightDirection || '2 3 4');
  if (direction.length !== 3) throw invalidArgument('light-direction needs three numbers, such as "2 3 4".');
  const directional = numberOf('directional', viewer.directional, 0.6, 0, 4) * ONE;
  const ambient = numberOf('ambient', viewer.ambient, 0.5, 0, 1) * ONE;
  layout.light = viewer.unlit ? undefined : new Light(new Vector3D(...direction).normalized(), directional, ambient);
};

const applyToon: Apply = (viewer, { layout }) => {
  const level = (name: string, value: number | undefined, absent: number): number =>
    Math.round(numberOf(`toon-${name}`, value, absent, 0, 1) * 255);
  const threshold = level('threshold', viewer.toonThreshold, 0.75);
  layout.setToonShading(threshold, level('high', viewer.toonHigh, 1), level('low', viewer.toonLow, 0.6));
  layout.toonShaded = viewer.toon;
};

const SETTINGS: [names: Name[], apply: Apply][] = [
  [['up'], applyUp],
  [['projection', 'fov'], applyProjection],
  [['unlit', 'ambient', 'directional', 'lightDirection'], applyLight],
  [['toon', 'toonThreshold', 'toonHigh', 'toonLow'], applyToon],
  [['withoutBlending'], ({ withoutBlending }, { layout }) => (layout.semiTransparent = !withoutBlending)],
];

/** Writes the named attributes into the layout and returns any errors. Other settings keep what a script gave them. */
export function applySettings(viewer: CairnLayout3D, camera: Camera, which?: Set<Name>): unknown[] {
  const errors: unknown[] = [];
  for (const [names, apply] of SETTINGS) {
    try {
      if (!which || names.some((name) => which.has(name))) apply(viewer, camera);
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}
