// Russian and Kazakh letters in the plain Latin spelling that an English reader would type.
const LATIN = Object.fromEntries(
  (
    'а:a б:b в:v г:g д:d е:e ё:yo ж:zh з:z и:i й:y к:k л:l м:m н:n о:o п:p р:r с:s т:t у:u ф:f х:kh ц:ts ч:ch ш:sh ' +
    'щ:shch ъ: ы:y ь: э:e ю:yu я:ya ә:a ғ:gh қ:q ң:ng ө:o ұ:u ү:u һ:h і:i'
  )
    .split(' ')
    .map((pair) => pair.split(':')),
);

function toLatin(text) {
  return text.replace(/\p{Script=Cyrillic}/gu, (letter, at) => {
    const latin = LATIN[letter.toLowerCase()] ?? letter;
    if (letter === letter.toLowerCase()) return latin;
    const inCapitals = /\p{Lu}/u.test((text[at - 1] ?? '') + (text[at + 1] ?? ''));
    return inCapitals ? latin.toUpperCase() : latin.charAt(0).toUpperCase() + latin.slice(1);
  });
}

/** The name properties of the OpenMapTiles schema, or `undefined` for something with no name. */
export function namesOf(tags) {
  const name = tags.name ?? tags['name:ru'] ?? tags['name:kk'] ?? tags['name:en'];
  if (name === undefined) return undefined;
  return {
    name: String(name),
    'name:latin': toLatin(String(name)),
    'name:en': tags['name:en'],
    'name:ru': tags['name:ru'],
    'name:kk': tags['name:kk'],
  };
}
