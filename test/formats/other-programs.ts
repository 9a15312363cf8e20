// Small stand-ins for a spreadsheet and an XML editor. They share no code with the readers and writers under test.

/** A table as `{ header, rows }`, where a row has its cells by heading. */
export function parseTable(text) {
  const lines = [[]];
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,\r]*))(,|\r\n)/gy)) {
    lines.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (end !== ',') lines.push([]);
  }
  const [header, ...rows] = lines.slice(0, -1);
  return { header, rows: rows.map((cells) => new Map(cells.map((cell, at) => [header[at], cell]))) };
}

/** What Excel makes of a cell, in the United States or in Germany. */
function reformat(cell, german) {
  if (/^-?\d+(\.\d+)?(e\d+)?$/.test(cell)) {
    const number = Number(cell);
    const text = Math.abs(number) < 1e11 ? String(number) : number.toExponential(5).replace(/\.?0*e/, 'E');
    return german ? text.replace('.', ',') : text;
  }
  if (/^(true|false)$/.test(cell)) return german ? { true: 'WAHR', false: 'FALSCH' }[cell] : cell.toUpperCase();
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(cell) ?? [];
  if (year) return german ? `${day}.${month}.${year}` : `${+month}/${+day}/${year}`;
  return cell;
}

/** `program` is `editor`, which changes no cell, `excel` or `german excel`. */
export function saveTable({ header, rows }, program = 'editor') {
  const german = program === 'german excel';
  const delimiter = german ? ';' : ',';
  const quoted = (cell) => (cell.includes(delimiter) || /["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const saved = (cell = '') => (program === 'editor' ? cell : reformat(cell, german));
  const lines = [header, ...rows.map((row) => header.map((heading) => saved(row.get(heading))))];
  return lines.map((cells) => `${cells.map(quoted).join(delimiter)}\r\n`).join('');
}

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"' };

export class Tag {
  children = [];

  constructor(name, attributes = '', text = '') {
    Object.assign(this, { name, attributes, text });
  }

  static parse(xml) {
    const open = [new Tag('')];
    for (const [whole, close, name, attributes, empty] of xml.matchAll(
      /<\?[^]*?\?>|<(\/?)([^\s/>]+)([^>]*?)(\/?)>|[^<]+/g,
    )) {
      const parent = open.at(-1);
      if (whole.startsWith('<?')) parent.children.push(whole);
      else if (!name) parent.text += whole.replace(/&(\w+);/g, (_, entity) => ENTITIES[entity]);
      else if (close) open.pop();
      else {
        const tag = parent.add(name, '', attributes);
        if (!empty) open.push(tag);
      }
    }
    return open[0];
  }

  add(name, text = '', attributes = '') {
    const tag = new Tag(name, attributes, text);
    this.children.push(tag);
    return tag;
  }

  /** Every tag of this name, at any depth. */
  all(name) {
    return this.children.flatMap((child) => (child.name === name ? child : (child.all?.(name) ?? [])));
  }

  /** The child of this name, which is added if it is missing. */
  child(name) {
    return this.children.find((child) => child.name === name) ?? this.add(name);
  }

  /** Removes a tag at any depth, or the children of this name. */
  remove(which) {
    this.children = this.children.filter((child) => child !== which && child.name !== which);
    if (which instanceof Tag) for (const child of this.children) child.remove?.(which);
  }

  set(name, text) {
    if (text === undefined) this.remove(name);
    else this.child(name).text = String(text);
  }

  /** Indents, and uses CDATA where it can, as Google Earth does. */
  toString() {
    if (!this.name) return this.children.join('\n');
    const escaped = this.text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
    const text = /[<&]/.test(this.text) && !this.text.includes(']]>') ? `<![CDATA[${this.text}]]>` : escaped;
    return `<${this.name}${this.attributes}>${this.children.length ? `\n\t${this.children.join('\n\t')}\n` : text}</${this.name}>`;
  }
}
