// What a heading says about a latitude or a longitude.

import type { Axis } from '../../geo/coordinate-text.js';
import { remembering } from '../values.js';
import { wordSet, wordsOf } from '../words.js';
import { hemisphereOfWord, type Hemisphere } from './hemispheres.js';

/**
 * `degrees` can only mean a latitude or a longitude. `size` is also the word for a width or a length, `letter` is X or
 * Y, and `grid` is an easting or a northing.
 */
export type AxisKind = 'degrees' | 'size' | 'letter' | 'grid';

const AXIS_WORDS: [AxisKind, lat: string, lon: string][] = [
  [
    'degrees',
    `latitude lat latitud latitudine lattitude breitengrad breedtegraad breddegrad breddgrad leveysaste enlem lintang
      vĩđộ широта широты 纬度 緯度 위도 ละติจูด अक्षांश خطالعرض קורוחב`,
    `longitude lon lng longitud longitudine longtitude längengrad laengengrad lengtegraad lengdegrad længdegrad längdgrad
      pituusaste boylam bujur kinhđộ долгота долготы довгота 经度 経度 經度 경도 ลองจิจูด देशांतर خطالطول קואורך`,
  ],
  [
    'size',
    'breite breedte bredde szerokość šířka širina szélesség πλάτος platuma ширина',
    'long länge laenge lengte lengde længde długość délka dĺžka dužina hosszúság μήκος ilguma дължина',
  ],
  ['letter', 'y ycoord ycoordinate pointy coordy', 'x xcoord xcoordinate pointx coordx'],
  ['grid', 'northing northings hochwert nordwert utmn utmy', 'easting eastings rechtswert ostwert utme utmx'],
];

const AXES = new Map(
  AXIS_WORDS.flatMap(([kind, ...lists]) =>
    lists.flatMap((list, at) => [...wordSet(list)].map((word) => [word, { kind, axis: at ? 'lon' : 'lat' }] as const)),
  ),
);

export type AnglePart = 'degrees' | 'minutes' | 'seconds' | 'hemisphere';

/** Each matches a folded word. */
const PARTS: Record<AnglePart, RegExp> = {
  degrees:
    /^(°|d|dd|g|deg(re+s?|s)?|gra(d(os?|i|en?|er)?|us?)|stop(nie|ien)|stupn\w+|derece|derajat|fok|град\p{L}*|гр|度|도)$/u,
  minutes: /^('|m|mm|mins?|minut\w*|primi|dakika|menit|perc|м|мин\p{L}*|хв\p{L}*|分|분)$/u,
  seconds: /^("|s|ss|se[ckg]s?|se[ckg][ou]nd\w*|vterin\w*|saniye|detik|masodperc|с|сек\p{L}*|秒|초)$/u,
  hemisphere: /^(ref|dir|direction|ns|ew|eo|[he]+mi?|h?emisf\w+|hemisph\w+|halbkugel|halfrond|polkula|полушарие|半球)$/,
};

/** These say that the numbers are a position on the globe. */
const GEOGRAPHIC = /^(geogr\w*|географ\p{L}*|γεωγραφ\p{L}*|zemepis\w*|foldrajzi|wgs|gps|gnss|de[cz]imal\w*|dms|ddm+)$/u;
const FILLERS = wordSet(`geo dec epsg etrs nad coord coords coordinate coordinates koordinate koordinat coordonnée
  coordenada coordinata координата 坐标 座標 point pos position in en em de в the of value`);
const LENGTH_UNITS = wordSet('m km cm mm ft feet metres meters meter metre metros metri м км см 米');
/** A column with one of these is about a coordinate, but is not one. */
const NOT_A_POSITION =
  /^(err(or)?|acc(el\w*|uracy)?|uncertainty|precision|sd|std(ev)?|sigma|delta|diff|offset|speed|vel(ocity)?|max(imum)?|minimum|how)$/;

/** Rewrites as separate words what is written as one, or as one what is written as two. */
function spaced(heading: string): string {
  return heading
    .replace(/(?<=lat|lon|lng|itude)[_ ]?e[5-7]$/i, '')
    .replace(/(?<=\p{L})['’]s\b|\(s\)(?<=\p{L}...)/gu, '')
    .replace(/[º˚]/g, '°')
    .replace(/([北南])[纬緯]/g, ' $1 纬度 ')
    .replace(/([东東西])[经経經]/g, ' $1 经度 ')
    .replace(/([북남])위/g, (_, side) => ` ${side === '북' ? 'north' : 'south'} lat `)
    .replace(/([동서])경/g, (_, side) => ` ${side === '동' ? 'east' : 'west'} lon `)
    .replace(/[纬緯经経經]度|[위경]도|坐标|座標|[度分秒]/g, ' $& ')
    .replace(/(?<!\p{L})([сю])\. ?ш(?!\p{L})/giu, (_, side: string) => ` ${/ю/i.test(side) ? 'south' : 'north'} lat `)
    .replace(/(?<!\p{L})([вз])\. ?д(?!\p{L})/giu, (_, side: string) => ` ${/з/i.test(side) ? 'west' : 'east'} lon `)
    .replace(/(?<=vĩ|kinh) (?=độ)|(?<=خط|קו) /giu, '')
    .replace(/\b(?:N\W?S|E\W?[WO]|[WO]\W?E)\b/g, (letters) => (letters[0] === 'N' ? ' ns ' : ' ew '));
}

const RUN_TOGETHER = [
  /^(.*?)(latitude|longitude)(|deg\w*|dec\w*|dd|min\w*|sec\w*|ref|wgs)$/,
  /^(|gps|dec|dd|geo|wgs)(lat|long?|lng)(|d|m|s|deg\w*|dec\w*|dd|min\w*|sec\w*|ref|dir|hem\w*|ns|ew|wgs)$/,
  /^(noorder|zuider|ooster|wester|nord|sud|ost|west)(breedte|lengte|breite|lange)()$/,
  /^()(breite|lange)n(minuten?|sekunden?)$/,
  /^()(breitengrad|langengrad)e()$/,
];

/** The words of a heading, with the marks for degrees, minutes and seconds among them. */
function tokensOf(heading: string): string[] {
  const text = spaced(heading);
  const words = wordsOf(text).flatMap((word) => {
    const parts = AXES.has(word) ? undefined : RUN_TOGETHER.map((pattern) => pattern.exec(word)).find(Boolean);
    return parts?.slice(1).filter(Boolean) ?? [word];
  });
  const marks = text
    .replace(/″|”|['′’]{2}/g, '"')
    .replace(/[′’]/g, "'")
    .match(/°|(?<!\p{L}(?=.\p{L}))['"]/gu);
  return [...words, ...(marks ?? [])];
}

function partOfWord(word: string): AnglePart | undefined {
  return (Object.keys(PARTS) as AnglePart[]).find((part) => PARTS[part].test(word));
}

/** The part of an angle that a heading such as `Min` or `″` names by itself. */
export const partOf = remembering((heading): AnglePart | undefined => {
  const [part, another] = new Set(heading.length > 60 ? [] : tokensOf(heading).map((word) => partOfWord(word) ?? ''));
  return another === undefined && part ? part : undefined;
});

export interface AxisHeading {
  axis: Axis;
  kind: AxisKind;
  /** Its other words, such as "start". A latitude and a longitude belong together if theirs are the same. */
  subject: string;
  /** It has no word but the axis, outside brackets. */
  isBare: boolean;
  /** The only part of the angle that it names. `Lat_S` names seconds and south, and other columns decide which. */
  part?: AnglePart;
  hemisphere?: Hemisphere | 'O';
  /** It names a unit of length. `Lat_M` names metres and minutes. */
  isLength: boolean;
}

const MAX_LENGTH = 120;

/** A hemisphere's initial in a heading is a capital, or follows a mark. In lower case it may be any short word. */
function initialIn(heading: string, axis: Axis): Hemisphere | 'O' | undefined {
  const letters = axis === 'lat' ? 'NS' : 'EWO';
  const pattern = `(?<!\\p{Lu})[${letters}](?!\\p{L})|(?<=[°_ (])[${letters.toLowerCase().replace('o', '')}]\\)?$`;
  const [initial, another] = spaced(heading).match(RegExp(pattern, 'gu')) ?? [];
  return another ? undefined : (initial?.[0]!.toUpperCase() as Hemisphere | 'O' | undefined);
}

/** `undefined` unless the heading is that of a latitude or a longitude, or of a part of one. */
export function axisHeadingOf(heading: string): AxisHeading | undefined {
  return heading.length > MAX_LENGTH || !/\p{L}/u.test(heading) ? undefined : remembered(heading);
}

const remembered = remembering(readHeading);

function readHeading(heading: string): AxisHeading | undefined {
  // KoboToolbox adds the axis to a question, which may have any words.
  const [, question, last] = /^_(.+)_(lat|lon)g?itude$/.exec(heading) ?? [];
  if (question) return { axis: last as Axis, kind: 'degrees', subject: question, isBare: false, isLength: false };
  const words = tokensOf(heading);
  const named = words.flatMap((word) => AXES.get(word) ?? []);
  // In "Y (latitude)" the better word decides, and in "Latitud y longitud" there is none.
  const best = named.some(({ kind }) => kind !== 'letter') ? named.filter(({ kind }) => kind !== 'letter') : named;
  const { axis, kind } = best.find((each) => each.kind === 'degrees') ?? best[0] ?? gridDirection(words) ?? {};
  if (!axis || !kind || words.some((word) => NOT_A_POSITION.test(word))) return undefined;
  if (best.some((each) => each.axis !== axis)) return undefined;

  const others = words.filter((word) => !AXES.has(word));
  const parts = new Set(others.flatMap((word) => partOfWord(word) ?? []));
  const sides = new Set(others.flatMap((word) => hemisphereOfWord(word, axis) ?? []));
  const isFormat = parts.has('minutes') && (parts.has('degrees') || parts.has('seconds'));
  const hemisphere = sides.size
    ? sides.size > 1
      ? undefined
      : [...sides][0]
    : isFormat
      ? undefined
      : initialIn(heading, axis);
  const isGeographic = sides.size > 0 || parts.has('degrees') || others.some((word) => GEOGRAPHIC.test(word));
  const isUnderstood = (word: string): boolean =>
    !!(partOfWord(word) ?? hemisphereOfWord(word, axis)) ||
    /^[newo]$/.test(word) ||
    GEOGRAPHIC.test(word) ||
    FILLERS.has(word) ||
    LENGTH_UNITS.has(word);
  const outside = tokensOf(heading.replace(/(?!^)[([（].*/s, ''));
  const subject = outside.some((word) => AXES.has(word)) ? outside : words;
  return {
    axis,
    kind: kind === 'size' && isGeographic ? 'degrees' : kind,
    subject: subject.filter((word) => !AXES.has(word) && !isUnderstood(word)).join(' '),
    isBare: outside.length === 1 && !/\d/.test(heading.replace(/[([（].*/s, '')),
    part: parts.size === 1 ? [...parts][0] : undefined,
    hemisphere,
    isLength: !isFormat && others.some((word) => LENGTH_UNITS.has(word)),
  };
}

/** `North` and `UTM_E` are the axes of a grid, if their values are metres. */
function gridDirection(words: string[]): { axis: Axis; kind: AxisKind } | undefined {
  const [word, another] = words.filter((each) => !/^(utm|grid|bng|os|gk|lv|m|coord\w*|koord\w*)$/.test(each));
  if (!word || another) return undefined;
  if (word === 'n' || hemisphereOfWord(word, 'lat') === 'N') return { axis: 'lat', kind: 'grid' };
  return word === 'e' || hemisphereOfWord(word, 'lon') === 'E' ? { axis: 'lon', kind: 'grid' } : undefined;
}
