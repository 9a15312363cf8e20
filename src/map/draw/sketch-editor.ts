import { Listeners } from '../../core/listeners.js';
import { rounded, unwrapLon, wrapLon, type Point } from '../../geo/point.js';
import {
  canRemoveVertex,
  endOf,
  insertVertex,
  isClosed,
  isSamePoint,
  moveVertex,
  nearestPlace,
  newSketch,
  removeVertex,
  vertexAt,
  vertexCount,
  type Place,
  type Sketch,
  type Vertex,
} from './sketch.js';

const MAX_UNDO_STEPS = 500;

export const midpointOf = (a: Point, b: Point): Point =>
  rounded({ lat: (a.lat + b.lat) / 2, lon: wrapLon((a.lon + unwrapLon(b.lon, a.lon)) / 2) });

/** The edits that a person can make to a sketch, with a selected vertex and undo. It outlives the map's renderers. */
export class SketchEditor {
  /** Carries whether the sketch itself has changed, rather than the selection or a drag that is not over. */
  readonly changed = new Listeners<boolean>();
  /** A new sketch grows at its end. A stored one takes a new vertex where it fits best. */
  readonly isNew: boolean;
  sketch: Sketch;
  /** The sketch as it would be if the current drag ended here. */
  preview?: Sketch;
  selected?: Place;
  readonly #past: Sketch[] = [];
  #future: Sketch[] = [];

  constructor(sketch: Sketch, isNew: boolean) {
    this.sketch = sketch;
    this.isNew = isNew;
  }

  get canUndo(): boolean {
    return this.#past.length > 0 || (this.isNew && vertexCount(this.sketch) > 0);
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  get canRemove(): boolean {
    return !!this.selected && canRemoveVertex(this.sketch, this.selected);
  }

  add(vertex: Vertex): void {
    const { sketch } = this;
    if (sketch.kind === 'point') return this.commit(newSketch('point', [vertex]));
    const place = this.isNew ? endOf(sketch) : nearestPlace(sketch, vertex);
    const neighbours = [place.index - 1, place.index].map((index) => vertexAt(sketch, { ...place, index }));
    if (!neighbours.some((each) => isSamePoint(each, vertex))) this.commit(insertVertex(sketch, place, vertex));
  }

  insert(place: Place, vertex: Vertex): void {
    this.commit(insertVertex(this.sketch, place, vertex), place);
  }

  /** Halves the edge after the selected vertex, or the one before it at the end of a line. */
  insertBesideSelected(): void {
    const { sketch, selected } = this;
    const path = selected && sketch.paths[selected.path];
    if (!path || path.vertices.length < 2) return;
    const { vertices } = path;
    const index = Math.min(selected.index + 1, vertices.length - Number(!isClosed(sketch, path)));
    this.insert({ ...selected, index }, midpointOf(vertices[index - 1]!, vertices[index % vertices.length]!));
  }

  moveSelected(to: Vertex): void {
    if (this.selected) this.commit(moveVertex(this.sketch, this.selected, to));
  }

  removeSelected(): void {
    if (this.canRemove) this.commit(removeVertex(this.sketch, this.selected!));
  }

  /** A lone point needs no selecting: any tap moves it. */
  select(place: Place | undefined): void {
    this.selected = this.sketch.kind === 'point' ? undefined : place;
    this.changed.emit(false);
  }

  /** Selects the next or the previous vertex, through all the parts and holes. */
  selectNext(step: 1 | -1): void {
    const { sketch, selected } = this;
    const { paths } = sketch;
    if (!vertexCount(sketch)) return;
    const next = selected && { ...selected, index: selected.index + step };
    if (next && vertexAt(sketch, next)) return this.select(next);
    const path = ((selected?.path ?? (step > 0 ? -1 : 0)) + step + paths.length) % paths.length;
    this.select({ path, index: step > 0 ? 0 : paths[path]!.vertices.length - 1 });
  }

  showPreview(preview: Sketch | undefined): void {
    this.preview = preview;
    this.changed.emit(false);
  }

  commit(sketch: Sketch, selected?: Place): void {
    if (this.#past.push(this.sketch) > MAX_UNDO_STEPS) this.#past.shift();
    this.#future = [];
    this.#show(sketch, selected);
  }

  /** With no steps left, as after a reload, a new sketch loses its last vertex. */
  undo(): void {
    if (!this.canUndo) return;
    const end = endOf(this.sketch);
    this.#future.push(this.sketch);
    this.#show(this.#past.pop() ?? removeVertex(this.sketch, { ...end, index: end.index - 1 }));
  }

  redo(): void {
    if (!this.canRedo) return;
    this.#past.push(this.sketch);
    this.#show(this.#future.pop()!);
  }

  #show(sketch: Sketch, selected?: Place): void {
    this.sketch = sketch;
    this.selected = selected;
    this.preview = undefined;
    this.changed.emit(true);
  }
}
