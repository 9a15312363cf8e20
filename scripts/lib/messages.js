// Finds the text that people read by walking the syntax of the source.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const isText = (node) => ts.isStringLiteralLike(node);
const isJoin = (node) => ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;

/** Every wording that an expression can have, with `{}` for each part that is only known when it runs. */
function wordings(node) {
  const combine = (heads, tails) => heads.flatMap((head) => tails.map((tail) => head + tail));
  if (isText(node)) return [node.text];
  if (ts.isParenthesizedExpression(node)) return wordings(node.expression);
  if (ts.isConditionalExpression(node)) return [...wordings(node.whenTrue), ...wordings(node.whenFalse)];
  if (isJoin(node)) return combine(wordings(node.left), wordings(node.right));
  if (!ts.isTemplateExpression(node)) return ['{}'];
  return node.templateSpans.reduce(
    (heads, span) => combine(heads, combine(wordings(span.expression), [span.literal.text])),
    [node.head.text],
  );
}

const namesIn = (source, pattern) => [...source.matchAll(pattern)].map((match) => match[1]);

/** Types of search result that belong to no category. */
const PLACE_TYPES = 'country region state_capital capital city town village building ferry aerialway_station';

/** Keys that reach `t` from a table, by the file that holds the table. */
const TABLES = {
  'device/sensors.ts': (source) => namesIn(source, /(?:description: |channel\()'([^']+)'/g),
  'navigation/search/categories.ts': (source) =>
    namesIn(source, /^ {2}\w+: '([^']+)',$/gm)
      .flatMap((tags) => tags.split(' '))
      .map((tag) => tag.split(':').pop())
      .filter((type) => type !== 'atm')
      .concat(PLACE_TYPES.split(' '))
      .map((type) => type[0].toUpperCase() + type.slice(1).replaceAll('_', ' ')),
};

/**
 * Reads the source. `marked` holds what is passed to `t`, `plural` and `english`, as `{ file, isPlural }` by key.
 * `unmarked` holds every other piece of text, with its file: the wording of errors and warnings is among them.
 */
export function extract(folder) {
  const marked = new Map();
  const unmarked = new Map();
  const files = readdirSync(folder, { recursive: true }).map((file) => file.replaceAll('\\', '/'));
  for (const file of files
    .filter((each) => /(?<!\.d|\.styles)\.ts$/.test(each) && !each.includes('/catalogues/'))
    .sort()) {
    const source = readFileSync(join(folder, file), 'utf8');
    const marks = source.includes('/core/text.js');
    for (const key of TABLES[file]?.(source) ?? []) if (!marked.has(key)) marked.set(key, { file, isPlural: false });
    const visit = (node) => {
      const name = marks && ts.isCallExpression(node) && node.expression.getText();
      if (name === 't' || name === 'english' || name === 'plural') {
        const isPlural = name === 'plural';
        for (const key of wordings(node.arguments[isPlural ? 2 : 0])) {
          if (!key.includes('{}') && (isPlural || !marked.has(key))) marked.set(key, { file, isPlural });
        }
        node.arguments.slice(isPlural ? 3 : 1).forEach(visit);
        return;
      }
      if (ts.isTaggedTemplateExpression(node)) {
        node.template.templateSpans?.forEach((span) => visit(span.expression));
        return;
      }
      if ((isText(node) || ts.isTemplateExpression(node) || isJoin(node)) && !isJoin(node.parent)) {
        for (const text of wordings(node)) if (!unmarked.has(text)) unmarked.set(text, file);
      }
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true));
  }
  return { marked, unmarked };
}

const blanked = (key) => key.replace(/\{\w+\}/g, '{}');
const placeholdersOf = (text) => [...new Set(text.match(/\{\w+\}/g))].sort().join(' ');

/** The file that words a key. An error's own text may lack the name before it, or the reason after it. */
export function fileOf(key, { marked, unmarked }) {
  const text = blanked(key);
  const forms = [text, text.replace(/^\{\} /, ''), text.replace(/: \{\}$/, '')];
  return marked.get(key)?.file ?? forms.map((form) => unmarked.get(form)).find(Boolean);
}

/** What is wrong with a catalogue, a line for each fault. */
export function faultsOf(language, messages, found) {
  const faults = [...found.marked].flatMap(([key, { file }]) => (messages[key] ? [] : [`missing (${file}): ${key}`]));
  const categories = new Intl.PluralRules(language).resolvedOptions().pluralCategories;
  for (const [key, message] of Object.entries(messages)) {
    if (!fileOf(key, found)) faults.push(`stale: ${key}`);
    const forms = typeof message === 'string' ? [message] : categories.map((category) => message[category]);
    if (forms.includes(undefined)) faults.push(`needs the forms ${categories.toSorted().join(', ')}: ${key}`);
    else if (forms.some((form) => placeholdersOf(form) !== placeholdersOf(key)))
      faults.push(`placeholders differ: ${key}`);
  }
  return faults;
}

const CATALOGUES = 'src/elements/shared/language/catalogues';

/** Every built-in catalogue, as `[language, messages]`. */
export function readCatalogues() {
  return Promise.all(
    readdirSync(CATALOGUES).map(async (file) => {
      const options = { compilerOptions: { target: ts.ScriptTarget.Latest } };
      const { outputText } = ts.transpileModule(readFileSync(join(CATALOGUES, file), 'utf8'), options);
      const module = await import(`data:text/javascript,${encodeURIComponent(outputText)}`);
      return [file.replace(/\.ts$/, ''), module.default];
    }),
  );
}
