import { dirname, relative, resolve, sep } from 'node:path';

/** A room may import from those after it, never from those before. */
const ROOMS = 'cli elements map offline navigation device landmarks micro3d tiles formats geo core'.split(' ');

/** Libraries that only the named folders may know. */
const CONFINED = [
  [/^maplibre-gl(\/|$)/, 'map/'],
  [/^three(\/|$)/, 'micro3d/render/'],
  [/^(lit|@lit(-labs)?)(\/|$)/, 'elements/'],
  [/^node:/, 'cli/'],
];

const SOURCE = resolve(import.meta.dirname, '../../src');
const inSource = (path) => relative(SOURCE, path).split(sep).join('/');
const rank = (path) => ROOMS.indexOf(path.split('/')[0]);

/** The ESLint rule that keeps imports running down the rooms. */
export const roomsRule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const file = inSource(context.filename);
    const check = ({ source: node }) => {
      const specifier = node?.value;
      if (typeof specifier !== 'string') return;
      if (specifier.startsWith('.')) {
        const target = inSource(resolve(dirname(context.filename), specifier));
        if (rank(target) < rank(file)) {
          context.report({ node, message: `${file} may not import ${target}. The order is ${ROOMS.join(' > ')}.` });
        }
      }
      for (const [library, folder] of CONFINED) {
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
