// webpack does not write out the URLs of its chunks. Its entry script has a formula from a chunk's id to its name, such
// as `r.u=e=>"js/"+({7:"map"}[e]||e)+".js"`, and a public path, `r.p="/"`. This file parses both without running them.

export interface WebpackRuntime {
  publicPath: string;
  /** The parts of a chunk's name. Each is text, or a table by chunk id that falls back on the id itself. */
  formula: (string | Record<string, string>)[];
}

const FORMULA = /\.u=(?:\(?(\w+)\)?=>|function\((\w+)\)\{return ?)/;
const PUBLIC_PATH = /[;,{(>]\w{1,20}\.p="([^"]*)"/;
const ROOT_FROM_SCRIPT = /\.p=[^;]{1,120}?\+"((?:\.\.\/)+)"/;

/** The runtime in a minified script, if it has one. */
export function findWebpackRuntime(text: string, url: string): WebpackRuntime | undefined {
  const start = text.includes('webpackChunk') && FORMULA.exec(text);
  if (!start) return undefined;
  const id = start[1] ?? start[2]!;
  const term = new RegExp(`\\+?\\(*(?:"([^"]*)"|\\{([^{}]*)\\}\\[${id}\\](?:\\|\\|${id})?|${id}\\b)\\)*`, 'gy');
  const tableOf = (source: string): Record<string, string> =>
    Object.fromEntries([...source.matchAll(/(\w+):"([^"]*)"/g)].map(([, key, name]) => [Number(key), name!]));
  const terms = [...text.slice(start.index + start[0].length).matchAll(term)];
  const formula = terms.map(([, literal, table = '']) => literal ?? tableOf(table));
  const publicPath = PUBLIC_PATH.exec(text)?.[1] || ROOT_FROM_SCRIPT.exec(text)?.[1] || '.';
  return URL.canParse(publicPath, url) ? { publicPath: new URL(publicPath, url).href, formula } : undefined;
}

/** The addresses of the chunks and assets that a script of such a build refers to. */
export function urlsInWebpackScript(text: string, { publicPath, formula }: WebpackRuntime): string[] {
  const loaded = [...text.matchAll(/\b\w\.e\((\d+(?:e\d)?)\)/g)].map(([, id]) => String(Number(id)));
  const listed = formula.flatMap((part) => (typeof part === 'string' ? [] : Object.keys(part)));
  const nameOf = (id: string): string =>
    formula.map((part) => (typeof part === 'string' ? part : (part[id] ?? id))).join('');
  const assets = [...text.matchAll(/\.p\+"([^"]+\.\w+)"/g)].map(([, name]) => name!);
  return [...[...loaded, ...listed].map(nameOf), ...assets].map((name) => publicPath + name);
}
