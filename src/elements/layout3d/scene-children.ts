import { css, type ReactiveController, type ReactiveControllerHost } from 'lit';
import { Listeners } from '../../core/listeners.js';
import type { Notice } from '../../core/notice.js';
import type { Matrix, Triple } from '../../micro3d/matrix.js';
import type { RenderItem } from '../../micro3d/scene.js';

/** The viewer draws its children on its own canvas, so they take no space. */
export const childStyles = css`
  :host {
    display: none;
  }
`;

/** An object to draw, and its position in the scene. */
export interface SceneObject {
  object: RenderItem['object'];
  placement: Matrix;
  /** The points that must be visible when the camera frames the scene. */
  extent: Triple[];
}

/** What `<cairn-figure>` and `<cairn-sprite>` provide to their viewer. */
interface SceneChild {
  sceneObject(): SceneObject | undefined;
  notice(): Notice | undefined;
  /** Advances the animation by this many seconds, and returns whether it is still playing. */
  advance?(seconds: number): boolean;
}

/** The children of one viewer. It is keyed by the element, so children can register before the viewer is upgraded. */
export class SceneChildren {
  readonly children = new Map<Element, SceneChild>();
  readonly changes = new Listeners();
  /** Resolves once the changes have been drawn, or at once if the viewer is off screen. */
  drawn = async (): Promise<void> => {};
}

const childrenByViewer = new WeakMap<Element, SceneChildren>();

export function sceneChildrenOf(viewer: Element): SceneChildren {
  if (!childrenByViewer.has(viewer)) childrenByViewer.set(viewer, new SceneChildren());
  return childrenByViewer.get(viewer)!;
}

/** Registers a child element with the viewer around it, and tells the viewer of each update. */
export class SceneLink implements ReactiveController {
  scene?: SceneChildren;
  readonly #host: Element;
  readonly #sceneChild: SceneChild;

  constructor(host: ReactiveControllerHost & Element, sceneChild: SceneChild) {
    this.#host = host;
    this.#sceneChild = sceneChild;
    host.addController(this);
  }

  hostConnected(): void {
    const viewer = this.#host.closest('cairn-layout3d');
    this.scene = viewer ? sceneChildrenOf(viewer) : undefined;
    this.scene?.children.set(this.#host, this.#sceneChild);
  }

  hostDisconnected(): void {
    this.scene?.children.delete(this.#host);
    this.scene?.changes.emit();
    this.scene = undefined;
  }

  hostUpdated(): void {
    this.scene?.changes.emit();
  }
}
