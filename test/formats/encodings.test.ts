import { expect } from 'chai';
import { readOverlay } from '../../src/formats/index.js';
import { guessEncoding, setDetectorUrl } from '../../src/formats/input/guess-encoding.js';
import { detectorUrl } from '../../src/formats/input/detector-url.js';
import { encode } from '../support/encode.js';

const table = (names) => `name,lat,lon\n${names.map((name, at) => `${name},43.7${at}11,7.4${at}97\n`).join('')}`;
const namesOf = ({ features }) => features.map(({ properties }) => properties.name);

function inPieces(bytes, size) {
  return new ReadableStream({
    start(controller) {
      for (let at = 0; at < bytes.length; at += size) controller.enqueue(bytes.slice(at, at + size));
      controller.close();
    },
  });
}

describe('a file in a code page', () => {
  const FILES = [
    ['gbk', 'GBK', '杭州西湖 灵隐寺 钱塘江大桥'],
    ['big5', 'Big5', '臺北車站 日月潭 阿里山'],
    ['shift_jis', 'Shift_JIS', '東京駅 浅草寺 上野公園'],
    ['shift_jis', 'Shift_JIS', 'スカイツリー キャンプサイト ビジターセンター'],
    ['euc-jp', 'EUC-JP', 'さいたま市 つくば駅 富士山'],
    ['euc-kr', 'EUC-KR', '서울역 경복궁 해운대'],
    ['windows-1254', 'Windows-1254', 'Kadıköy Beşiktaş Ağrı'],
    ['windows-1253', 'Windows-1253', 'Αθήνα Θεσσαλονίκη Πάτρα'],
    ['windows-1255', 'Windows-1255', 'ירושלים חיפה אשקלון'],
    ['windows-1256', 'Windows-1256', 'القاهرة الإسكندرية أسوان'],
    ['windows-874', 'Windows-874', 'เชียงใหม่ ภูเก็ต อยุธยา'],
    ['windows-1250', 'Windows-1250', 'Łódź Wrocław Częstochowa'],
    ['windows-1257', 'Windows-1257', 'Šilutė Kėdainiai Panevėžys'],
    ['koi8-r', 'KOI8-R', 'Москва Тверь Калуга'],
    ['ibm866', 'CP866', 'Москва Тверь Калуга'],
    ['windows-1251', 'Windows-1251', 'Москва Тверь Калуга'],
    ['windows-1251', 'Windows-1251', 'МОСКВА ТВЕРЬ КАЛУГА'],
    ['windows-1252', 'Windows-1252', 'Sète Genève Besançon'],
    ['windows-1252', 'Windows-1252', 'Ísafjörður Þingvellir Tromsø'],
    ['windows-1252', 'Windows-1252', '12°N 5m² ½km'],
  ];
  for (const [encoding, name, words] of FILES) {
    it(`reads ${words} in ${name}, and names the encoding`, async () => {
      const overlay = await readOverlay(encode(table(words.split(' ')), encoding));
      expect(namesOf(overlay)).to.eql(words.split(' '));
      expect(overlay.warnings.map(({ code }) => code)).to.eql(['guessed-encoding']);
      expect(overlay.warnings[0].message).to.include(`read as ${name}.`);
    });
  }

  it('keeps characters whole across chunks, also when the first one comes late', async () => {
    const names = [...Array(200).fill('Well'), ...Array(6000).fill(['灵隐寺', '钱塘江大桥']).flat()];
    const text = `name,lat,lon\n${names.map((name) => `${name},30.24,120.1\n`).join('')}`;
    expect(namesOf(await readOverlay(inPieces(encode(text, 'gbk'), 1031)))).to.eql(names);
  });

  it('keeps UTF-8 that has a stray byte', async () => {
    const bytes = new Blob([table(['Астана']), encode('Café,1.5,2.5\n', 'windows-1252')]);
    expect(namesOf(await readOverlay(bytes))).to.eql(['Астана', 'Café']);
  });

  it('is still read as Western or Cyrillic when the detector cannot be loaded', async () => {
    setDetectorUrl('about:invalid');
    try {
      expect(await guessEncoding(encode('Москва,Тверь', 'windows-1251'))).to.equal('windows-1251');
      expect(await guessEncoding(encode('Sète,Genève', 'windows-1252'))).to.equal('windows-1252');
    } finally {
      setDetectorUrl(detectorUrl);
    }
  });
});
