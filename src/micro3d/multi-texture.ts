import { invalidArgument } from '../core/errors.js';
import type { Texture } from './texture.js';
import { checkIndex, checkNumber, Observed } from './units.js';

function checkMember(texture: Texture): Texture {
  if (texture?.sphere === false) return texture;
  throw invalidArgument('A MultiTexture holds only plain textures: no sphere texture and no other MultiTexture.');
}

/** A list of up to 16 textures. A figure with several slots uses them in order; anything else uses the current one. */
export class MultiTexture extends Observed implements Iterable<Texture> {
  static readonly MAX_TEXTURES = 16;

  readonly #textures: Texture[] = [];
  #capacity: number;
  #currentIndex = 0;

  constructor(capacity: number = MultiTexture.MAX_TEXTURES) {
    super();
    this.#capacity = Math.min(Math.floor(checkNumber('The capacity', capacity, 0)), MultiTexture.MAX_TEXTURES);
  }

  /** It grows as textures are added, up to 16. */
  get capacity(): number {
    return this.#capacity;
  }

  get size(): number {
    return this.#textures.length;
  }

  /** The index of the current texture. If the list shrinks past it, it moves to the last texture. */
  get currentIndex(): number {
    return this.#currentIndex;
  }

  set currentIndex(index: number) {
    this.#currentIndex = checkIndex('texture', index, this.size);
    this.changed();
  }

  get current(): Texture | undefined {
    return this.#textures[this.#currentIndex];
  }

  get(index: number): Texture {
    return this.#textures[checkIndex('texture', index, this.size)]!;
  }

  set(index: number, texture: Texture): void {
    this.#splice(checkIndex('texture', index, this.size), 1, checkMember(texture));
  }

  /** Returns `false` if the list is full. */
  add(texture: Texture): boolean {
    return this.insert(this.size, texture);
  }

  /** Returns `false` if the list is full. */
  insert(index: number, texture: Texture): boolean {
    checkMember(texture);
    checkIndex('position', index, this.size + 1);
    if (this.size === MultiTexture.MAX_TEXTURES) return false;
    this.#splice(index, 0, texture);
    return true;
  }

  /** Removes its first occurrence, and says whether there was one. */
  remove(texture: Texture): boolean {
    if (!texture) throw invalidArgument('Name the texture to remove.');
    const index = this.indexOf(texture);
    if (index >= 0) this.removeAt(index);
    return index >= 0;
  }

  removeAt(index: number): void {
    this.#splice(checkIndex('texture', index, this.size), 1);
  }

  clear(): void {
    this.#splice(0, this.size);
  }

  includes(texture: Texture): boolean {
    return this.#textures.includes(texture);
  }

  indexOf(texture: Texture, from = 0): number {
    return this.#textures.indexOf(texture, from);
  }

  /** The last occurrence at a position less than `before`, or −1. */
  lastIndexOf(texture: Texture, before = this.size): number {
    return before > 0 ? this.#textures.lastIndexOf(texture, before - 1) : -1;
  }

  [Symbol.iterator](): IterableIterator<Texture> {
    return this.#textures.values();
  }

  #splice(index: number, count: number, ...added: Texture[]): void {
    this.#textures.splice(index, count, ...added);
    this.#capacity = Math.max(this.#capacity, this.size);
    this.#currentIndex = Math.max(0, Math.min(this.#currentIndex, this.size - 1));
    this.changed();
  }
}
