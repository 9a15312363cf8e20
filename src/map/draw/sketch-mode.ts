// Terra Draw's own modes take one ring or line, in two dimensions and on one side of the antimeridian. This mode edits a
// `Sketch` instead. Terra Draw tells taps from drags for it, and draws the features that it makes.
import type { LineString, Position } from 'geojson';
import {
  TerraDrawExtend,
  type GeoJSONStoreFeatures,
  type GeoJSONStoreGeometries,
  type TerraDrawAdapterStyling,
  type TerraDrawMouseEvent,
} from 'terra-draw';
import { rounded, unwrapLon, type Point } from '../../geo/point.js';
import type { Theme } from '../basemap/types.js';
import { toPixel, type Camera, type Pixel, type Size } from '../view/camera.js';
import type { Viewport } from '../view/viewport.js';
import { figuresOf } from './figures.js';
import { handlesOf, pixelsBetween, type Handle } from './handles.js';
import type { SketchEditor } from './sketch-editor.js';
import { insertVertex, isClosed, moveVertex, type Sketch } from './sketch.js';

/** Where the next vertex would go. */
export interface Aim {
  point: Point;
  /** A ring marks a point that was snapped to, and a dot the device's position. */
  mark?: 'snapped' | 'device';
  /** Whether a dashed line leads to it from the last vertex. */
  isLinked?: boolean;
}

/** What the mode needs of the tool that it works for. */
export interface SketchTool {
  readonly editor: SketchEditor;
  /** The aim of the crosshair or the GPS. A mouse over the map takes its place. */
  readonly aim: Aim | undefined;
  snap(pixel: Pixel, reach: number): Point | undefined;
}

type Role = Handle['role'] | NonNullable<Aim['mark']> | 'fill' | 'casing' | 'line' | 'next';

/** In pixels. A gloved finger gets a target of 44. */
const REACH = { mouse: { handle: 10, snap: 10 }, finger: { handle: 22, snap: 16 } };

const MAX_UNTHINNED = 2000;

const COLORS = {
  light: { ink: '#c2380a', paper: '#ffffff', device: '#1a66d9' },
  dark: { ink: '#ffa15c', paper: '#11161b', device: '#7db4ff' },
} as const;

function stylesFor(theme: Theme): Record<Role, Partial<TerraDrawAdapterStyling>> {
  const { ink, paper, device } = COLORS[theme];
  const dot = { pointColor: ink, pointOutlineColor: paper, pointOutlineWidth: 2 };
  return {
    fill: { polygonFillColor: ink, polygonFillOpacity: 0.2, polygonOutlineWidth: 0 },
    casing: { lineStringColor: paper, lineStringWidth: 7, zIndex: 1 },
    line: { lineStringColor: ink, lineStringWidth: 4, zIndex: 2 },
    next: { lineStringColor: ink, lineStringWidth: 2.5, lineStringDash: [6, 5], zIndex: 0 },
    midpoint: { ...dot, pointWidth: 4.5, zIndex: 1 },
    vertex: { pointColor: paper, pointOutlineColor: ink, pointOutlineWidth: 3, pointWidth: 6.5, zIndex: 2 },
    selected: { ...dot, pointOutlineWidth: 3, pointWidth: 12, zIndex: 3 },
    snapped: { pointOpacity: 0, pointOutlineColor: device, pointOutlineWidth: 3, pointWidth: 15, zIndex: 4 },
    device: { ...dot, pointColor: device, pointWidth: 6, zIndex: 4 },
  };
}

function lineThrough(points: readonly Point[], nearLon: number): LineString {
  let previous = nearLon;
  return {
    type: 'LineString',
    coordinates: points.map(({ lat, lon }) => [(previous = unwrapLon(lon, previous)), lat]),
  };
}

/** Terra Draw copies every position in each frame of a drag, so a long path is drawn without those that would not show. */
function thinned(points: readonly Point[], camera: Camera, size: Size): readonly Point[] {
  if (points.length <= MAX_UNTHINNED) return points;
  let kept: Pixel | undefined;
  return points.filter((point, index) => {
    const pixel = toPixel(camera, size, point);
    const outside = pixel ? Math.max(-pixel.x, -pixel.y, pixel.x - size.width, pixel.y - size.height) : 0;
    if (index < points.length - 1 && pixelsBetween(pixel, kept) < Math.max(1, outside / 50)) return false;
    kept = pixel;
    return true;
  });
}

const pixelOf = ({ containerX, containerY }: TerraDrawMouseEvent): Pixel => ({ x: containerX, y: containerY });

export class SketchMode extends TerraDrawExtend.TerraDrawBaseDrawMode<Record<string, never>> {
  override mode = 'sketch';
  readonly #tool: SketchTool;
  readonly #viewport: Viewport;
  readonly #roleStyles: ReturnType<typeof stylesFor>;
  #handles: Handle[] = [];
  #reach = REACH.mouse;
  /** The press that is under way. `offset` leads from the pointer to the middle of the handle that it came down on. */
  #press?: { handle?: Handle; offset: Pixel; sketch: Sketch };
  #pointerAim?: Aim;

  constructor(tool: SketchTool, viewport: Viewport, theme: Theme) {
    super();
    this.#tool = tool;
    this.#viewport = viewport;
    this.#roleStyles = stylesFor(theme);
  }

  override start(): void {
    this.setStarted();
    this.setCursor('crosshair');
  }

  override stop(): void {
    this.setStopped();
    this.setCursor('unset');
  }

  override cleanUp(): void {
    this.cancelPress();
  }

  override styleFeature({ properties }: GeoJSONStoreFeatures): TerraDrawAdapterStyling {
    return { ...TerraDrawExtend.getDefaultStyling(), ...this.#roleStyles[properties.role as Role] };
  }

  /** Returns whether the pointer came down on a handle. */
  beginPress(pixel: Pixel, isMouse: boolean): boolean {
    this.#reach = isMouse ? REACH.mouse : REACH.finger;
    const handle = this.#handleAt(pixel);
    const { x, y } = (handle && this.#viewport.toPixel(handle.point)) ?? pixel;
    this.#press = { handle, offset: { x: x - pixel.x, y: y - pixel.y }, sketch: this.#tool.editor.sketch };
    return !!handle;
  }

  /** Puts back what was being dragged. The pointer then does nothing when it lifts. */
  cancelPress(): void {
    this.#press = undefined;
    if (this.#tool.editor.preview) this.#tool.editor.showPreview(undefined);
    this.forgetPointer();
  }

  forgetPointer(): void {
    if (!this.#pointerAim) return;
    this.#pointerAim = undefined;
    this.redraw();
  }

  override onClick(event: TerraDrawMouseEvent): void {
    const { editor } = this.#tool;
    const press = this.#press;
    this.#press = this.#pointerAim = undefined;
    if (!press) return;
    const { handle } = press;
    if (event.button === 'right') {
      if (!handle || handle.role === 'midpoint') return;
      editor.select(handle.place);
      editor.removeSelected();
    } else if (event.button !== 'left') {
      return;
    } else if (handle?.role === 'midpoint') {
      editor.insert(handle.place, handle.point);
    } else if (handle || editor.selected) {
      editor.select(handle?.role === 'vertex' ? handle.place : undefined);
    } else {
      const aim = this.#aimAt(pixelOf(event));
      // A finger does not hover, so this is how it learns that it has snapped.
      if (aim?.mark) this.#pointerAim = aim;
      if (aim) editor.add(aim.point);
    }
  }

  override onMouseMove(event: TerraDrawMouseEvent): void {
    this.#reach = REACH.mouse;
    const handle = this.#handleAt(pixelOf(event));
    const aim = handle || this.#tool.editor.selected ? undefined : this.#aimAt(pixelOf(event));
    this.setCursor(handle ? 'move' : 'crosshair');
    if (!aim) return this.forgetPointer();
    const showsSomething = this.#tool.editor.isNew || aim.mark || this.#pointerAim?.mark;
    this.#pointerAim = { ...aim, isLinked: true };
    if (showsSomething) this.redraw();
  }

  override onDragStart(event: TerraDrawMouseEvent): void {
    this.forgetPointer();
    this.onDrag(event);
  }

  override onDrag(event: TerraDrawMouseEvent): void {
    const { editor } = this.#tool;
    const press = this.#press;
    if (!press?.handle) return;
    // A key or the GPS has changed the sketch under the drag.
    if (press.sketch !== editor.sketch) return this.cancelPress();
    const aim = this.#aimAt({ x: event.containerX + press.offset.x, y: event.containerY + press.offset.y });
    if (!aim) return;
    this.#pointerAim = aim;
    const edit = press.handle.role === 'midpoint' ? insertVertex : moveVertex;
    editor.showPreview(edit(editor.sketch, press.handle.place, aim.point));
  }

  override onDragEnd(event: TerraDrawMouseEvent): void {
    const { editor } = this.#tool;
    this.onDrag(event);
    this.#press = this.#pointerAim = undefined;
    if (editor.preview) editor.commit(editor.preview);
  }

  redraw(): void {
    const { editor } = this.#tool;
    const { camera, size } = this.#viewport;
    const sketch = editor.preview ?? editor.sketch;
    const features: { geometry: GeoJSONStoreGeometries; properties: { mode: string; role: Role } }[] = [];
    const add = (role: Role, geometry: GeoJSONStoreGeometries): void =>
      void features.push({ geometry, properties: { mode: this.mode, role } });
    const addDot = (role: Role, { lat, lon }: Point): void => add(role, { type: 'Point', coordinates: [lon, lat] });

    const parts: Position[][][] = [];
    for (const path of sketch.paths) {
      const { vertices, part } = path;
      if (vertices.length < 2) continue;
      const closed = isClosed(sketch, path);
      const nearLon = parts[part]?.[0]![0]![0] ?? vertices[0]!.lon;
      const line = lineThrough(thinned(closed ? [...vertices, vertices[0]!] : vertices, camera, size), nearLon);
      if (closed) (parts[part] ??= []).push(line.coordinates);
      add('casing', line);
      add('line', line);
    }
    if (!figuresOf(editor.sketch).crossesItself) {
      parts.forEach((coordinates) => add('fill', { type: 'Polygon', coordinates }));
    }
    this.#handles = handlesOf(sketch, editor.preview ? undefined : editor.selected, camera, size);
    for (const { role, point } of this.#handles) addDot(sketch.kind === 'point' ? 'selected' : role, point);

    const { aim: toolAim } = this.#tool;
    const aim = this.#pointerAim ?? toolAim;
    const last = sketch.paths.at(-1)!.vertices.at(-1);
    if (aim?.isLinked && last && editor.isNew && !editor.selected && sketch.kind !== 'point') {
      add('next', lineThrough([last, aim.point], last.lon));
    }
    if (aim?.mark === 'snapped') addDot('snapped', aim.point);
    if (toolAim?.mark === 'device') addDot('device', toolAim.point);
    this.store.clear(undefined);
    this.store.create(features);
  }

  #handleAt(pixel: Pixel): Handle | undefined {
    let [nearest, least]: [Handle | undefined, number] = [undefined, this.#reach.handle];
    for (const handle of this.#handles) {
      const away = pixelsBetween(pixel, this.#viewport.toPixel(handle.point));
      if (away <= least) [nearest, least] = [handle, away];
    }
    return nearest;
  }

  #aimAt(pixel: Pixel): Aim | undefined {
    const snapped = this.#tool.snap(pixel, this.#reach.snap);
    if (snapped) return { point: snapped, mark: 'snapped' };
    const point = this.#viewport.toPoint(pixel);
    return point && { point: rounded(point) };
  }
}
