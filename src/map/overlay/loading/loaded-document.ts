import type { OverlayDocument, OverlayFeature, OverlayFolder, OverlayItem } from '../../../formats/document.js';
import type { Region, StylePair, TimeSpan } from '../../../formats/document.js';
import { wrapArea, type Area } from '../../../geo/area.js';
import type { Origin } from '../shared/resolve-url.js';
import { FEATURES_PER_CHUNK, NODE_KINDS, type FeatureIndex, type NodeKind } from '../worker/feature-index.js';
import { ALL_FLAGS, DRAWN, IN_TIME_WINDOW, PASSES_TAGS, VISIBLE } from '../worker/messages.js';

export interface Filters {
  passesTags(tags: readonly string[]): boolean;
  timeWindow?: TimeSpan;
  isActive(region: Region): boolean;
}

const MAX_PARSED_CHUNKS = 8;

/**
 * A parsed file, with each item's checked and drawn state. A `DocumentLoader` makes it from the worker's
 * reply. An item is addressed by its index in the document, which is its `order` field.
 */
export class LoadedDocument {
  readonly id: number;
  readonly index: FeatureIndex;
  readonly meta: FeatureIndex['meta'];
  readonly origin: Origin;
  readonly checked: Uint8Array;
  readonly flags: Uint8Array;
  /** A KML Document around the whole file. The tree skips it, since it would repeat the file's own row. */
  readonly topFolder?: OverlayFolder;
  readonly #parsedChunks = new Map<number, OverlayFeature[]>();
  #features?: OverlayFeature[];
  #contents?: OverlayDocument;
  #children?: Map<number, number[]>;

  constructor(id: number, index: FeatureIndex, origin: Origin) {
    this.id = id;
    this.index = index;
    this.meta = index.meta;
    this.origin = origin;
    this.flags = new Uint8Array(index.kind.length);
    const [first] = this.meta.folders;
    if (first?.isDocument && !first.hidden && this.childrenOf(-1).length === 1) this.topFolder = first;
    this.checked = this.initialChecks();
  }

  /** Whether each item is checked, as the file has it. */
  initialChecks(): Uint8Array {
    const checks = this.index.hidden.map((hidden) => 1 - hidden);
    for (const { order, listType } of this.meta.folders) {
      if (listType !== 'radioFolder') continue;
      const checked = this.childrenOf(order).filter((child) => checks[child]);
      for (const child of checked.slice(1)) checks[child] = 0;
    }
    return checks;
  }

  /** The document as the public API gives it. Its features are parsed when they are first read. */
  get contents(): OverlayDocument {
    const parseAll = (): OverlayFeature[] => (this.#features ??= this.index.chunks.flatMap(parseChunk));
    return (this.#contents ??= {
      ...this.meta,
      get features() {
        return parseAll();
      },
    });
  }

  kindOf(itemIndex: number): NodeKind {
    return NODE_KINDS[this.index.kind[itemIndex]!]!;
  }

  stylesOf(itemIndex: number): StylePair {
    return this.meta.styles[this.index.style[itemIndex]!]!;
  }

  nameOf(itemIndex: number): string {
    const { names, nameStart } = this.index;
    return names.slice(nameStart[itemIndex], nameStart[itemIndex + 1]);
  }

  /** Pass −1 for the top level. */
  childrenOf(itemIndex: number): readonly number[] {
    if (!this.#children) {
      const children = (this.#children = new Map<number, number[]>());
      this.index.parent.forEach((parent, child) => {
        if (!children.has(parent)) children.set(parent, []);
        if (this.index.kind[child]) children.get(parent)!.push(child);
      });
    }
    return this.#children.get(itemIndex) ?? [];
  }

  descendantsOf(itemIndex: number): number[] {
    const found = [...this.childrenOf(itemIndex)];
    for (const each of found) for (const child of this.childrenOf(each)) found.push(child);
    return found;
  }

  featureOf(itemIndex: number): OverlayFeature | undefined {
    if (this.#listOf(this.kindOf(itemIndex))) return undefined;
    const index = this.index.listIndex[itemIndex]!;
    if (index >= this.index.featureCount) return this.meta.standIns[index - this.index.featureCount];
    const chunk = Math.floor(index / FEATURES_PER_CHUNK);
    if (!this.#parsedChunks.has(chunk)) {
      if (this.#parsedChunks.size >= MAX_PARSED_CHUNKS)
        this.#parsedChunks.delete(this.#parsedChunks.keys().next().value!);
      this.#parsedChunks.set(chunk, parseChunk(this.index.chunks[chunk]!));
    }
    return this.#parsedChunks.get(chunk)![index % FEATURES_PER_CHUNK];
  }

  itemOf(itemIndex: number): OverlayItem {
    const list = this.#listOf(this.kindOf(itemIndex));
    return list?.[this.index.listIndex[itemIndex]!] ?? this.featureOf(itemIndex)!.properties;
  }

  /** Computes the items' flags from those of the link that loaded the file. Returns whether any changed. */
  applyFilters(inherited: number, { passesTags, timeWindow, isActive }: Filters): boolean {
    const { parent, time, regions, tagSet, tagSets, kind } = this.index;
    const { begin = -Infinity, end = Infinity } = timeWindow ?? {};
    const { flags, checked } = this;
    const passing = tagSets.map(passesTags);
    const containers = [NODE_KINDS.indexOf('folder'), NODE_KINDS.indexOf('link')];
    let changed = false;
    for (let item = 0; item < flags.length; item++) {
      let own = checked[item] ? (parent[item]! < 0 ? inherited : flags[parent[item]!]!) : 0;
      if (!passing[tagSet[item]!] && !containers.includes(kind[item]!)) own &= VISIBLE;
      if (time && (time[2 * item]! > end || time[2 * item + 1]! < begin)) own &= VISIBLE | PASSES_TAGS;
      const region = own === ALL_FLAGS && regions.size ? regions.get(item) : undefined;
      if (region && !isActive(region)) own &= ~DRAWN;
      changed ||= own !== flags[item];
      flags[item] = own;
    }
    return changed;
  }

  /** The area of the given items, or by default of all that pass the tag filter and the time window. */
  areaOf(items?: Iterable<number>): Area | undefined {
    const { box } = this.index;
    // Longitudes are measured both from −180 and from 0. The narrower result handles the antimeridian correctly.
    const bounds = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
    const shifted = { west: Infinity, east: -Infinity };
    for (const item of items ?? this.flags.keys()) {
      const west = box[4 * item]!;
      if (Number.isNaN(west) || (!items && !(this.flags[item]! & IN_TIME_WINDOW))) continue;
      const [east, shift] = [box[4 * item + 2]!, west < 0 ? 360 : 0];
      bounds.west = Math.min(bounds.west, west);
      bounds.east = Math.max(bounds.east, east);
      bounds.south = Math.min(bounds.south, box[4 * item + 1]!);
      bounds.north = Math.max(bounds.north, box[4 * item + 3]!);
      shifted.west = Math.min(shifted.west, west + shift);
      shifted.east = Math.max(shifted.east, east + shift);
    }
    if (bounds.west > bounds.east) return undefined;
    const narrower = shifted.east - shifted.west < bounds.east - bounds.west - 1e-6;
    return wrapArea(narrower ? { ...bounds, ...shifted } : bounds);
  }

  #listOf(kind: NodeKind): OverlayItem[] | undefined {
    const { folders, links, groundOverlays, screenOverlays, unplaced } = this.meta;
    const lists = { folder: folders, link: links, ground: groundOverlays, screen: screenOverlays, note: unplaced };
    return lists[kind as keyof typeof lists];
  }
}

function parseChunk(bytes: Uint8Array): OverlayFeature[] {
  return JSON.parse(new TextDecoder().decode(bytes)) as OverlayFeature[];
}
