import { CairnError } from '../../core/errors.js';
import { msg, type Text } from '../../core/message.js';
import { fileError } from './reader.js';

interface Resource {
  uri?: string;
  bufferView?: number;
  mimeType?: string;
}

/** The parts of a glTF document that are looked at before three.js reads it. */
interface Document {
  asset?: { version?: string };
  extensionsUsed?: string[];
  extensionsRequired?: string[];
  buffers?: Resource[];
  images?: Resource[];
  accessors?: { count: number }[];
  nodes?: { children?: number[] }[];
  meshes?: { primitives?: { extensions?: Record<string, unknown> }[] }[];
}

export interface GltfFile {
  name: string;
  document: Document;
  /** The binary chunk of a GLB. */
  body?: ArrayBuffer;
  /** Every buffer and picture that is not in that chunk, by its URI. */
  uris: string[];
}

const DRACO = 'KHR_draco_mesh_compression';
const DECODERS: Record<string, string> = {
  [DRACO]: 'Draco',
  EXT_meshopt_compression: 'meshopt',
  KHR_meshopt_compression: 'meshopt',
  KHR_texture_basisu: 'KTX2 (Basis Universal)',
};
const SUPPORTED_EXTENSIONS =
  /^(KHR_(materials_(?!pbrSpecularGlossiness)\w+|texture_transform|mesh_quantization|lights_punctual)|EXT_(texture_(webp|avif)|mesh_gpu_instancing))$/;
const MAX_ELEMENTS = 2 ** 25;

export const damagedGltf = (name: string, what: Text, cause?: unknown): CairnError =>
  fileError('damaged', '{name} is damaged: {what}. Copy or export it again.', { name, what }, { cause });

/** Opens a .gltf or .glb far enough to know that it can be drawn, and which other files it needs. */
export function readGltf(bytes: Uint8Array, name: string): GltfFile {
  const isBinary = bytes[0] === 0x67;
  const [text, body] = isBinary ? chunksOf(bytes, name) : [bytes];
  try {
    const document: Document = JSON.parse(new TextDecoder().decode(text));
    checkSupport(document, name);
    checkStructure(document, name);
    // Where Draco is optional the file also holds the plain meshes, but three.js would ask for a decoder.
    document.extensionsUsed = document.extensionsUsed?.filter((extension) => extension !== DRACO);
    for (const mesh of document.meshes ?? []) for (const part of mesh.primitives ?? []) delete part.extensions?.[DRACO];
    const resources = [...(document.buffers ?? []), ...(document.images ?? [])];
    const uris = resources.flatMap(({ uri }) => (uri ? String(uri) : []));
    return { name, document, body: body?.slice().buffer, uris: [...new Set(uris)] };
  } catch (cause) {
    throw cause instanceof CairnError ? cause : damagedGltf(name, msg('its JSON cannot be read'), cause);
  }
}

const tooOld = (name: string): CairnError =>
  fileError('unsupported-format', '{name} is not glTF 2. Export it again as glTF 2.0.', { name });

function chunksOf(bytes: Uint8Array, name: string): Uint8Array[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const need = (end: number): number => {
    if (end <= bytes.length) return end;
    const values = { name, length: String(bytes.length), end: String(end) };
    throw fileError('truncated', '{name} ends early, at byte {length} of {end}. Copy or download it again.', values);
  };
  need(20);
  if (view.getUint32(4, true) !== 2) throw tooOld(name);
  const length = need(view.getUint32(8, true));
  const chunks: Uint8Array[] = [];
  for (let start = 20; start <= length && chunks.length < 2;) {
    const end = need(start + view.getUint32(start - 8, true));
    chunks.push(bytes.subarray(start, end));
    start = end + 8;
  }
  return chunks;
}

function checkSupport({ asset, extensionsRequired = [] }: Document, name: string): void {
  const notGltf = '{name} is JSON, but not a glTF model. Check that it is the right file.';
  if (!asset) throw fileError('unknown-format', notGltf, { name });
  if (!String(asset.version).startsWith('2')) throw tooOld(name);
  for (const extension of extensionsRequired) {
    if (SUPPORTED_EXTENSIONS.test(extension)) continue;
    const decoder = DECODERS[extension] ?? '';
    const key = decoder
      ? '{name} is compressed with {decoder}, whose decoder is not included. Export it again without that compression.'
      : '{name} needs the glTF extension {extension}, which cannot be drawn. Export it again without it.';
    const values = { name, decoder: String(decoder), extension: String(extension) };
    throw fileError('unsupported-format', key, values, { details: { extension } });
  }
}

/** Rejects files that would make three.js hang or allocate gigabytes. */
function checkStructure({ accessors = [], nodes = [] }: Document, name: string): void {
  if (accessors.some(({ count }) => count > MAX_ELEMENTS)) {
    const values = { name, number: String(MAX_ELEMENTS) };
    throw fileError('too-large', '{name} has a mesh of more than {number} elements. Simplify it.', values);
  }
  const children = nodes.flatMap((node) => node.children ?? []);
  const hasParent = new Set(children);
  const reached = new Set([...nodes.keys()].filter((index) => !hasParent.has(index)));
  for (const index of reached) for (const child of nodes[index]?.children ?? []) reached.add(child);
  if (hasParent.size < children.length || reached.size !== nodes.length) {
    throw damagedGltf(name, msg('its nodes do not form a tree'));
  }
}

/** `fetch` could decode a data URI, but a strict Content-Security-Policy forbids that. */
export function decodeDataUri(uri: string): Uint8Array<ArrayBuffer> {
  const comma = uri.indexOf(',');
  const escaped = uri.slice(comma + 1).replace(/%(\w\w)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  const text = uri.slice(0, comma).endsWith(';base64') ? atob(escaped) : escaped;
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}
