// Declarations that teach a framework's templates the kit's tags, made from the manifest.

const pascalCase = (name) => name.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase());
const member = (name, type, description) =>
  `${description ? `  /** ${description.replaceAll(/\s+/g, ' ')} */\n` : ''}  '${name}'?: ${type};`;

/** A tag takes each property that can be set, and each attribute that is spelt otherwise. */
function propsOf({ name, members = [], attributes = [] }) {
  const properties = members
    .filter(({ kind, readonly }) => kind === 'field' && !readonly)
    .map((field) => member(field.name, `Property<${name}['${field.name}']>`, field.description));
  const renamed = attributes
    .filter(({ name, fieldName }) => fieldName && name !== fieldName)
    .map((each) => member(each.name, `Attribute<${name}['${each.fieldName}']>`, each.description));
  return `export interface ${name}Props {\n${[...properties, ...renamed].join('\n')}\n}`;
}

const eventNames = (tags) => [...new Set(tags.flatMap(({ events = [] }) => events.map(({ name }) => name)))].sort();

/** Where tags give one event different details, the event map has only the shared type, so the manifest's is used. */
function eventsOf({ name, events = [] }, tags, declarations) {
  const all = tags.flatMap((tag) => tag.events ?? []);
  const texts = [...declarations];
  const qualify = (type) => {
    const [file] = texts.find(([, text]) => new RegExp(`^export (interface|type) ${type}\\b`, 'm').test(text)) ?? [];
    return file ? `import('../${file.replace(/d\.ts$/, 'js')}').${type}` : type;
  };
  const lines = events
    .filter((event) => all.some((other) => other.name === event.name && other.type.text !== event.type.text))
    .map((event) => `  '${event.name}': ${event.type.text.replace(/\b[A-Z]\w+/g, qualify)};\n`);
  return `export interface ${name}Events extends HTMLElementEventMap {\n${lines.join('')}}`;
}

function shared(tags, declarations) {
  return `${tags.map(({ name, tagName }) => `import type { ${name} } from '../elements/${tagName.slice('cairn-'.length)}/index.js';`).join('\n')}

/** A number may be given as text, and \`null\` or \`undefined\` stands for the default. */
type Property<Value> = Value | (Value extends number ? \`\${number}\` : never) | null | undefined;
type Attribute<Value> = Extract<Property<Value>, string | number | boolean | null | undefined>;

${tags.flatMap((tag) => [propsOf(tag), eventsOf(tag, tags, declarations)]).join('\n\n')}
`;
}

/** Events bubble, so any tag may listen for any of them. */
function listeners(tags, spell) {
  const lines = eventNames(tags).map((name) =>
    member(spell(name), `(event: Events['${name}'] & { currentTarget: Target }) => void`),
  );
  return `interface Listeners<Target, Events extends HTMLElementEventMap> {\n${lines.join('\n')}\n}`;
}

function augmentation(tags, { imports, spell, tag, open, close }) {
  const lines = tags.map(({ name, tagName, summary }) =>
    member(
      tagName,
      `Tag<HTMLElementTagNameMap['${tagName}'], Cairn.${name}Props, Cairn.${name}Events>`,
      summary,
    ).replace("'?:", "':"),
  );
  return `${imports}
import type * as Cairn from './props.js';

${listeners(tags, spell)}

type Tag<Target, Props, Events extends HTMLElementEventMap> = ${tag};

${open}
${lines.join('\n')}
${close}
`;
}

const FRAMEWORKS = {
  react: {
    imports: `import type { DetailedHTMLProps, HTMLAttributes } from 'react';`,
    spell: (event) => `on${event}`,
    tag: 'Omit<DetailedHTMLProps<HTMLAttributes<Target>, Target>, keyof Props> & Props & Listeners<Target, Events>',
    open: `declare module 'react' { namespace JSX { interface IntrinsicElements {`,
    close: '} } }',
  },
  vue: {
    imports: `import type { HTMLAttributes, PublicProps } from 'vue';`,
    spell: (event) => `on${pascalCase(event)}`,
    tag: `new () => Target & {
  $props: Omit<HTMLAttributes, keyof Props> & PublicProps & Props & Listeners<Target, Events> & { slot?: string; part?: string };
}`,
    open: `declare module 'vue' { interface GlobalComponents {`,
    close: '} }',
  },
  svelte: {
    imports: `import type { HTMLAttributes } from 'svelte/elements';`,
    spell: (event) => `on${event}`,
    tag: 'Omit<HTMLAttributes<Target & EventTarget>, keyof Props> & Props & Listeners<Target, Events>',
    open: `declare module 'svelte/elements' { interface SvelteHTMLElements {`,
    close: '} }',
  },
};

/** The text of each file, by its path in dist/types. */
export function typedTags(tags, declarations) {
  return new Map([
    ['frameworks/props.d.ts', shared(tags, declarations)],
    ...Object.entries(FRAMEWORKS).map(([name, dialect]) => [`frameworks/${name}.d.ts`, augmentation(tags, dialect)]),
  ]);
}
