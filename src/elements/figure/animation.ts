// Poses Micro3D figures and glTF models alike, by a time in seconds.
import { Figure } from '../../micro3d/figure.js';
import { boundsOf, type Bounds } from '../../micro3d/matrix.js';
import type { Clip, GltfModel } from '../../micro3d/scene.js';
import { FRAME } from '../../micro3d/units.js';

export type Model = Figure | GltfModel;

const SAMPLES = 8;

export function clipsOf(model: Model | undefined, fps: number): Clip[] {
  if (!(model instanceof Figure)) return model?.clips ?? [];
  return model.actionTable?.actions.map(({ frames }) => ({ seconds: frames / fps })) ?? [];
}

export function pose(model: Model, action: number, seconds: number, fps: number): void {
  if (!(model instanceof Figure)) model.pose(action, seconds);
  else if (action < (model.actionTable?.actionCount ?? 0)) model.setPosture(action, Math.round(seconds * fps * FRAME));
}

/** The box that holds a model throughout an action. The model is left in the action's last pose. */
export function animationBounds(model: Model, action: number, fps: number): Bounds {
  const seconds = clipsOf(model, fps)[action]?.seconds;
  const pattern = model instanceof Figure && model.pattern;
  const corners = Array.from({ length: seconds ? SAMPLES + 1 : 1 }, (_, sample) => {
    pose(model, action, ((seconds ?? 0) * sample) / SAMPLES, fps);
    const { min, max } = model.bounds();
    return [min, max];
  });
  if (pattern !== false) (model as Figure).pattern = pattern;
  return boundsOf(corners.flat());
}
