import { tagNames } from './scripts/lib/bundles.js';

const isPublic = ({ name, kind, type, privacy = 'public', static: isStatic }) =>
  // The analyser takes any assignment in a constructor for a field, and finds no type for it.
  !name.startsWith('#') && !isStatic && privacy === 'public' && (kind !== 'field' || type);

/** The text of each constant in the tags' modules, so that a default is shown as its value and not its name. */
const constants = new Map();
const withValue = (item) => (constants.has(item.default) ? { ...item, default: constants.get(item.default) } : item);

/** Keeps only what a page may rely on, and points it at the package's entries. */
const publicSurface = {
  name: 'public-surface',
  analyzePhase({ ts, node }) {
    if (!ts.isVariableDeclaration(node) || !node.initializer || !/^[A-Z_]+$/.test(node.name.getText())) return;
    const text = node.initializer.getText();
    constants.set(node.name.getText(), ts.isNumericLiteral(node.initializer) ? text.replaceAll('_', '') : text);
  },
  packageLinkPhase({ customElementsManifest: manifest }) {
    const elements = manifest.modules.flatMap((module) => module.declarations).filter(({ tagName }) => tagName);
    manifest.modules = elements
      .sort((a, b) => (a.tagName < b.tagName ? -1 : 1))
      .map((element) => {
        const path = `dist/lib/element-${element.tagName.replace('cairn-', '')}.js`;
        const declaration = { name: element.name, module: path };
        return {
          kind: 'javascript-module',
          path,
          declarations: [
            {
              ...element,
              superclass: { name: 'LitElement', package: 'lit' },
              members: element.members?.filter(isPublic).map(withValue),
              // An observed attribute with no property of the element's own is a global one, such as `hidden`.
              attributes: element.attributes?.filter(({ fieldName }) => fieldName).map(withValue),
            },
          ],
          exports: [
            { kind: 'js', name: element.name, declaration },
            { kind: 'custom-element-definition', name: element.tagName, declaration },
          ],
        };
      });
  },
};

export default {
  globs: tagNames().map((name) => `src/elements/${name}/${name}.ts`),
  litelement: true,
  packagejson: false,
  plugins: [publicSurface],
};
