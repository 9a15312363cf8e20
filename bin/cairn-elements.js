#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const program = new URL('../dist/cli/index.js', import.meta.url);

if (existsSync(program)) await import(program);
else {
  const kit = fileURLToPath(new URL('../cdn', program));
  console.error(`There is no built kit in ${kit}. In a checkout, run npm run build first.`);
  process.exitCode = 1;
}
