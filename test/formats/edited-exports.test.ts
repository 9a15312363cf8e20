import { expect } from 'chai';
import fc from 'fast-check';
import { readLandmarks, writeLandmarks } from '../../src/formats/index.js';
import { parseTable, saveTable, Tag } from './other-programs.js';
import { codes, zip } from './support.js';

const RUNS = { seed: 16, numRuns: 120 };

const words = fc.constantFrom('Well', 'Total', 'a, b', 'x; y', 'say "hi"', '<b>&amp;', '=1+1', 'Родник 🗻', 'S', 'W');
const inexact = fc.constantFrom('two\nlines', ' padded ', 'a\r\nb', 'bell\x07');
const reformatted = fc.constantFrom('007', '1.50', '2.5', 'true', '2024-05-01', '12345678901234567', '12e3');
const text = fc.oneof(words, inexact, reformatted);
const KEYS = ['status', 'NS', 'lat_dir', 'Date', 'type', 'name', 'latitude', 'Observer name', 'sym', 'cmt', 'v1.2'];
const value = fc.oneof(text, fc.constantFrom(0, 12, -2.5, true, false, null, '', [1, 'a'], { deep: { er: 1 } }));
const degrees = (max) => fc.integer({ min: 1, max: max * 1e4 }).map((number) => number / 1e4);
const filled = (keys, values) => fc.dictionary(fc.constantFrom(...keys), values, { minKeys: 1, maxKeys: 4 });

const landmarks = fc
  .array(
    fc.record(
      {
        name: text,
        lat: degrees(90),
        lon: degrees(180),
        categories: fc.uniqueArray(text, { maxLength: 3 }),
        author: text,
        description: text,
        alt: fc.constantFrom(0, 12.5, -3),
        radius: fc.nat(99),
        time: fc.constantFrom(-1e11, 1.7e12),
        updated: fc.constant(1.7e12 + 1),
        address: filled(['street', 'postalCode', 'city', 'county', 'url', 'phoneNumber'], text),
        links: fc.constantFrom([{ url: 'a.jpg' }], [{ url: 'a.jpg', name: 'padded ' }, { url: 'b.jpg' }]),
        properties: filled(KEYS, value),
      },
      { requiredKeys: ['name', 'lat', 'lon', 'categories'] },
    ),
    { minLength: 1, maxLength: 3 },
  )
  .map((list) => JSON.parse(JSON.stringify(list.map((landmark, index) => ({ ...landmark, id: `00${index}` })))));

const NEW = 'Edited & <checked>';
const NEW_TIME = '2030-01-02T03:04:05Z';
const NEW_URL = 'https://example.org/new';

/** Sets or removes a part of the address or the properties. */
function setPart(landmark, field, key, part) {
  landmark[field] = { ...landmark[field], [key]: part };
  if (part === undefined) delete landmark[field][key];
  if (!Object.keys(landmark[field]).length) delete landmark[field];
}

// An edit changes one record of the file, and makes the same change to the landmark that is expected from it.

function csvEdits({ header, rows }, all) {
  const set = (row, heading, cell) => {
    if (!header.includes(heading)) header.push(heading);
    row.set(heading, cell);
  };
  const field = (heading, name, cell, expected) => (row, landmark) => {
    set(row, heading, cell);
    landmark[name] = expected;
  };
  const headingOf = (key) => (['type', 'name', 'latitude', 'cmt'].includes(key) ? `${key} (property)` : key);
  const part = (name, key, cell) => (row, landmark) => {
    // No column can have that heading, and an empty cell cannot be cleared.
    if (key === 'v1.2' || landmark[name]?.[key] === cell) return;
    set(row, name === 'address' ? key : headingOf(key), cell);
    setPart(landmark, name, key, cell || undefined);
  };
  const deleteColumn = (heading, change) => () => {
    if (!header.includes(heading)) return;
    header.splice(header.indexOf(heading), 1);
    for (const row of rows) row.delete(heading);
    all.forEach(change);
  };
  return [
    field('name', 'name', NEW, NEW),
    field('name', 'name', '', ''),
    field('description', 'description', NEW, NEW),
    field('description', 'description', '', undefined),
    field('categories', 'categories', 'New; Other', ['New', 'Other']),
    field('categories', 'categories', '', []),
    field('latitude', 'lat', '-12.25', -12.25),
    field('altitude', 'alt', '77.5', 77.5),
    field('time', 'time', NEW_TIME, Date.parse(NEW_TIME)),
    field('links', 'links', NEW_URL, [{ url: NEW_URL }]),
    field('links', 'links', '', undefined),
    ...[NEW, ''].flatMap((cell) => [
      ...['street', 'city', 'phoneNumber'].map((key) => part('address', key, cell)),
      ...[...KEYS, 'added'].map((key) => part('properties', key, cell)),
    ]),
    deleteColumn('altitude', (landmark) => delete landmark.alt),
    deleteColumn('postalCode', (landmark) => setPart(landmark, 'address', 'postalCode')),
    ...KEYS.map((key) => deleteColumn(headingOf(key), (landmark) => setPart(landmark, 'properties', key))),
    () => header.reverse(),
    () => rows.reverse(),
  ];
}

const element =
  (name, field, written, expected = written) =>
  (tag, landmark) => {
    tag.set(name, written);
    landmark[field] = expected;
  };

const textEdits = (name, description) => [
  element(name, 'name', NEW),
  element(name, 'name', undefined, ''),
  element(description, 'description', NEW),
  element(description, 'description', undefined),
];

/** The format shows only the first category, so the others are expected to stay. */
function setFirstCategory(landmark, exported, name) {
  landmark.categories = [...(name ? [name] : []), ...exported.categories.slice(1)];
}

function kmlEdits(root) {
  const data = (key, written) => (tag, landmark, exported) => {
    // An empty value that is missing counts as unchanged.
    if (written === undefined && exported.properties?.[key] === '') return;
    const parent = tag.child('ExtendedData');
    const attributes = ` name="${key}"`;
    const found =
      parent.all('Data').find((each) => each.attributes === attributes) ?? parent.add('Data', '', attributes);
    if (written !== undefined) found.set('value', written);
    else parent.remove(found);
    setPart(landmark, 'properties', key, written);
  };
  const address = (line) => (tag, landmark) => {
    tag.set('address', line);
    for (const key of ['postalCode', 'city']) setPart(landmark, 'address', key);
    setPart(landmark, 'address', 'street', line);
  };
  const move = (name) => (tag, landmark, exported) => {
    const [document] = root.all('Document');
    root.remove(tag);
    const folder = name ? document.add('Folder') : document;
    if (name) folder.set('name', name);
    folder.children.push(tag);
    setFirstCategory(landmark, exported, name);
  };
  return [
    ...textEdits('name', 'description'),
    ...[...KEYS, 'added'].flatMap((key) => [data(key, NEW), data(key, undefined)]),
    address('5 New Road, Nice'),
    address(undefined),
    move('Moved'),
    move(undefined),
    ...[NEW, undefined].map((phone) => (tag, landmark) => {
      tag.set('phoneNumber', phone);
      setPart(landmark, 'address', 'phoneNumber', phone);
    }),
    (tag, landmark) => {
      tag.child('Point').set('coordinates', '1.5,2.5,77');
      Object.assign(landmark, { lon: 1.5, lat: 2.5, alt: 77 });
    },
    (tag, landmark) => {
      tag.child('TimeStamp').set('when', NEW_TIME);
      landmark.time = Date.parse(NEW_TIME);
    },
    (tag) => (tag.attributes = ' id="0A1B2C3D4E5F"'),
  ];
}

/** Removes the first link and adds another. */
const replaceLink = (name, add) => (tag, landmark) => {
  tag.remove(tag.all(name)[0] ?? '-');
  add(tag);
  landmark.links = [...(landmark.links ?? []).slice(1), { url: NEW_URL }];
};

function gpxEdits() {
  return [
    ...textEdits('name', 'desc'),
    element('ele', 'alt', 77),
    element('ele', 'alt', undefined),
    element('time', 'time', NEW_TIME, Date.parse(NEW_TIME)),
    element('link', 'links', undefined),
    replaceLink('link', (tag) => tag.add('link', '', ` href="${NEW_URL}"`)),
    ...[NEW, undefined].flatMap((written) => [
      (tag, landmark, exported) => {
        tag.set('type', written);
        setFirstCategory(landmark, exported, written);
      },
      ...['sym', 'cmt'].map((key) => (tag, landmark, exported) => {
        if (!written && !(exported.properties?.[key] && typeof exported.properties[key] === 'string')) return;
        tag.set(key, written);
        setPart(landmark, 'properties', key, written);
      }),
    ]),
  ];
}

function lmxEdits() {
  return [
    ...textEdits('lm:name', 'lm:description'),
    element('lm:coverageRadius', 'radius', undefined),
    element('lm:mediaLink', 'links', undefined),
    element('lm:category', 'categories', undefined, []),
    replaceLink('lm:mediaLink', (tag) => tag.add('lm:mediaLink').set('lm:url', NEW_URL)),
    (tag, landmark) => {
      tag.add('lm:category').set('lm:name', NEW);
      landmark.categories = [...new Set([...landmark.categories, NEW])];
    },
    (tag, landmark) => {
      tag.child('lm:coordinates').set('lm:altitude', 77);
      tag.child('lm:coordinates').set('lm:timeStamp', NEW_TIME);
      Object.assign(landmark, { alt: 77, time: Date.parse(NEW_TIME) });
    },
    ...['street', 'city', 'phoneNumber'].flatMap((key) =>
      [NEW, undefined].map((written) => (tag, landmark) => {
        tag.child('lm:addressInfo').set(`lm:${key}`, written);
        setPart(landmark, 'address', key, written);
      }),
    ),
  ];
}

function xmlEditor(record, editsOf, pack = (xml) => xml) {
  return (xml, all) => {
    const root = Tag.parse(xml);
    const records = all.map(({ id }) => root.all(record).find((tag) => String(tag).includes(`"id":"${id}"`)));
    return { records, edits: editsOf(root), save: () => pack(String(root)) };
  };
}

const EDITORS = {
  csv(csv, all) {
    const table = parseTable(csv);
    return { records: [...table.rows], edits: csvEdits(table, all), save: (program) => saveTable(table, program) };
  },
  kml: xmlEditor('Placemark', kmlEdits),
  kmz: xmlEditor('Placemark', kmlEdits, (xml) => zip({ 'doc.kml': xml })),
  gpx: xmlEditor('wpt', gpxEdits),
  lmx: xmlEditor('lm:landmark', lmxEdits),
};

const byId = (list) => list.toSorted((a, b) => (a.id < b.id ? -1 : 1));
const exportText = async (list, format) => (await writeLandmarks(list, format)).text();
const readFirst = async (file) => (await readLandmarks(file)).landmarks[0];

describe('an export that another program has edited', () => {
  const choices = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.noBias(fc.nat())), { maxLength: 6 });
  const programs = fc.constantFrom('editor', 'excel', 'german excel');
  for (const [format, open] of Object.entries(EDITORS)) {
    it(`has every edit, and nothing else changed, in ${format}`, async () => {
      const property = fc.asyncProperty(landmarks, choices, programs, async (exported, chosen, program) => {
        const expected = structuredClone(exported);
        const { records, edits, save } = open(await exportText(exported, format.replace('kmz', 'kml')), expected);
        for (const [record, edit] of chosen) {
          const at = record % records.length;
          edits[edit % edits.length](records[at], expected[at], exported[at]);
        }
        const file = await readLandmarks(save(program));
        expect(byId(file.landmarks)).to.eql(JSON.parse(JSON.stringify(expected)));
      });
      await fc.assert(property, RUNS);
    });
  }

  const HUT = { id: 'hut', name: 'Hut', lat: 1.5, lon: 2.5, categories: [] };

  async function afterSaving(exact, cell) {
    const table = parseTable(await exportText([{ ...HUT, properties: { value: exact } }], 'csv'));
    table.rows[0].set('value', cell);
    const file = await readLandmarks(saveTable(table));
    return [file.landmarks[0].properties.value, ...codes(file)];
  }

  it('gets back text that a spreadsheet reformatted, and says so', async () => {
    for (const [exact, cell] of [
      ['007', '7'],
      ['1.50', '1,5'],
      ['8901234567890123456', '8.90123E+18'],
      ['8901234567890123456', '8.90123456789012E+018'],
      ['2024-05-01', '05/01/24'],
      ['2024-05-01 14:30:15', '5/1/2024 14:30'],
      ['14:30', '02:30:00 PM'],
      ['3-4', '4-Mar'],
      ['1/2', '01/02/26'],
      ['1.5', '01. Mai'],
      ['12e3', '1.20E+04'],
      ['50%', '50.00%'],
      ['true', 'ИСТИНА'],
    ]) {
      expect(await afterSaving(exact, cell), cell).to.eql([exact, 'reformatted-values']);
    }
    expect(await afterSaving(1 / 3, '0.333333333')).to.eql([1 / 3]);
  });

  it('does not take a small edit for reformatting', async () => {
    for (const [exact, cell] of [
      ['007', '8'],
      ['007', '07'],
      ['1.5', '1.50'],
      ['8901234567890123456', '8901234567890123457'],
      ['2024-05-01', '5/2/2024'],
      ['2024-05-01', '2024-01-05'],
      ['2024-05-01 14:30', '5/1/2024'],
      ['true', 'FALSE'],
      ['2.5', '2 feet'],
      ['sand', 'SAND'],
    ]) {
      expect(await afterSaving(exact, cell), cell).to.eql([cell]);
    }
  });

  it('keeps the type of an edited value that still reads as that type', async () => {
    for (const [exact, cell, expected] of [
      [4, '5', 5],
      [1 / 3, '0.33', 0.33],
      [4, '4,5', 4.5],
      [4, '1,234', '1,234'],
      [4, 'many', 'many'],
      [true, 'FALSCH', false],
      [true, '1', true],
      [[1], '[1,2]', [1, 2]],
      [null, '5', '5'],
    ]) {
      expect(await afterSaving(exact, cell), cell).to.eql([expected]);
    }
  });

  it('makes two landmarks of a copied row', async () => {
    const table = parseTable(await exportText([{ ...HUT, properties: { beds: 4 } }], 'csv'));
    table.rows.push(new Map(table.rows[0]).set('beds', '6'));
    const { landmarks } = await readLandmarks(saveTable(table));
    expect(landmarks.map(({ id, properties }) => [id, properties.beds])).to.eql([
      ['hut', 4],
      ['hut-2', 6],
    ]);
  });

  it('does not make a landmark of a stray line under the table', async () => {
    const file = await readLandmarks(`${await exportText([HUT], 'csv')}Checked on Monday`);
    expect([file.landmarks, codes(file)]).to.eql([[HUT], ['bad-row']]);
  });

  it('fills a field from an added column with a usual heading', async () => {
    const table = parseTable(await exportText([HUT], 'csv'));
    table.header.push('Phone', 'Elevation');
    table.rows[0].set('Phone', '112').set('Elevation', '900');
    expect(await readFirst(saveTable(table))).to.eql({ ...HUT, alt: 900, address: { phoneNumber: '112' } });
  });

  it('keeps the properties that had no room for a column', async () => {
    const properties = Object.fromEntries(Array.from({ length: 205 }, (_, index) => [`p${index}`, index]));
    const table = parseTable(await exportText([{ ...HUT, properties }], 'csv'));
    table.header = table.header.filter((heading) => heading !== 'p0');
    delete properties.p0;
    expect((await readFirst(saveTable(table))).properties).to.eql(properties);
  });

  it('changes only the edited part of a KML address', async () => {
    const address = { street: '1 Quay Road', postalCode: '98000', city: 'Monaco', county: 'Port' };
    const kml = await exportText([{ ...HUT, address }], 'kml');
    const edited = async (line) => (await readFirst(kml.replace(/(?<=<address>)[^<]*/, line))).address;
    expect(await edited('Flat 2, 1 Quay Road, 98000, Monaco')).to.eql({ ...address, street: 'Flat 2, 1 Quay Road' });
    expect(await edited('1 Quay Road, 98001, Monaco')).to.eql({ ...address, postalCode: '98001' });
    expect(await edited('1 Quay Road, Monaco')).to.eql({ street: '1 Quay Road', city: 'Monaco', county: 'Port' });
  });
});

describe('an export of the first release', () => {
  const fixture = async (name) => (await fetch(`/test/formats/fixtures/first-release/${name}`)).text();
  const exported = async () => JSON.parse(await fixture('landmarks.json'));

  it('reads back exactly', async () => {
    for (const format of ['csv', 'kml', 'gpx', 'lmx']) {
      expect((await readLandmarks(await fixture(`export.${format}`))).landmarks, format).to.eql(await exported());
    }
  });

  it('has the edits of a spreadsheet, and the properties that had no column', async () => {
    const [well, total] = await exported();
    const table = parseTable(await fixture('export.csv'));
    table.rows[0].set('status', 'flowing').set('sym', '').set('description', '').set('NS', 'N');
    table.header = table.header.filter((heading) => heading !== 'depth').reverse();
    Object.assign(well.properties, { status: 'flowing', NS: 'N' });
    delete well.properties.sym;
    delete well.properties.depth;
    delete well.description;
    // This row has no exact copy to restore the date from.
    total.properties.Date = '01.05.2024';
    expect((await readLandmarks(saveTable(table, 'german excel'))).landmarks).to.eql([well, total]);
  });

  it('keeps its ids in LMX whatever blank follows the name of the instruction', async () => {
    const lmx = await fixture('export.lmx');
    for (const blank of ['\n', '\u00a0'])
      expect((await readFirst(lmx.replace('<?cairn ', `<?cairn${blank}`))).id).to.equal('well');
  });

  it('has the edits of an XML editor', async () => {
    const [well] = await exported();
    const edited = async (format) => {
      const xml = await fixture(`export.${format}`);
      return readFirst(xml.replace('>dry<', '>wet<').replace('>Water<', '>Wells<').replace('>1 Quay', '>2 Quay'));
    };
    const [categories, address] = [['Wells', 'Seen'], { ...well.address, street: '2 Quay Road' }];
    const properties = { ...well.properties, status: 'wet' };
    expect(await edited('kml')).to.eql({ ...well, categories, address, properties });
    expect(await edited('lmx')).to.eql({ ...well, categories, address });
    expect(await edited('gpx')).to.eql({ ...well, categories });
  });
});
