// This file and sketch-mode.ts hold Terra Draw, so import it on demand.
import type { Map as MapLibreMap } from 'maplibre-gl';
import { TerraDraw } from 'terra-draw';
import { TerraDrawMapLibreGLAdapter } from 'terra-draw-maplibre-gl-adapter';
import type { Layer } from '../layers/layer.js';
import { paneMarker, type LayerScope } from '../layers/layer-scope.js';
import type { Viewport } from '../view/viewport.js';
import { SketchMode, type SketchTool } from './sketch-mode.js';

class Adapter extends TerraDrawMapLibreGLAdapter<MapLibreMap> {
  /** How many pixels a pointer may slip before a tap becomes a drag. */
  set tolerance(pixels: number) {
    this._minPixelDragDistance = pixels;
  }

  /** The map may be scaled by a CSS transform, as inside a handset. */
  override getMapElementXYPosition({ clientX, clientY }: MouseEvent): { containerX: number; containerY: number } {
    const canvas = this.getMapEventElement();
    const box = canvas.getBoundingClientRect();
    const scale = canvas.offsetWidth / box.width;
    return { containerX: (clientX - box.left) * scale, containerY: (clientY - box.top) * scale };
  }
}

/** Shows a sketch and lets pointers edit it. Each renderer and theme gets a new Terra Draw, which holds no state. */
export class SketchLayer implements Layer {
  readonly #tool: SketchTool;
  readonly #viewport: Viewport;
  #mode?: SketchMode;

  constructor(tool: SketchTool, viewport: Viewport) {
    this.#tool = tool;
    this.#viewport = viewport;
  }

  draw(scope: LayerScope): void {
    const { map, signal } = scope;
    const adapter = new Adapter({ map, prefixId: scope.id('sketch'), renderBelowLayerId: paneMarker('top') });
    const mode = (this.#mode = new SketchMode(this.#tool, this.#viewport, scope.theme));
    const terraDraw = new TerraDraw({ adapter, modes: [mode] });
    const canvas = map.getCanvas();
    const cancel = (): void => {
      mode.cancelPress();
      adapter.setDraggability(true);
    };
    // Terra Draw tells a mode of a drag only once it is under way, by when the map would have begun to pan. It also
    // takes the first finger of a pinch for a tap.
    const onPointerDown = (event: PointerEvent): void => {
      if (!event.isPrimary) return cancel();
      const isMouse = event.pointerType === 'mouse';
      const { containerX: x, containerY: y } = adapter.getMapElementXYPosition(event);
      adapter.tolerance = isMouse ? 4 : 12;
      if (!mode.beginPress({ x, y }, isMouse)) return;
      adapter.setDraggability(false);
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.addEventListener('pointerdown', onPointerDown, { signal });
    canvas.addEventListener('pointercancel', cancel, { signal });
    canvas.addEventListener('pointerleave', (event) => event.pointerType !== 'touch' && mode.forgetPointer(), {
      signal,
    });
    this.#viewport.moved.on(() => mode.forgetPointer(), signal);
    this.#viewport.moveEnded.on(() => mode.redraw(), signal);
    this.#viewport.resized.on(() => mode.redraw(), signal);
    terraDraw.start();
    terraDraw.setMode(mode.mode);
    mode.redraw();
    signal.addEventListener('abort', () => {
      this.#mode = undefined;
      cancel();
      terraDraw.setMode('static');
      terraDraw.stop();
    });
  }

  redraw(): void {
    this.#mode?.redraw();
  }

  cancelDrag(): void {
    this.#mode?.cancelPress();
  }
}
