import { invalidArgument, toCairnError, type CairnError, type Warning } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { ActionTable } from '../../micro3d/action-table.js';
import { Figure } from '../../micro3d/figure.js';
import { decodeDataUri, readGltf } from '../../micro3d/files/gltf.js';
import { kindOf, wrongKind } from '../../micro3d/files/reader.js';
import { MultiTexture } from '../../micro3d/multi-texture.js';
import type { GltfModel } from '../../micro3d/scene.js';
import { Texture } from '../../micro3d/texture.js';
import type { Source, Sources } from './sources.js';

export interface Loaded {
  model: Figure | GltfModel;
  warnings: Warning[];
  /** The errors from loading textures or actions. The model is shown without them. */
  errors: CairnError[];
}

export async function loadTexture(source: Source, signal: AbortSignal, sphere = false): Promise<Texture> {
  return Texture.decode(await source.read(signal), { name: source.name, sphere });
}

export async function loadModel(source: Source, sources: Sources, signal: AbortSignal): Promise<Loaded> {
  const errors: CairnError[] = [];
  const optional = <T>(work?: Promise<T>): Promise<T | undefined> | undefined =>
    work?.catch((error) => void errors.push(toCairnError(error)));
  const { actions, sphere } = sources;
  const max = MultiTexture.MAX_TEXTURES;
  if (sources.textures.length > max)
    errors.push(invalidArgument('A figure takes at most {max} textures. Name fewer.', { max }));
  const extras = Promise.all([
    Promise.all(sources.textures.map((texture) => optional(loadTexture(texture, signal)))),
    optional(sphere && loadTexture(sphere, signal, true)),
    optional(actions?.read(signal).then((bytes) => ActionTable.from(bytes, { name: actions.name }))),
  ]);

  const { name } = source;
  const bytes = await source.read(signal);
  const kind = kindOf(bytes);
  if (kind === 'gltf') return loadGltfModel(bytes, source, signal);
  if (kind !== 'figure') throw wrongKind(bytes, name, 'a Micro3D figure (.mbac) or a glTF model');

  const figure = Figure.from(bytes, { name });
  const [textures, sphereTexture, table] = await extras;
  const list = new MultiTexture();
  // A texture that failed keeps its slot, so that those after it stay on their own polygons.
  const grey = new Texture({ width: 1, height: 1, data: Uint8Array.of(184, 191, 199, 255) });
  for (const texture of textures) list.add(texture ?? grey);
  Object.assign(figure, { texture: list, sphereTexture, actionTable: table });

  const warnings: Warning[] = [];
  if (list.size < figure.textureCount) {
    const key =
      figure.textureCount > 1
        ? '{name} has only {number} of its {total} textures, so parts are grey. Name or drop its pictures too.'
        : '{name} has no texture, so it is grey. Name or drop its pictures too.';
    warnings.push({ code: 'missing-texture', ...msg(key, { name, number: list.size, total: figure.textureCount }) });
  }
  if (table && table.boneCount !== figure.boneCount) {
    const key = '{file} moves {number} bones, but {name} has {total}. Check that they belong together.';
    const values = { file: actions!.name, number: String(table.boneCount), name, total: String(figure.boneCount) };
    warnings.push({ code: 'bone-mismatch', ...msg(key, values) });
  }
  return { model: figure, warnings, errors };
}

async function loadGltfModel(bytes: Uint8Array, source: Source, signal: AbortSignal): Promise<Loaded> {
  const file = readGltf(bytes, source.name);
  const read = async (uri: string): Promise<ArrayBuffer> =>
    (uri.startsWith('data:') ? decodeDataUri(uri) : await source.resolve(uri).read(signal)).buffer;
  const [{ loadGltf }, resources] = await Promise.all([
    import('../../micro3d/render/gltf.js'),
    Promise.all(file.uris.map(async (uri) => [uri, await read(uri).catch(toCairnError)] as const)),
  ]);
  signal.throwIfAborted();
  const warnings: Warning[] = [];
  const model = await loadGltf(file, new Map(resources), (warning) => warnings.push(warning));
  return { model, warnings, errors: [] };
}
