import type { OverlayDocument, OverlayFeature, OverlayItem, Region, TimeSpan } from '../../formats/document.js';
import { wrapArea, type Area } from '../../geo/area.js';
import type { Origin } from './loading/resolve-url.js';
import { ALL_FLAGS, CURRENT, DRAWN, TAGGED, VISIBLE } from './messages.js';
import { NODE_KINDS, type NodeKind } from './model.js';
import { CHUNK_FEATURES, type FeatureIndex } from './outline.js';

export interface Filters {
  passes(tags: readonly string[]): boolean;
  window?: TimeSpan;
  isActive(region: Region): boolean;
}

const KEPT_CHUNKS = 8;

/** One document as the page holds it, with what is ticked and what is drawn. Items are known by their `order`. */
export class Sheet {
  readonly id: number;
  readonly outline: FeatureIndex;
  readonly head: FeatureIndex['head'];
  readonly origin: Origin;
  readonly ticked: Uint8Array;
  readonly flags: Uint8Array;
  readonly #unpacked = new Map<number, OverlayFeature[]>();
  #features?: OverlayFeature[];
  #document?: OverlayDocument;
  #children?: Map<number, number[]>;

  constructor(id: number, outline: FeatureIndex, origin: Origin) {
    this.id = id;
    this.outline = outline;
    this.head = outline.head;
    this.origin = origin;
    this.ticked = outline.hidden.map((hidden) => 1 - hidden);
    this.flags = new Uint8Array(outline.kind.length);
    for (const { order, listType } of this.head.folders) {
      if (listType !== 'radioFolder') continue;
      const ticked = this.childrenOf(order).filter((child) => this.ticked[child]);
      for (const child of ticked.slice(1)) this.ticked[child] = 0;
    }
  }

  /** Its features are unpacked when they are first read. */
  get document(): OverlayDocument {
    const unpack = (): OverlayFeature[] => (this.#features ??= this.outline.chunks.flatMap(parseChunk));
    return (this.#document ??= {
      ...this.head,
      get features() {
        return unpack();
      },
    });
  }

  kindOf(order: number): NodeKind {
    return NODE_KINDS[this.outline.kind[order]!]!;
  }

  nameOf(order: number): string {
    const { names, nameStart } = this.outline;
    return names.slice(nameStart[order], nameStart[order + 1]);
  }

  /** −1 gives the top level. */
  childrenOf(order: number): readonly number[] {
    if (!this.#children) {
      const children = (this.#children = new Map<number, number[]>());
      this.outline.parent.forEach((parent, child) => {
        if (!children.has(parent)) children.set(parent, []);
        if (this.outline.kind[child]) children.get(parent)!.push(child);
      });
    }
    return this.#children.get(order) ?? [];
  }

  descendantsOf(order: number): number[] {
    const found = [...this.childrenOf(order)];
    for (const each of found) for (const child of this.childrenOf(each)) found.push(child);
    return found;
  }

  featureOf(order: number): OverlayFeature | undefined {
    const [kind, index] = [this.kindOf(order), this.outline.index[order]!];
    if (this.#listOf(kind)) return undefined;
    if (index >= this.outline.featureCount) return this.head.standIns[index - this.outline.featureCount];
    const chunk = Math.floor(index / CHUNK_FEATURES);
    if (!this.#unpacked.has(chunk)) {
      if (this.#unpacked.size >= KEPT_CHUNKS) this.#unpacked.delete(this.#unpacked.keys().next().value!);
      this.#unpacked.set(chunk, parseChunk(this.outline.chunks[chunk]!));
    }
    return this.#unpacked.get(chunk)![index % CHUNK_FEATURES];
  }

  itemOf(order: number): OverlayItem {
    return this.#listOf(this.kindOf(order))?.[this.outline.index[order]!] ?? this.featureOf(order)!.properties;
  }

  /** Works out the flags, given those of the link that fetched it. Returns whether any changed. */
  applyFilters(inherited: number, { passes, window, isActive }: Filters): boolean {
    const { parent, time, regions, tagSet, tagSets, kind } = this.outline;
    const { begin = -Infinity, end = Infinity } = window ?? {};
    const { flags, ticked } = this;
    const passing = tagSets.map(passes);
    const containers = [NODE_KINDS.indexOf('folder'), NODE_KINDS.indexOf('link')];
    let changed = false;
    for (let order = 0; order < flags.length; order++) {
      let own = ticked[order] ? (parent[order]! < 0 ? inherited : flags[parent[order]!]!) : 0;
      if (!passing[tagSet[order]!] && !containers.includes(kind[order]!)) own &= VISIBLE;
      if (time && (time[2 * order]! > end || time[2 * order + 1]! < begin)) own &= VISIBLE | TAGGED;
      const region = own === ALL_FLAGS && regions.size ? regions.get(order) : undefined;
      if (region && !isActive(region)) own &= ~DRAWN;
      changed ||= own !== flags[order];
      flags[order] = own;
    }
    return changed;
  }

  /** Around the given items, or else around all that pass the tags and the time window. */
  areaOf(orders?: Iterable<number>): Area | undefined {
    const { box } = this.outline;
    // Longitudes are measured both from −180 and from 0, and the narrower result is the true one.
    const plain = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
    const shifted = { west: Infinity, east: -Infinity };
    for (const order of orders ?? this.flags.keys()) {
      const west = box[4 * order]!;
      if (Number.isNaN(west) || (!orders && !(this.flags[order]! & CURRENT))) continue;
      const [east, turn] = [box[4 * order + 2]!, west < 0 ? 360 : 0];
      plain.west = Math.min(plain.west, west);
      plain.east = Math.max(plain.east, east);
      plain.south = Math.min(plain.south, box[4 * order + 1]!);
      plain.north = Math.max(plain.north, box[4 * order + 3]!);
      shifted.west = Math.min(shifted.west, west + turn);
      shifted.east = Math.max(shifted.east, east + turn);
    }
    if (plain.west > plain.east) return undefined;
    const narrower = shifted.east - shifted.west < plain.east - plain.west - 1e-6;
    return wrapArea(narrower ? { ...plain, ...shifted } : plain);
  }

  #listOf(kind: NodeKind): OverlayItem[] | undefined {
    const { folders, links, groundOverlays, screenOverlays, unplaced } = this.head;
    const lists = { folder: folders, link: links, ground: groundOverlays, screen: screenOverlays, note: unplaced };
    return lists[kind as keyof typeof lists];
  }
}

function parseChunk(bytes: Uint8Array): OverlayFeature[] {
  return JSON.parse(new TextDecoder().decode(bytes)) as OverlayFeature[];
}
