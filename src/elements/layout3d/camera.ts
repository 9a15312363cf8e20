import type { Orientation } from '../../device/device.js';
import { clamp, RADIANS } from '../../geo/point.js';
import { frame } from '../../micro3d/framing.js';
import { Layout3D } from '../../micro3d/layout.js';
import {
  boundsOf,
  cross,
  dot,
  IDENTITY,
  product,
  rotation,
  unit,
  type Matrix,
  type Triple,
} from '../../micro3d/matrix.js';
import { lensOf, type Lens } from '../../micro3d/projection.js';
import type { Item } from '../../micro3d/scene.js';
import { fromDegrees, ONE } from '../../micro3d/units.js';
import type { Prop } from './cast.js';

export const MIN_ZOOM = 0.2;
export const MAX_ZOOM = 20;

const [X, Y, Z]: [Triple, Triple, Triple] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** What stands a model upright, by the axis that points up in it. */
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

/** How a scene whose +Y is up and whose −Z is north appears through a device that is held like this. */
function seenFrom({ heading, pitch, roll }: Orientation): Matrix {
  const level: Triple = [0, Math.sin(pitch * RADIANS), Math.cos(pitch * RADIANS)];
  const sideways = -Math.sin(roll * RADIANS);
  const up = unit([sideways, level[1], Math.sqrt(Math.max(0, level[2] ** 2 - sideways ** 2))]);
  const lean = rotation(cross(level, up), fromDegrees(Math.acos(clamp(dot(level, up), -1, 1)) / RADIANS));
  return product(lean, rotation(X, fromDegrees(90 - pitch)), rotation(Y, fromDegrees(heading)));
}

/** Where a viewer looks from: its layout as far as that has been set, and otherwise whatever frames the scene. */
export class Camera {
  readonly ownLayout = new Layout3D();
  /** A layout from the page is obeyed even in its defaults. */
  givenLayout?: Layout3D;
  upright = UPRIGHT.y;
  fov = 30;
  zoom = 1;
  /** In shares of the viewer's size. */
  pan = { x: 0, y: 0 };
  orientation?: Orientation;
  /** A page's layout as it was before a person first turned it. */
  #unturned?: { layout: Layout3D; angles: Triple };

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
    if (this.#unturned?.layout !== layout) this.#unturned = { layout, angles: layout.angles };
    const [x, y] = layout.angles;
    layout.rotateX(clamp(x + signX * fromDegrees(down), Math.min(x, -ONE / 4), Math.max(x, ONE / 4)));
    layout.rotateY((y + signY * fromDegrees(right)) % ONE);
  }

  /** Turns to an angle that the page has set, which is then the one to go back to. */
  setAngle(name: 'rotateX' | 'rotateY' | 'rotateZ', angle: number): void {
    this.layout[name](angle);
    if (this.#unturned && name !== 'rotateZ') this.#unturned.angles[name === 'rotateX' ? 0 : 1] = angle;
  }

  /** Takes back a person's panning and turning. */
  undoMoves(): void {
    const { layout, angles } = this.#unturned ?? {};
    this.pan = { x: 0, y: 0 };
    this.#unturned = undefined;
    if (layout !== this.layout || layout.mode === 'manual') return;
    layout.rotateX(angles![0]);
    layout.rotateY(angles![1]);
  }

  arrange(props: Prop[], { width, height }: Size, covered = { top: 0, bottom: 0 }): Item[] {
    const lensFor = (layout: Layout3D): Lens =>
      lensOf(layout.projectionType, layout.projectionParameters, width, height);
    const { layout } = this;
    const framed = frame({
      bounds: boundsOf(props.flatMap(({ extent }) => extent)),
      upright: this.upright,
      rotation: this.orientation ? seenFrom(this.orientation) : layout.rotationMatrix,
      width,
      height,
      covered,
      fov: this.fov,
      lens: this.givenLayout || layout.given.projection ? lensFor(layout) : undefined,
      view: this.#hasGivenView ? layout.viewMatrix : undefined,
    });
    return props.map(({ object, placement }) => {
      const own = 'layout' in object && object.layout !== layout ? object.layout : undefined;
      const view = product(own?.viewMatrix ?? framed.view, placement);
      return { object, view, lens: this.#moved(own ? lensFor(own) : framed.lens), layout: own ?? layout };
    });
  }

  get #hasGivenView(): boolean {
    return !!this.givenLayout || this.ownLayout.given.view;
  }

  /** Zooming magnifies the picture rather than moving closer, so nothing is ever cut by the near plane. */
  #moved(lens: Lens): Lens {
    return {
      ...lens,
      scaleX: lens.scaleX * this.zoom,
      scaleY: lens.scaleY * this.zoom,
      centerX: lens.centerX + this.pan.x * this.zoom * lens.width,
      centerY: lens.centerY + this.pan.y * this.zoom * lens.height,
    };
  }
}
