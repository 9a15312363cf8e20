// jschardet and its language models, built as a file of their own. Only `guessEncoding` loads it, by its URL.
export { detectAll } from 'jschardet';
