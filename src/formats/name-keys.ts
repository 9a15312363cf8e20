// Which column or property holds a place's name.

import { joinedWords, withoutBrackets, wordSet, wordsOf } from './words.js';

/** Whole keys that name a place, best first. */
const EXPLICIT = [...wordSet('name title label placename sitename waypointname waypoint poi site place')];

const NAME = wordSet(`name nom nombre nome naam nazwa bezeichnung название имя наименование 名称 navn namn nafn nimi
  nimetus název názov naziv ime név megnevezés nume denumire isim ad adı nama tên όνομα ονομασία назва назив име атауы
  pavadinimas nosaukums jina اسم الاسم نام שם नाम ชื่อ 名稱 名前 名字 地名 点名 이름 명칭 libellé intitulé dénomination
  denominación denominazione designação toponyme titre titel título titolo tytuł заголовок`);

const PLACE = wordSet(`station locality standort messstelle lieu sitio lugar estación estação località luogo locatie
  miejsce объект место пункт точка 地点 站点`);

/** Beside a word for "name", these show that it is the name of the thing on the map. */
const OF_THE_PLACE = wordSet(`common vernacular commun común comum site place station point feature location facility
  waypoint poi stop display full official short lieu sitio lugar объекта точки места пункта`);

/** These name something that many places share, or give the name in another form. */
const OF_SOMETHING_ELSE = wordSet(`scientific latin taxon family genus alt old first last sur owner contact operator
  country state county province region district city town municipality commune street road project type category class
  group agency organisation organization scientifique científico pays département rue voie país provincia municipio
  calle района улицы города`);

/** These name whoever or whatever made the record. */
const OF_THE_RECORD = wordSet(`user observer collector surveyor recorder enumerator interviewer inspector submitter
  author creator editor photographer your file layer folder sheet form field table photo image icon style symbol device
  utilisateur observateur enquêteur auteur fichier usuario observador encuestador autor archivo utente benutzer
  beobachter datei пользователя наблюдателя автора файла слоя`);

const RANKS = { name: 20, ofThePlace: 21, qualified: 22, place: 23, ofSomethingElse: 24 };

/** How good a name the key's values are: the lower the better. `undefined` if they are no name. */
export function nameRank(key: string): number | undefined {
  if (key.length > 60) return undefined;
  const whole = joinedWords(withoutBrackets(key));
  if (EXPLICIT.includes(whole)) return EXPLICIT.indexOf(whole);
  // Several words for "name" in one file are usually a name and a title, in the order of the list.
  if (NAME.has(whole)) return RANKS.name + [...NAME].indexOf(whole) / 1000;
  if (PLACE.has(whole)) return RANKS.place;
  const words = wordsOf(key).flatMap((word) => {
    // Shapefiles and German run their words together, and Chinese and Japanese have no blanks.
    const [, start, end] = /^(.+)(name|naam|namn|navn|名称|名稱)$/.exec(word) ?? [];
    return start ? [start, end!] : [word];
  });
  // "Ad" is Turkish for a name, and much else in other languages.
  if (words.length > 5 || !words.some((word) => NAME.has(word) && word !== 'ad')) return undefined;
  if (words.some((word) => OF_THE_RECORD.has(word))) return undefined;
  if (words.some((word) => OF_SOMETHING_ELSE.has(word))) return RANKS.ofSomethingElse;
  return words.some((word) => OF_THE_PLACE.has(word)) ? RANKS.ofThePlace : RANKS.qualified;
}

/** Whether the key says no more than "name", so that no other key should stand in where its value is empty. */
export function isExplicitName(key: string): boolean {
  return (nameRank(key) ?? Infinity) < RANKS.ofThePlace;
}
