import { CairnError } from '../../core/errors.js';
import { fetchFile, fileNameOf } from '../../core/fetch.js';
import { needFile } from '../../core/needed-files.js';
import { fileError, kindOf, wrongKind } from '../../micro3d/files/reader.js';

/** A file that an attribute names or a person dropped. */
export interface Source {
  name: string;
  read(signal: AbortSignal): Promise<Uint8Array<ArrayBuffer>>;
  /** Resolves a URI in this file, such as that of a glTF buffer, to another source. */
  resolve(uri: string): Source;
}

export interface Sources {
  model?: Source;
  textures: Source[];
  sphere?: Source;
  actions?: Source;
}

export function sourceAt(address: string, base: string): Source {
  let url = URL.canParse(address, base) ? new URL(address, base).href : address;
  const name = fileNameOf(url);
  needFile(url);
  return {
    name,
    async read(signal) {
      const response = await fetchFile(url, { signal });
      url = response.url || url;
      return new Uint8Array(await response.arrayBuffer());
    },
    resolve: (uri) => sourceAt(uri, url),
  };
}

/** Splits a list of URLs. File names may hold spaces and commas, so those separate only after an image extension. */
export function addressesIn(value: string | readonly string[] | undefined): readonly string[] {
  if (typeof value !== 'string') return value ?? [];
  const divided = value.trim().replace(/(\.(?:bmp|png|jpe?g|webp|gif)(?:\?[^\s,]*)?)[\s,]+|,\s+/gi, '$1\n');
  return divided.split(/\s*\n\s*/).filter(Boolean);
}

/** A dropped file. Files that it refers to are looked for among those dropped with it, never on the network. */
function sourceOf(name: string, file: File | undefined, all: File[]): Source {
  return {
    name,
    async read() {
      if (file) return new Uint8Array(await file.arrayBuffer());
      throw fileError('missing-file', '{file} is missing. Choose or drop it together with the model.', { file: name });
    },
    resolve(uri) {
      const wanted = fileNameOf(uri.replaceAll('\\', '/'));
      const key = (text: string): string => text.normalize().toLowerCase();
      const found = all.find((other) => key(other.name) === key(wanted));
      return sourceOf(wanted, found, all);
    },
  };
}

/** Sorts files by their content. A model replaces all of `present`; other files replace only their own kind. */
export async function sortFiles(files: File[], present: Sources): Promise<Sources> {
  files.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  const heads = await Promise.all(files.map(async (file) => new Uint8Array(await file.slice(0, 64).arrayBuffer())));
  const ofKind = (...kinds: string[]): Source[] =>
    files.flatMap((file, at) => (kinds.includes(kindOf(heads[at]!) ?? '') ? sourceOf(file.name, file, files) : []));
  const models = ofKind('figure', 'gltf');
  const model = models.find(({ name }) => !/\.json$/i.test(name)) ?? models[0];
  const [actions] = ofKind('actions');
  const pictures = ofKind('bitmap', 'picture');
  if (!model && !actions && !pictures.length) {
    throw wrongKind(heads[0]!, files[0]!.name, 'a model (.mbac, .gltf, .glb), an action table or a texture');
  }
  const kept: Sources = model ? { model, textures: [] } : present;
  if (!kept.model) throw new CairnError('missing-file', 'There is no model yet. Choose or drop its .mbac file too.');
  const sphere = pictures.find(({ name }) => /sphere|(^|[^a-z])env/i.test(name));
  const textures = pictures.filter((picture) => picture !== sphere);
  return {
    model: kept.model,
    textures: textures.length ? textures : kept.textures,
    sphere: sphere ?? kept.sphere,
    actions: actions ?? kept.actions,
  };
}
