/**
 * The words that ask for each category, by language. `;` parts the categories, which are in the order of `CATEGORIES`:
 *
 *     hotel; restaurant; cafe; bar; grocery; fuel; charging; parking;
 *     pharmacy; hospital; atm; bank; police; post; toilets; water;
 *     bus; station; school; museum; sight; park; campsite
 *
 * `hotel(s)` has an ending that may be left off, and `farmaci(a|e)` has one of several. Case and accents do not count.
 * Latin words of two letters are left out, since they are also how many names begin.
 */
export const CATEGORY_WORDS: Record<string, string> = {
  en: `hotel(s), lodging(s), accommodation(s); restaurant(s), food; cafe(s), coffee(s), coffee shop(s); bar(s), pub(s);
    grocer(y|ies), supermarket(s); fuel(s), gas, petrol, gas station(s), petrol station(s);
    charging, charger(s), charging station(s); parking(s), car park(s); pharmac(y|ies), chemist(s), drugstore(s);
    hospital(s), clinic(s), doctor(s); atm(s), cash, cash machine(s); bank(s); police, police station(s);
    post(s), post office(s); toilet(s), restroom(s), wc(s); water(s), drinking water;
    bus(es), bus stop(s), bus station(s); station(s), train(s), train station(s), railway station(s), metro(s);
    school(s); museum(s); sight(s), attraction(s); park(s); campsite(s), camping(s), campground(s)`,
  ar: `فندق, فنادق; مطعم, مطاعم; مقهى, مقاهي, مقاه, كافيه; حانة, حانات; بقالة, بقالات, سوبرماركت, سوبر ماركت;
    وقود, بنزين, محطة وقود, محطات وقود, محطة بنزين; محطة شحن, محطات شحن; موقف سيارات, مواقف, مواقف سيارات;
    صيدلي(ة|ات); مستشف(ى|يات), عياد(ة|ات); صراف, صراف آلي, صرافات; بنك, بنوك, مصرف, مصارف; شرطة, مركز شرطة;
    بريد, مكتب بريد; مرحاض, مراحيض, دورة مياه; ماء, مياه شرب; حافل(ة|ات), موقف حافلات; محط(ة|ات), محطة قطار, مترو;
    مدرسة, مدارس; متحف, متاحف; معالم, معالم سياحية; حديقة, حدائق; مخيم(ات)`,
  bg: `хотел(и); ресторант(и); кафене(та); бар(ове), кръчм(а|и); супермаркет(и), хранителен магазин;
    бензиностанци(я|и); зарядна станция, зарядни станции; паркинг(и); аптек(а|и); болниц(а|и); банкомат(и); банк(а|и);
    полиция; пощ(а|и); тоалетн(а|и); вода, чешм(а|и); автобус(и), спирк(а|и); гар(а|и), метро; училищ(е|а); музе(й|и);
    забележителност(и); парк(ове); къмпинг(и)`,
  ca: `hotel(s), allotjament(s); restaurant(s); cafè(s), cafeteri(a|es); bar(s); supermercat(s), queviures;
    benziner(a|es), gasoliner(a|es); punt de recàrrega, punts de recàrrega; aparcament(s), pàrquing(s); farmàci(a|es);
    hospital(s), metge(s); caixer(s), caixer automàtic; banc(s); policia; correus; lavabo(s); aigua, aigua potable;
    autobús, autobusos, parad(a|es); estaci(ó|ons), tren(s); escol(a|es); museu(s); llocs d’interès; parc(s);
    càmping(s)`,
  cs: `hotel(y), ubytování; restaurace; kavárn(a|y); bar(y), hospod(a|y); potraviny, supermarket(y);
    benzínk(a|y), čerpací stanice; nabíjecí stanice; parkoviště, parkování; lékárn(a|y); nemocnice, lékař(i);
    bankomat(y); bank(a|y); policie; pošt(a|y); toalet(a|y), záchod(y); voda, pitná voda; autobus(y), zastávk(a|y);
    nádraží, vlak(y); škol(a|y); muze(um|a); památk(a|y); park(y); kemp(y)`,
  da: `hotel(ler); restaurant(er); café(er); bar(er), værtshus(e); supermarked(er), dagligvarer; tankstation(er);
    ladestander(e); parkering, parkeringsplads(er); apotek(er); hospital(er), sygehus(e); hæveautomat(er); bank(er);
    politi; posthus(e); toilet(ter); drikkevand; busstoppested(er); station(er), togstation(er); skole(r); muse(um|er);
    seværdighed(er); park(er); campingplads(er)`,
  de: `hotel(s), unterkunft, unterkünfte; restaurant(s), gaststätte(n); café(s), kaffee; bar(s), kneipe(n);
    supermarkt, supermärkte, lebensmittel; tankstelle(n), tanken; ladestation(en), ladesäule(n);
    parkplatz, parkplätze, parkhaus, parkhäuser; apotheke(n); krankenhaus, krankenhäuser, klinik(en), arzt, ärzte, spital;
    geldautomat(en), bankomat(en); bank(en); polizei; post, postamt, postfiliale(n); toilette(n); wasser, trinkwasser;
    bus(se), haltestelle(n), bushaltestelle(n); bahnhof, bahnhöfe, u-bahn; schule(n); muse(um|en);
    sehenswürdigkeit(en); park(s); campingplatz, campingplätze`,
  el: `ξενοδοχεί(ο|α); εστιατόρι(ο|α), ταβέρν(α|ες); καφέ, καφετέρι(α|ες), καφενεί(ο|α); μπαρ; σούπερ μάρκετ;
    βενζινάδικ(ο|α), πρατήρι(ο|α); σταθμ(ός|οί) φόρτισης; πάρκινγκ, στάθμευση; φαρμακεί(ο|α); νοσοκομεί(ο|α); ατμ;
    τράπεζ(α|ες); αστυνομία; ταχυδρομεί(ο|α); τουαλέτ(α|ες); νερό, πόσιμο νερό; λεωφορεί(ο|α), στάσ(η|εις);
    σταθμ(ός|οί), μετρό; σχολεί(ο|α); μουσεί(ο|α); αξιοθέατ(ο|α); πάρκ(ο|α); κάμπινγκ`,
  es: `hotel(es), alojamiento(s); restaurante(s), comida; café(s), cafetería(s); bar(es); supermercado(s), alimentación;
    gasolinera(s), gasolina; electrolinera(s), punto de recarga, puntos de recarga; aparcamiento(s), estacionamiento(s);
    farmacia(s); hospital(es), clínica(s), médico(s); cajero(s), cajero automático, cajeros automáticos; banco(s);
    policía, comisaría(s); correo(s); aseo(s), baño(s); agua, agua potable; autobús, autobuses, parada(s);
    estaci(ón|ones), tren(es); escuela(s), colegio(s); museo(s); lugares de interés; parque(s); camping(s)`,
  fa: `هتل, هتل ها; رستوران, رستوران ها; کافه, کافه ها, کافی شاپ; میخانه; سوپرمارکت, بقالی; پمپ بنزین; ایستگاه شارژ;
    پارکینگ; داروخانه, داروخانه ها; بیمارستان, بیمارستان ها, درمانگاه; خودپرداز, عابربانک; بانک, بانک ها; پلیس, کلانتری;
    پست, اداره پست; دستشویی, سرویس بهداشتی; آب آشامیدنی; اتوبوس, ایستگاه اتوبوس; ایستگاه قطار, مترو; مدرسه, مدارس;
    موزه, موزه ها; دیدنی ها; پارک, پارک ها; اردوگاه`,
  fi: `hotelli(t), majoitus; ravintola(t); kahvila(t); baari(t); ruokakaup(pa|at); huoltoasema(t); latausasema(t);
    pysäköinti, parkkipaik(ka|at); apteek(ki|it); sairaala(t); pankkiautomaat(ti|it); pank(ki|it); poliisi; posti;
    vessa(t); juomavesi; bussi(t), pysäk(ki|it); asema(t), rautatieasema(t); koulu(t); museo(t); nähtävyy(s|det);
    puisto(t); leirintäalue(et)`,
  fr: `hôtel(s), hébergement(s); restaurant(s), resto(s); café(s); bar(s); supermarché(s), épicerie(s);
    station-service, stations-service, essence, carburant; borne de recharge, bornes de recharge;
    parking(s), stationnement; pharmacie(s); hôpita(l|ux), clinique(s), médecin(s);
    distributeur(s), distributeur de billets; banque(s); police, commissariat(s), gendarmerie(s);
    poste(s), bureau de poste, bureaux de poste; toilette(s); eau, eau potable; arrêt de bus, arrêts de bus;
    gare(s), métro; école(s); musée(s); site touristique, sites touristiques; parc(s); camping(s)`,
  he: `מלון, מלונות; מסעד(ה|ות); קפה, בית קפה, בתי קפה; בר(ים), פאב(ים); סופרמרקט(ים), מכולת; דלק, תחנ(ת|ות) דלק;
    עמד(ת|ות) טעינה; חניה, חניון, חניונים; בית מרקחת, בתי מרקחת; בית חולים, בתי חולים, מרפא(ה|ות); כספומט(ים); בנק(ים);
    משטרה; דואר; שירותים; מי שתייה; אוטובוס, תחנת אוטובוס; רכבת, תחנ(ת|ות) רכבת; בית ספר, בתי ספר; מוזיאון, מוזיאונים;
    אטרקצי(ה|ות); פארק(ים); קמפינג`,
  hi: `होटल; रेस्टोरेंट, रेस्तरां, भोजनालय; कैफ़े; बार; किराना, सुपरमार्केट; पेट्रोल पंप; चार्जिंग स्टेशन; पार्किंग;
    फार्मेसी, दवा की दुकान, मेडिकल स्टोर; अस्पताल; एटीएम; बैंक; पुलिस, थाना; डाकघर; शौचालय; पीने का पानी; बस स्टॉप;
    स्टेशन, रेलवे स्टेशन, मेट्रो; स्कूल, विद्यालय; संग्रहालय; दर्शनीय स्थल; पार्क; कैंपिंग`,
  hu: `szállod(a|ák), szállás(ok); étter(em|mek); kávézó(k); bár(ok), kocsm(a|ák); élelmiszerbolt(ok), szupermarket(ek);
    benzink(út|utak); elektromos töltő(k); parkoló(k); gyógyszertár(ak), patik(a|ák); kórház(ak); bankautomat(a|ák);
    bank(ok); rendőrség; post(a|ák); mosdó(k); ivóvíz; buszmegálló(k); állomás(ok), vasútállomás(ok); iskol(a|ák);
    múzeum(ok); látnivaló(k); park(ok); kemping(ek)`,
  id: `hotel, penginapan; restoran, rumah makan; kafe, kedai kopi; bar; supermarket, minimarket, swalayan;
    spbu, pom bensin; spklu; parkir, tempat parkir; apotek, apotik; rumah sakit, klinik, puskesmas; atm; bank;
    polisi, kantor polisi; kantor pos; toilet; air minum; halte, halte bus; stasiun; sekolah; museum; tempat wisata;
    taman; perkemahan`,
  it: `hotel, alberg(o|hi); ristorant(e|i); caffè, caffetteri(a|e); bar, birreri(a|e); supermercat(o|i), alimentari;
    benzina, benzina(io|i), distributor(e|i); colonnin(a|e) di ricarica; parchegg(io|i); farmaci(a|e); ospedal(e|i);
    bancomat; banc(a|he); polizia, carabinieri; post(a|e), ufficio postale, uffici postali; bagn(o|i);
    acqua, acqua potabile; autobus, fermat(a|e); stazion(e|i), tren(o|i); scuol(a|e); muse(o|i); attrazion(e|i);
    parc(o|hi); campegg(io|i)`,
  ja: `ホテル, 旅館, 宿泊; レストラン, 飲食店; カフェ, 喫茶店; バー, 居酒屋; スーパー, スーパーマーケット, コンビニ;
    ガソリンスタンド; 充電スタンド; 駐車場; 薬局, ドラッグストア; 病院, クリニック; atm; 銀行; 警察, 警察署, 交番;
    郵便局; トイレ; 水飲み場; バス停; 駅, 地下鉄; 学校; 博物館, 美術館; 観光地, 名所; 公園; キャンプ場`,
  kk: `қонақүй(лер), қонақ үй(лер); мейрамхана(лар), асхана(лар); кафе(лер), дәмхана(лар), кофехана(лар); бар(лар);
    азық-түлік, дүкен(дер); жанармай, жанармай бекет(і|тері); зарядтау станциясы; тұрақ(тар), автотұрақ(тар);
    дәріхана(лар); аурухана(лар), емхана(лар); банкомат(тар); банк(тер); полиция; пошта; дәретхана(лар); ауыз су;
    аялдама(лар); вокзал(дар), бекет(тер); мектеп(тер); мұражай(лар); көрікті жерлер; саябақ(тар); кемпинг(тер)`,
  ko: `호텔, 숙소; 식당, 음식점, 레스토랑; 카페, 커피숍; 술집; 슈퍼마켓, 마트, 편의점; 주유소; 충전소; 주차장; 약국; 병원;
    현금인출기; 은행; 경찰, 경찰서; 우체국; 화장실; 식수대; 버스, 버스 정류장, 정류장; 기차역, 지하철, 지하철역; 학교;
    박물관, 미술관; 관광지, 명소; 공원; 캠핑장`,
  nb: `hotell(er); restaurant(er); kafé(er); bar(er); dagligvare(r), matbutikk(er); bensinstasjon(er); ladestasjon(er);
    parkering, parkeringsplass(er); apotek(er); sykehus; minibank(er); bank(er); politi; postkontor(er); toalett(er);
    drikkevann; bussholdeplass(er); stasjon(er), togstasjon(er); skole(r); muse(um|er); severdighet(er); park(er);
    campingplass(er)`,
  nl: `hotel(s); restaurant(s); koffie, koffiehui(s|zen); bar(s), kroeg(en); supermarkt(en);
    tankstation(s), benzinestation(s); laadpa(al|len); parkeren, parkeerplaats(en), parkeergarage(s); apothe(ek|ken);
    ziekenhui(s|zen), huisarts(en); geldautoma(at|ten), pinautoma(at|ten); bank(en); politie; postkanto(or|ren);
    toilet(ten); drinkwater; bushalte(s); station(s), trein(en); school, scholen; muse(um|a);
    bezienswaardighe(id|den); park(en); camping(s)`,
  pl: `hotel(e), nocleg(i); restauracj(a|e); kawiarni(a|e); bar(y), pub(y); sklep(y), sklep spożywczy, supermarket(y);
    paliwo, stacj(a|e) paliw, stacja benzynowa; ładowark(a|i), stacj(a|e) ładowania; parking(i); aptek(a|i);
    szpital(e), przychodni(a|e); bankomat(y); bank(i); policja; poczt(a|y); toalet(a|y); woda, woda pitna;
    autobus(y), przystan(ek|ki); dworzec, dworce, stacj(a|e); szkoł(a|y); muze(um|a); atrakcj(a|e), zabyt(ek|ki);
    park(i); kemping(i)`,
  pt: `hot(el|éis), pousada(s); restaurante(s); café(s), cafeteria(s); bar(es); supermercado(s), mercearia(s);
    combustível, posto de gasolina, postos de gasolina, posto de combustível; posto de carregamento, eletroposto(s);
    estacionamento(s); farmácia(s), drogaria(s); hospita(l|is); multibanco(s), caixa eletrônico, caixas eletrônicos;
    banco(s); polícia, delegacia(s); correio(s); banheiro(s), casa de banho; água, água potável;
    ônibus, autocarro(s), parage(m|ns), ponto de ônibus; estaç(ão|ões), metrô; escola(s); museu(s); atraç(ão|ões);
    parque(s); campismo, parque de campismo`,
  ro: `hotel(uri), cazare; restaurant(e); cafene(a|le); bar(uri); supermarket(uri), alimentar(ă|e); benzinări(e|i);
    stați(e|i) de încărcare; parc(are|ări); farmaci(e|i); spital(e); bancomat(e); bancă, bănci; poliți(e|a); poștă;
    toalet(ă|e); apă potabilă; autobuz(e), stați(e|i) de autobuz; gară, gări, metrou; școală, școli; muze(u|e);
    obiective turistice; parc(uri); camping(uri)`,
  ru: `гостиниц(а|ы), отел(ь|и), ночлег; ресторан(ы), еда, столов(ая|ые); кафе, кофе, кофейн(я|и); бар(ы), паб(ы);
    продукты, продуктовы(й|е), продуктовый магазин, магазин(ы), супермаркет(ы); азс, заправк(а|и), автозаправк(а|и), бензин;
    зарядк(а|и), зарядная станция, зарядные станции; парковк(а|и), стоянк(а|и), автостоянк(а|и); аптек(а|и);
    больниц(а|ы), поликлиник(а|и), клиник(а|и), врач(и); банкомат(ы); банк(и); полиция; почт(а|ы), почтовое отделение;
    туалет(ы); вода, питьевая вода, родник(и); автобус(ы), остановк(а|и), автобусная остановка, автовокзал(ы);
    вокзал(ы), станци(я|и), метро; школ(а|ы); музе(й|и); достопримечательност(ь|и), интересное; парк(и), сквер(ы);
    кемпинг(и)`,
  sv: `hotell, boende; restaurang(er); kafé(er); bar(er), krog(ar); mataffär(er), livsmedel; bensinstation(er), bensinmack(ar);
    laddstation(er); parkering(ar); apotek; sjukhus, vårdcentral(er); bankomat(er), uttagsautomat(er); bank(er); polis;
    postkontor, postombud; toalett(er); dricksvatten; busshållplats(er), hållplats(er); station(er), tågstation(er);
    skol(a|or); muse(um|er); sevärdhet(er); park(er); camping(ar)`,
  th: `โรงแรม, ที่พัก; ร้านอาหาร; ร้านกาแฟ, คาเฟ่; บาร์; ซูเปอร์มาร์เก็ต, ร้านสะดวกซื้อ; ปั๊มน้ำมัน; สถานีชาร์จ; ที่จอดรถ;
    ร้านขายยา; โรงพยาบาล, คลินิก; ตู้เอทีเอ็ม, เอทีเอ็ม; ธนาคาร; ตำรวจ, สถานีตำรวจ; ไปรษณีย์; ห้องน้ำ; น้ำดื่ม; ป้ายรถเมล์;
    สถานีรถไฟ; โรงเรียน; พิพิธภัณฑ์; สถานที่ท่องเที่ยว; สวนสาธารณะ; ลานกางเต็นท์`,
  tr: `otel(ler), konaklama; restoran(lar), lokanta(lar); kafe(ler), kahve; bar(lar); bakkal(lar), süpermarket(ler);
    benzinlik(ler), akaryakıt, benzin istasyonu; şarj istasyon(u|ları); otopark(lar); eczane(ler); hastane(ler);
    bankamatik(ler); banka(lar); polis, karakol(lar); postane(ler); tuvalet(ler); içme suyu;
    otobüs, durak(lar), otobüs durağı; istasyon(lar), tren istasyonu; okul(lar); müze(ler); gezilecek yerler; park(lar);
    kamp alan(ı|ları)`,
  uk: `готел(ь|і); ресторан(и), їжа; кафе, кава, кав’ярн(я|і); бар(и), паб(и); продукти, супермаркет(и), крамниц(я|і);
    азс, заправк(а|и), пальне; зарядна станція, зарядні станції; парковк(а|и), паркування, стоянк(а|и); аптек(а|и);
    лікарн(я|і), поліклінік(а|и); банкомат(и); банк(и); поліція; пошт(а|и); туалет(и), вбиральн(я|і); вода, питна вода;
    автобус(и), зупинк(а|и); вокзал(и), станці(я|ї), метро; школ(а|и); музе(й|ї); пам’ятк(а|и); парк(и); кемпінг(и)`,
  vi: `khách sạn, nhà nghỉ; nhà hàng, quán ăn; cà phê, quán cà phê; quán bar; siêu thị, tạp hóa; cây xăng, trạm xăng;
    trạm sạc; bãi đỗ xe, bãi đậu xe; nhà thuốc, hiệu thuốc; bệnh viện, phòng khám; cây atm; ngân hàng; công an, cảnh sát;
    bưu điện; nhà vệ sinh; nước uống; xe buýt, trạm xe buýt; nhà ga, ga tàu; trường học; bảo tàng; điểm tham quan;
    công viên; khu cắm trại`,
  zh: `酒店, 宾馆, 賓館, 旅馆, 旅館; 餐厅, 餐廳, 餐馆, 餐館; 咖啡, 咖啡馆, 咖啡館, 咖啡厅, 咖啡廳, 咖啡店; 酒吧; 超市, 便利店;
    加油站; 充电站, 充電站, 充电桩; 停车场, 停車場; 药店, 藥店, 药房, 藥房, 藥局; 医院, 醫院, 诊所, 診所; 取款机, 提款機;
    银行, 銀行; 警察, 警察局, 派出所; 邮局, 郵局; 厕所, 廁所, 洗手间, 洗手間, 卫生间; 饮用水, 飲用水; 公交站, 公車站, 巴士站;
    火车站, 火車站, 车站, 車站, 地铁, 地鐵, 地铁站, 地鐵站; 学校, 學校; 博物馆, 博物館; 景点, 景點; 公园, 公園; 露营地, 露營地`,
};

/** What stands between a category and a place, as “near” does, in those of these languages that put the place last. */
export const NEAR_WORDS = `near, in, around, at, bei, nahe, in der nähe von, près de, près du, à, cerca de, cerca del, en,
  prop de, a prop de, a, vicino a, perto de, em, bij, nära, nær, i, blisko, w, v, lângă, în, dekat, di, gần, ở,
  рядом с, около, возле, у, в, біля, поруч з, до, κοντά σε, قرب, في, نزدیک, در, ליד`;

/** What follows a category to mean “near me”. */
export const NEARBY_WORDS = `near me, near here, around me, around here, nearby, in der nähe, près de moi, à proximité,
  cerca, cerca de mí, a prop, vicino a me, perto, perto de mim, in de buurt, w pobliżu, poblíž, terdekat, gần đây,
  рядом, рядом со мной, поблизости, поруч, поблизу, наблизо, κοντά μου`;
