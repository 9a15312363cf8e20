import { readdirSync, readFileSync } from 'node:fs';

export const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter(
  (path) => path.endsWith('.md') && path !== 'docs/api.md',
);

const FENCE = /^```(\w*)\n([^]*?)^```$/gm;

export const proseOf = (page) => readFileSync(page, 'utf8').replace(FENCE, '');

/** Every block of code in the manual, as `{ page, line, language, code }`. */
export const SNIPPETS = PAGES.flatMap((page) => {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(FENCE)].map(({ 1: language, 2: code, index }) => {
    const line = text.slice(0, index).split('\n').length;
    return { page, line, language, code };
  });
});
