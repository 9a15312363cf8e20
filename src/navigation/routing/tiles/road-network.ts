import type { VectorTile } from '@mapbox/vector-tile';
import { unlessAborted } from '../../../core/abort.js';
import { latToY, lonToX } from '../../../geo/mercator.js';
import type { Point } from '../../../geo/point.js';
import type { TileId } from '../../../tiles/tile.js';
import { isUnreachable, type TileSource } from '../../tile-source.js';
import { Graph } from './graph.js';
import { TOLERANCE } from './junctions.js';
import { Parks } from './parks.js';
import { EXTENT, readRoads } from './roads.js';
import { StreetNames } from './street-names.js';

/** Deeper tiles hold no more roads, and there are four times as many. */
const MAX_ZOOM = 15;
const CACHE_BYTES = 48 * 2 ** 20;

interface Entry {
  graph: Graph;
  /** Whether the archive has this tile. */
  exists: boolean;
  streets?: StreetNames;
  parks?: Parks;
  used: number;
}

/** The road network of a `TileRouter`: a cache with one graph per tile, built on demand and evicted by size. */
export class RoadNetwork {
  readonly source: TileSource;
  readonly zoom: number;
  readonly across: number;
  readonly #budget: number;
  readonly #entries = new Map<number, Entry>();
  readonly #loading = new Map<number, Promise<Graph>>();
  /** Tiles that could not be fetched because there was no connection. They count as empty until `retry`. */
  readonly #unreached = new Set<number>();
  #bytes = 0;
  #clock = 0;

  constructor(source: TileSource, budget = CACHE_BYTES) {
    this.source = source;
    this.zoom = Math.max(source.minZoom, Math.min(source.maxZoom, MAX_ZOOM));
    this.across = 2 ** this.zoom;
    this.#budget = budget;
  }

  /** The approximate memory use. */
  get bytes(): number {
    return this.#bytes;
  }

  get hasGaps(): boolean {
    return this.#unreached.size > 0;
  }

  retry(): void {
    for (const key of this.#unreached) this.#evict(key);
    this.#unreached.clear();
  }

  /** A point in tiles from the top left of the world. */
  tilePosition({ lat, lon }: Point): { x: number; y: number } {
    return { x: lonToX(lon) * this.across, y: latToY(lat) * this.across };
  }

  /** Wraps a difference of tile columns to the shorter way round the world. */
  wrapColumns(columns: number): number {
    return columns - Math.round(columns / this.across) * this.across;
  }

  keyOf(x: number, y: number): number {
    return y * this.across + ((x + this.across) % this.across);
  }

  /** The graph of a tile, if it is cached. */
  peek(key: number): Graph | undefined {
    const entry = this.#entries.get(key);
    if (entry) entry.used = this.#clock++;
    return entry?.graph;
  }

  async load(key: number, signal?: AbortSignal): Promise<Graph> {
    const graph = this.peek(key);
    if (graph) return graph;
    const loading = this.#loading.get(key) ?? this.#read(key).finally(() => this.#loading.delete(key));
    this.#loading.set(key, loading);
    return unlessAborted(loading, signal);
  }

  async exists(key: number, signal?: AbortSignal): Promise<boolean> {
    await this.load(key, signal);
    return this.#entries.get(key)?.exists ?? true;
  }

  /** The position of a boundary node in each neighbouring tile: usually one tile, and up to three at a corner. */
  neighborsAt({ id, x, y }: Graph, node: number): { key: number; x: number; y: number }[] {
    const sides = (value: number): number[] =>
      value < TOLERANCE ? [0, -1] : value > EXTENT - TOLERANCE ? [0, 1] : [0];
    const places = [];
    for (const right of sides(x[node]!)) {
      for (const down of sides(y[node]!)) {
        if (!right && !down) continue;
        const key = this.keyOf(id.x + right, id.y + down);
        places.push({ key, x: x[node]! - right * EXTENT, y: y[node]! - down * EXTENT });
      }
    }
    return places;
  }

  /** Names are read only for the tiles that a route runs through. */
  streets(graph: Graph, signal?: AbortSignal): Promise<StreetNames> {
    return this.#readPart(graph, 'streets', (tile) => new StreetNames(tile, this.source.schema), signal);
  }

  /** Parks are read only for a route that avoids them. */
  parks(graph: Graph, signal?: AbortSignal): Promise<Parks> {
    return this.#readPart(graph, 'parks', (tile) => new Parks(tile, this.source.schema, graph.metresPerUnit), signal);
  }

  /** Reads something other than roads from a graph's tile, and caches it with the graph. */
  async #readPart<Name extends 'streets' | 'parks'>(
    { id }: Graph,
    name: Name,
    read: (tile: VectorTile | undefined) => NonNullable<Entry[Name]>,
    signal?: AbortSignal,
  ): Promise<NonNullable<Entry[Name]>> {
    const key = this.keyOf(id.x, id.y);
    const known = this.#entries.get(key)?.[name];
    if (known) return known;
    const part = read(await unlessAborted(this.#fetch(key), signal));
    const entry = this.#entries.get(key);
    if (entry && !entry[name]) {
      entry[name] = part;
      this.#addBytes(part.bytes);
    }
    return part;
  }

  #idOf(key: number): TileId {
    const y = Math.floor(key / this.across);
    return { z: this.zoom, x: key - y * this.across, y };
  }

  async #fetch(key: number): Promise<VectorTile | undefined> {
    try {
      return await this.source.tile(this.#idOf(key));
    } catch (error) {
      if (!isUnreachable(error)) throw error;
      this.#unreached.add(key);
      return undefined;
    }
  }

  async #read(key: number): Promise<Graph> {
    const tile = await this.#fetch(key);
    const graph = new Graph(this.#idOf(key), readRoads(tile, this.source.schema));
    this.#entries.set(key, { graph, exists: !!tile, used: this.#clock++ });
    this.#addBytes(graph.bytes);
    return graph;
  }

  #addBytes(bytes: number): void {
    this.#bytes += bytes;
    if (this.#bytes <= this.#budget) return;
    for (const [key] of [...this.#entries].sort(([, a], [, b]) => a.used - b.used)) {
      if (this.#bytes > this.#budget * 0.75) this.#evict(key);
    }
  }

  #evict(key: number): void {
    const entry = this.#entries.get(key);
    if (entry) this.#bytes -= entry.graph.bytes + (entry.streets?.bytes ?? 0) + (entry.parks?.bytes ?? 0);
    this.#entries.delete(key);
  }
}
