// The page's language and units. The tags follow two attributes of the root element; the page's own text is here.

// Written by a language model, and not reviewed by a native speaker.
const RUSSIAN = {
  'Cairn field map': 'Полевая карта Cairn',
  Tools: 'Инструменты',
  Landmarks: 'Метки',
  Layers: 'Слои',
  Route: 'Маршрут',
  Compass: 'Компас',
  Device: 'Прибор',
  Handset: 'Телефон',
  Language: 'Язык',
  Units: 'Единицы',
  Metric: 'Метрические',
  Imperial: 'Английские',
  Nautical: 'Морские',
  'Use this device’s own GPS and sensors': 'Использовать GPS и датчики этого устройства',
  Bayterek: 'Байтерек',
  'Bayterek tower': 'Башня Байтерек',
  'Surveyor robot': 'Робот-геодезист',
  'You have reached {place}.': 'Вы на месте: {place}.',
  'You have left {place}.': 'Вы покинули место: {place}.',
};

const root = document.documentElement;

export const say = (english) => (root.lang === 'ru' && RUSSIAN[english]) || english;

// `data-say` marks what is translated: the attribute that it names, or else the element's text.
const wording = [...document.querySelectorAll('[data-say]')].map((element) => {
  const node = element.getAttributeNode(element.dataset.say) ?? element.firstChild;
  return { node, english: node.nodeValue.trim() };
});

/** Makes a `<select>` set something, now and after a reload. */
function offer(id, usual, apply) {
  const select = document.getElementById(id);
  const key = `cairn-demo-${id}`;
  select.value = localStorage.getItem(key);
  select.value ||= usual;
  apply(select.value);
  select.addEventListener('change', () => {
    apply(select.value);
    localStorage.setItem(key, select.value);
  });
}

offer('language', /^ru\b/.test(navigator.language) ? 'ru' : 'en', (language) => {
  root.lang = language;
  for (const { node, english } of wording) node.nodeValue = say(english);
});

offer('units', 'metric', (units) => {
  if (units === 'metric') delete root.dataset.cairnUnits;
  else root.dataset.cairnUnits = units;
});
