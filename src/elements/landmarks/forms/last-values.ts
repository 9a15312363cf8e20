// The answers that “same as last time” fields start with. They are this device's, so a colleague's records change nothing.
import type { JsonValue } from '../../../formats/landmark.js';
import type { FormField } from './active-form.js';

interface Stored {
  version: 1;
  /** The category is empty for a field of the whole store. */
  values: [category: string, name: string, value: JsonValue][];
}

export class LastValues {
  readonly #key: string;
  readonly #values: Stored['values'];

  constructor(store: string) {
    this.#key = `cairn-last-values:${store}`;
    this.#values = this.#read() ?? [];
  }

  get({ category = '', name }: FormField): JsonValue | undefined {
    return this.#values.find((each) => each[0] === category && each[1] === name)?.[2];
  }

  /** An answer that is `undefined` is forgotten. */
  set({ category = '', name }: FormField, value: JsonValue | undefined): void {
    const values = this.#read()?.filter((each) => each[0] !== category || each[1] !== name);
    if (!values) return;
    if (value !== undefined) values.push([category, name, value]);
    try {
      localStorage.setItem(this.#key, JSON.stringify({ version: 1, values } satisfies Stored));
    } catch {
      // The landmark itself is saved. The next one starts with the default instead.
    }
  }

  /** Gives `undefined` for a later version, which must not be replaced. */
  #read(): Stored['values'] | undefined {
    try {
      const { version, values } = JSON.parse(localStorage.getItem(this.#key)!) as Stored;
      return version === 1 ? values.filter(Array.isArray) : undefined;
    } catch {
      return [];
    }
  }
}
