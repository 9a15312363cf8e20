const WIDTH = 80;
const VOID = new Set(['br', 'hr', 'img', 'input']);

function writeAttribute({ name, value }) {
  if (!value) return name;
  const escaped = value.replaceAll('&', '&amp;');
  return value.includes('"') ? `${name}='${escaped.replaceAll("'", '&#39;')}'` : `${name}="${escaped}"`;
}

function writeText(text) {
  return text.trim().replace(/\s+/g, ' ').replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

function write(node, indent) {
  if (node instanceof Text) return node.data.trim() ? [indent + writeText(node.data)] : [];
  if (!(node instanceof Element)) return [];
  const { localName: tag } = node;
  const attributes = [...node.attributes].map(writeAttribute);
  const inside = [...node.childNodes].flatMap((child) => write(child, `${indent}  `));
  const end = VOID.has(tag) ? '' : `</${tag}>`;
  let start = `${indent}<${[tag, ...attributes].join(' ')}>`;
  if (start.length + (inside.length ? 0 : end.length) > WIDTH)
    start = [`${indent}<${tag}`, ...attributes].join(`\n${indent}  `) + `\n${indent}>`;
  if (!inside.length) return [start + end];
  const line = start + inside[0].trim() + end;
  return !node.children.length && line.length <= WIDTH ? [line] : [start, ...inside, indent + end];
}

/** Lays out the markup that a story rendered as someone would write it. Markup that a story gives is left as it is. */
export function tidy(markup, { parameters }) {
  if (parameters.docs?.source?.code) return parameters.docs.source.code;
  // Storybook's highlighter skips its hooks while it has no text, and React then logs an error about a “static flag”.
  if (!markup.trim()) return '<!-- The example is loading. -->';
  const template = document.createElement('template');
  template.innerHTML = markup;
  return [...template.content.childNodes].flatMap((node) => write(node, '')).join('\n');
}
