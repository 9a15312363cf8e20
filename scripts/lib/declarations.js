import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { tagNames } from './bundles.js';

/** Each entry of the package that has code, as `[specifier, declaration file]`. Files are relative to dist/types. */
export function entries() {
  const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  return Object.entries(exports)
    .filter(([, target]) => target.types && target.default)
    .map(([path, { types }]) => [posix.join(name, path), posix.relative('dist/types', types)])
    .flatMap((entry) =>
      entry[0].includes('*') ? tagNames().map((tag) => entry.map((text) => text.replace('*', tag))) : [entry],
    );
}

/** A program of the declarations of all the source, as if they stood in the root folder. */
function declareSource() {
  const { config } = ts.readConfigFile('tsconfig.build.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const texts = new Map();
  // Checking is the job of `npm run types`.
  ts.createProgram(fileNames, { ...options, noCheck: true }).emit(undefined, (path, text) =>
    texts.set(path.slice(options.outDir.length), text),
  );
  const host = {
    ...ts.createCompilerHost({}),
    directoryExists: () => true,
    fileExists: (path) => texts.has(path),
    getSourceFile: (path, target) => ts.createSourceFile(path, texts.get(path), target, true),
  };
  const { module, moduleResolution } = options;
  return ts.createProgram([...texts.keys()], { module, moduleResolution, noLib: true, types: [] }, host);
}

const isTagOrEventMap = (node) =>
  ts.isModuleDeclaration(node) && node.name.text === 'global' && /interface HTMLElement\w+Map/.test(node.getText());

/**
 * What a user of the package can reach. `exports` maps each entry to its exports, each a name with the statements that
 * declare it. `reached` holds those statements, all that they refer to, and the import specifiers on the way.
 */
export function publicApi() {
  const program = declareSource();
  const checker = program.getTypeChecker();
  const reached = new Set();

  function visit(node) {
    if (ts.isIdentifier(node)) follow(checker.getSymbolAtLocation(node));
    else node.forEachChild(visit);
  }
  const reach = (statement) => reached.has(statement) || (reached.add(statement) && visit(statement));
  function follow(symbol) {
    if (symbol && symbol.flags & ts.SymbolFlags.Alias) {
      for (const specifier of symbol.declarations) reached.add(specifier);
      follow(checker.getImmediateAliasedSymbol(symbol));
    } else statementsOf(symbol).forEach(reach);
  }

  const exports = new Map();
  for (const [specifier, file] of entries()) {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(`/${file}`)));
    symbols.forEach(follow);
    const target = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
    exports.set(specifier, new Map(symbols.map((symbol) => [symbol.name, statementsOf(target(symbol))])));
  }
  const files = program.getSourceFiles();
  const globals = files.flatMap(({ statements }) => statements.filter(isTagOrEventMap));
  globals.forEach(reach);
  return { files, exports, globals, reached };
}

function statementsOf(symbol) {
  return (symbol?.declarations ?? [])
    .map((node) => ts.findAncestor(node, ({ parent }) => parent && ts.isSourceFile(parent)))
    .filter(Boolean);
}

/** A statement's text if it is reached. Of an import or export list, only the names that are. */
function keptText(statement, reached) {
  const list = statement.importClause?.namedBindings ?? statement.exportClause;
  if (list?.elements) {
    const names = list.elements.filter((name) => reached.has(name)).map((name) => name.getText());
    return names.length ? statement.getText().replace(list.getText(), `{ ${names.join(', ')} }`) : '';
  }
  const isKept = [statement, list, statement.importClause].some((node) => reached.has(node));
  return isKept || ts.isExportDeclaration(statement) ? statement.getFullText().trim() : '';
}

/** The text of each declaration file, by its path in dist/types, with nothing that a user cannot reach. */
export function declarations() {
  const { files, globals, reached } = publicApi();
  const texts = new Map();
  for (const { fileName, statements } of files) {
    const kept = statements.map((statement) => keptText(statement, reached)).filter(Boolean);
    // Without the last line, a declaration file exports what it merely declares.
    if (kept.length) texts.set(fileName.slice(1), `${kept.join('\n')}\nexport {};\n`);
  }
  // Events are shared between tags, so any tag's entry declares them all.
  const owners = new Set(globals.map((node) => node.getSourceFile().fileName.replace(/d\.ts$/, 'js')));
  texts.set('globals.d.ts', [...owners].map((path) => `import '.${path}';\n`).join(''));
  for (const tag of tagNames()) {
    const path = `elements/${tag}/index.d.ts`;
    texts.set(path, `import '../../globals.js';\n${texts.get(path)}`);
  }
  return texts;
}

/** The manifest's description of each tag. */
export const manifestTags = () =>
  JSON.parse(readFileSync('custom-elements.json', 'utf8')).modules.map(({ declarations }) => declarations[0]);
