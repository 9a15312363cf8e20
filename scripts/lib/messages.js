// Finds the text that people read by walking the syntax of the source.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { importSource } from './import-source.js';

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

/** The functions whose arguments are keys, and the place of the key among them. */
const KEY_ARGUMENT = { t: 0, plainText: 0, msg: 0, invalidArgument: 0, plural: 2 };

/** What only a programmer reads, and so stays English: the console, and exceptions that are not a `CairnError`. */
const UNTRANSLATED = /^(console\.\w+|(Type|Range)?Error|DOMException)$/;

const isSentence = (text) => /\p{L} .*[\p{L}\d}”)>"][.?]\s*(\{\})?$/u.test(text);

/**
 * Reads the source. `keys` maps each key to `{ file, isPlural, isOptional }`: all that is passed to the functions above,
 * and every other literal sentence, since the message of an error or a warning is its own key. `faults` lists the
 * sentences that are built from parts, which no catalogue could match. `literals` holds all other text.
 */
export function extract(folder) {
  const [keys, literals, faults] = [new Map(), new Set(), []];
  const add = (key, entry) => {
    const known = keys.get(key);
    if (!known || entry.isPlural || (known.isOptional && !entry.isOptional)) keys.set(key, entry);
  };
  const files = readdirSync(folder, { recursive: true }).map((file) => file.replaceAll('\\', '/'));
  const isRead = (file) =>
    /(?<!\.d|\.styles|-outlines|region-names)\.ts$/.test(file) && !/^cli\/|\/catalogues\//.test(file);
  for (const file of files.filter(isRead).sort()) {
    const source = readFileSync(join(folder, file), 'utf8');
    for (const key of TABLES[file]?.(source) ?? []) add(key, { file });
    const visit = (node, isOptional = false) => {
      const name = (ts.isCallExpression(node) || ts.isNewExpression(node)) && node.expression.getText();
      if (name && UNTRANSLATED.test(name)) return;
      if (name && Object.hasOwn(KEY_ARGUMENT, name) && node.arguments.length > KEY_ARGUMENT[name]) {
        const [key, ...rest] = node.arguments.slice(KEY_ARGUMENT[name]);
        const entry = { file, isPlural: name === 'plural', isOptional: isOptional || name === 'invalidArgument' };
        for (const text of wordings(key)) {
          if (!text.includes('{}')) add(text, entry);
          else if (text !== '{}') faults.push(`built from parts (${file}): ${text}`);
        }
        for (const each of ts.isCallExpression(key) ? [key, ...rest] : rest) visit(each, entry.isOptional);
      } else if (ts.isTaggedTemplateExpression(node)) {
        node.template.templateSpans?.forEach((span) => visit(span.expression));
      } else if (isText(node) || ts.isTemplateExpression(node) || isJoin(node)) {
        for (const text of isJoin(node.parent) ? [] : wordings(node)) {
          if (!isSentence(text)) literals.add(text);
          else if (text.includes('{}')) faults.push(`built from parts (${file}): ${text}`);
          else add(text, { file, isOptional });
        }
        ts.forEachChild(node, (child) => visit(child, isOptional));
      } else ts.forEachChild(node, (child) => visit(child, isOptional));
    };
    visit(ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true));
  }
  return { keys, literals, faults };
}

const placeholdersOf = (text) => [...new Set(text.match(/\{\w+\}/g))].sort().join(' ');

/** What is wrong with a catalogue, a line for each fault. A programmer's mistake needs no translation. */
export function faultsOf(language, messages, { keys, literals }) {
  const missing = [...keys].filter(([key, { isOptional }]) => !messages[key] && !isOptional);
  const faults = missing.map(([key, { file }]) => `missing (${file}): ${key}`);
  const categories = new Intl.PluralRules(language).resolvedOptions().pluralCategories;
  for (const [key, message] of Object.entries(messages)) {
    if (!keys.has(key) && !literals.has(key)) faults.push(`stale: ${key}`);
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
  const read = async (language) => [language, (await importSource(`${CATALOGUES}/${language}/index.ts`)).default];
  return Promise.all(readdirSync(CATALOGUES).map(read));
}
