// Writes docs/api.md, the report of all that is public. It fails if a released name is no longer in the report.
// With --check, it writes nothing and also fails if the report is out of date. With --release, it adds the report's
// names to the released ones.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import { namesInReport } from './lib/api-names.js';
import { manifestTags, publicApi } from './lib/declarations.js';

const REPORT = 'docs/api.md';
const RELEASED = 'scripts/released-api.txt';
const isCheck = process.argv.includes('--check');
if (!isCheck && spawnSync('npm run -s manifest', { stdio: 'inherit', shell: true }).status !== 0) process.exit(1);

const tags = manifestTags();
const { exports, globals, reached } = publicApi();
/** A destructured parameter is shown as `options`, since its pattern is not part of the API. */
const substituteNode = (_, node) => (ts.isObjectBindingPattern(node) ? ts.factory.createIdentifier('options') : node);
const printer = ts.createPrinter({ removeComments: true }, { substituteNode });
const byName = ([a], [b]) => (a < b ? -1 : Number(a > b));
const code = (lines) => `\`\`\`ts\n${lines.join('\n')}\n\`\`\``;
const list = (title, items = [], show = ({ name }) => `\`${name}\``) =>
  items.length ? `- ${title}: ${items.map(show).join(', ')}\n` : '';

/** A declaration without its comments, or the members that only its class may use. */
function signature(node) {
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(
      /^ {4}(#private|constructor\(\);|protected |static styles|static shadowRootOptions).*\n(?: {8}.*\n| {4}\};\n)*/gm,
      '',
    )
    .replace(/import\(.*?\)\./g, '');
}

const tagOf = (name) => tags.find((tag) => tag.name === name);

function describeTag({ name, tagName, summary, attributes, events, slots, cssParts, cssProperties }) {
  const withDefault = (item) => `\`${item.name}\`${item.default ? ` (\`${item.default}\`)` : ''}`;
  const [element] = exports.get(`cairn-elements/elements/${tagName.slice('cairn-'.length)}`).get(name);
  const lists = [
    list('Attributes', attributes, withDefault),
    list(
      'Events',
      events,
      (event) => `\`${event.name}\` (\`${event.type?.text.replace(/^CustomEvent<(.*)>$/, '$1')}\`)`,
    ),
    list('Slots', slots, (slot) => (slot.name ? `\`${slot.name}\`` : 'the default')),
    list('Parts', cssParts),
    list('CSS properties', cssProperties, withDefault),
  ];
  return `### \`<${tagName}>\`\n\n${summary}\n\n${lists.join('')}\n${code([signature(element)])}`;
}

/** Each statement is spelt out once, under the first library that exports it. */
const shown = new Set(globals);

function describeEntry([specifier, members]) {
  const [named, spelt] = [[], []];
  for (const [name, statements] of [...members].sort(byName)) {
    if (tagOf(name) || statements.every((node) => shown.has(node))) named.push({ name });
    else spelt.push(...statements.map(signature));
    for (const node of statements) shown.add(node);
  }
  return `### \`${specifier}\`\n\n${list(spelt.length ? 'Also exports' : 'Exports', named)}\n${spelt.length ? code(spelt) : ''}`;
}

const rank = ([specifier]) => (specifier.includes('/elements/') ? 2 : specifier.includes('/') ? 0 : 1);
const entrySections = [...exports].sort((a, b) => rank(a) - rank(b) || byName(a, b)).map(describeEntry);
const unnamed = [...reached]
  .filter((node) => ts.isSourceFile(node.parent) && !shown.has(node))
  .map((node) => [signature(node).replace(/^\w+ /, ''), signature(node)])
  .sort(byName)
  .map(([, text]) => text);

const draft = `# API

All that is public, in brief. \`npm run api\` writes this page, and \`npm run api -- --check\` fails if it is out of date.
Defaults and the details of events are in brackets.

## Tags

${tags.map(describeTag).join('\n\n')}

## Entries

${entrySections.join('\n\n')}

## Types that no entry exports

The signatures above refer to these, so their shapes are public although their names are not.

${code(unnamed)}
`;
const report = await format(draft, { ...(await resolveConfig(REPORT)), filepath: REPORT });

const names = namesInReport(report);
const lost = readFileSync(RELEASED, 'utf8')
  .split(/\r?\n/)
  .filter((name) => name && !names.includes(name));
if (lost.length) {
  console.error(`These names have been released, so they must stay in the API:\n\n${lost.join('\n')}`);
  process.exit(1);
}
if (process.argv.includes('--release')) writeFileSync(RELEASED, `${names.join('\n')}\n`);

if (!isCheck) writeFileSync(REPORT, report);
else if (report !== readFileSync(REPORT, 'utf8')) {
  spawnSync('diff', ['-u', REPORT, '-'], { input: report, stdio: ['pipe', 2, 2] });
  console.error(`The public API differs from ${REPORT}. If that is meant, run npm run api.`);
  process.exit(1);
}
