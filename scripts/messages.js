// With no argument, checks the built-in catalogues against the source.
// With a language tag, prints every key as JSON with empty translations, for a translator to fill in.
import { extract, faultsOf, readCatalogues } from './lib/messages.js';

const [language] = process.argv.slice(2);
const found = extract('src');
const catalogues = await readCatalogues();

if (language) {
  const { pluralCategories } = new Intl.PluralRules(language).resolvedOptions();
  const forms = Object.fromEntries(pluralCategories.map((category) => [category, '']));
  // A catalogue also has the few short texts that reach `translated` by way of a table.
  const keys = [...found.keys.keys(), ...catalogues.flatMap(([, messages]) => Object.keys(messages))];
  const blanks = keys.map((key) => [key, found.keys.get(key)?.isPlural ? forms : '']);
  console.log(JSON.stringify(Object.fromEntries(blanks), null, 2));
} else {
  for (const [name, messages] of catalogues) {
    const faults = [...found.faults, ...faultsOf(name, messages, found)];
    console.log([...faults, `${name}: ${Object.keys(messages).length} messages, ${faults.length} faults`].join('\n'));
    if (faults.length) process.exitCode = 1;
  }
}
