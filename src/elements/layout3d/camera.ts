import type { Orientation } from '../../device/device.js';
import { clamp, RADIANS } from '../../geo/point.js';
import { frameScene } from '../../micro3d/framing.js';
import { Layout3D } from '../../micro3d/layout.js';
import { boundsOf, cross, dot, IDENTITY, product, rotation, unit } from '../../micro3d/matrix.js';
import type { Matrix, Triple } from '../../micro3d/matrix.js';
import { frustumOf, type Frustum } from '../../micro3d/projection.js';
import type { RenderItem } from '../../micro3d/scene.js';
import { fromDegrees, ONE } from '../../micro3d/units.js';
import type { SceneObject } from './scene-children.js';

export const MIN_ZOOM = 0.2;
export const MAX_ZOOM = 20;

const X: Triple = [1, 0, 0];
const Y: Triple = [0, 1, 0];
const Z: Triple = [0, 0, 1];

/** The rotation that makes a model upright, for each axis that may point up in it. */
export const UPRIGHT = {
  y: IDENTITY,
  '-y': rotation(X, ONE / 2),
  z: rotation(X, -ONE / 4),
  '-z': rotation(X, ONE / 4),
  x: rotation(Z, ONE / 4),
  '-x': rotation(Z, -ONE / 4),
};

export interface Size {
  width: number;
  height: number;
}

/** The view rotation for a device with this orientation, in a scene whose +Y is up and whose −Z is north. */
function rotationFor({ heading, pitch, roll }: Orientation): Matrix {
  const level: Triple = [0, Math.sin(pitch * RADIANS), Math.cos(pitch * RADIANS)];
  const sideways = -Math.sin(roll * RADIANS);
  const up = unit([sideways, level[1], Math.sqrt(Math.max(0, level[2] ** 2 - sideways ** 2))]);
  const lean = rotation(cross(level, up), fromDegrees(Math.acos(clamp(dot(level, up), -1, 1)) / RADIANS));
  return product(lean, rotation(X, fromDegrees(90 - pitch)), rotation(Y, fromDegrees(heading)));
}

/** The camera of a `<cairn-layout3d>`. It uses what has been set in the layout, and otherwise frames the scene. */
export class Camera {
  readonly ownLayout = new Layout3D();
  /** A layout that the page assigned. All of it is used, even its defaults. */
  givenLayout?: Layout3D;
  upright = UPRIGHT.y;
  fov = 30;
  zoom = 1;
  /** In fractions of the viewer's size. */
  pan = { x: 0, y: 0 };
  orientation?: Orientation;
  /** The layout's angles before the user first turned it, for `undoMoves`. */
  #initialAngles?: { layout: Layout3D; angles: Triple };

  get layout(): Layout3D {
    return this.givenLayout ?? this.ownLayout;
  }

  /** Turns the near side of the scene to the right and down by these degrees. */
  turn(right: number, down: number): void {
    const { layout } = this;
    if (layout.mode === 'manual' || this.orientation) return;
    const viewPoint = this.#hasGivenView ? layout.viewPointTransform : undefined;
    const signX = viewPoint && viewPoint.get(0, 0) < 0 ? -1 : 1;
    const signY = viewPoint && viewPoint.get(1, 1) > 0 ? -1 : 1;
    if (this.#initialAngles?.layout !== layout) this.#initialAngles = { layout, angles: layout.angles };
    const [x, y] = layout.angles;
    layout.rotateX(clamp(x + signX * fromDegrees(down), Math.min(x, -ONE / 4), Math.max(x, ONE / 4)));
    layout.rotateY((y + signY * fromDegrees(right)) % ONE);
  }

  /** Applies an angle that the page has set, which is also the one that a reset returns to. */
  setAngle(name: 'rotateX' | 'rotateY' | 'rotateZ', angle: number): void {
    this.layout[name](angle);
    if (this.#initialAngles && name !== 'rotateZ') this.#initialAngles.angles[name === 'rotateX' ? 0 : 1] = angle;
  }

  /** Undoes the user's panning and turning. */
  undoMoves(): void {
    const { layout, angles } = this.#initialAngles ?? {};
    this.pan = { x: 0, y: 0 };
    this.#initialAngles = undefined;
    if (layout !== this.layout || layout.mode === 'manual') return;
    layout.rotateX(angles![0]);
    layout.rotateY(angles![1]);
  }

  arrange(sceneObjects: SceneObject[], { width, height }: Size, covered = { top: 0, bottom: 0 }): RenderItem[] {
    const frustumFor = (layout: Layout3D): Frustum =>
      frustumOf(layout.projectionType, layout.projectionParameters, width, height);
    const { layout } = this;
    const framed = frameScene({
      bounds: boundsOf(sceneObjects.flatMap(({ extent }) => extent)),
      upright: this.upright,
      rotation: this.orientation ? rotationFor(this.orientation) : layout.rotationMatrix,
      width,
      height,
      covered,
      fov: this.fov,
      frustum: this.givenLayout || layout.given.projection ? frustumFor(layout) : undefined,
      view: this.#hasGivenView ? layout.viewMatrix : undefined,
    });
    return sceneObjects.map(({ object, placement }) => {
      const own = 'layout' in object && object.layout !== layout ? object.layout : undefined;
      const view = product(own?.viewMatrix ?? framed.view, placement);
      return {
        object,
        view,
        frustum: this.#moved(own ? frustumFor(own) : framed.frustum),
        layout: own ?? layout,
      };
    });
  }

  get #hasGivenView(): boolean {
    return !!this.givenLayout || this.ownLayout.given.view;
  }

  /** Zooming magnifies the picture rather than moving closer, so nothing is ever cut by the near plane. */
  #moved(frustum: Frustum): Frustum {
    return {
      ...frustum,
      scaleX: frustum.scaleX * this.zoom,
      scaleY: frustum.scaleY * this.zoom,
      centerX: frustum.centerX + this.pan.x * this.zoom * frustum.width,
      centerY: frustum.centerY + this.pan.y * this.zoom * frustum.height,
    };
  }
}
