import { dirname, relative, resolve, sep } from 'node:path';

/** The folders of src/, from the top layer down. Each may import only from those after it. */
const LAYERS = 'cli elements map offline navigation device landmarks photos micro3d tiles formats geo core'.split(' ');

/** Libraries that only the named folder may import. */
const RESTRICTED_LIBRARIES = [
  [/^maplibre-gl(\/|$)/, 'map/'],
  [/^three(\/|$)/, 'micro3d/render/'],
  [/^(lit|@lit(-labs)?)(\/|$)/, 'elements/'],
  [/^node:/, 'cli/'],
];

const SOURCE = resolve(import.meta.dirname, '../../src');
const inSource = (path) => relative(SOURCE, path).split(sep).join('/');
const rank = (path) => LAYERS.indexOf(path.split('/')[0]);

/** The ESLint rule that forbids importing from a higher layer, or importing a restricted library. */
export const layersRule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const file = inSource(context.filename);
    const check = ({ source: node }) => {
      const specifier = node?.value;
      if (typeof specifier !== 'string') return;
      if (specifier.startsWith('.')) {
        const target = inSource(resolve(dirname(context.filename), specifier));
        if (rank(target) < rank(file)) {
          context.report({ node, message: `${file} may not import ${target}. The order is ${LAYERS.join(' > ')}.` });
        }
      }
      for (const [library, folder] of RESTRICTED_LIBRARIES) {
        if (library.test(specifier) && !file.startsWith(folder)) {
          context.report({ node, message: `Only src/${folder} may import ${specifier}.` });
        }
      }
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
