/**
 * Tells legacy code pages apart by how many bits each needs to explain a file's words. Detectors that count letter
 * pairs need sentences, and a table of numbers has only a few short labels.
 */
import { blockOf, decodeAs } from './decoders.js';

/** Characters in lower case, or the double-byte codes from one to another, and the bits that one of them costs. */
type Tier = readonly [characters: string | RegExp | readonly [first: number, last: number], bits: number];

interface CodePage {
  readonly encoding: string;
  /** The bits that it costs to suppose this page at all. */
  readonly rarity: number;
  readonly tiers: readonly Tier[];
}

/** A code page, and the bits that it needs. */
export interface Guess {
  readonly encoding: string;
  readonly bits: number;
  /** Whether it gives a character that its languages hardly use. */
  readonly odd: boolean;
}

const letterBits = 4.5;
/** Twice this for a code that is no character: one for private use or for control. */
const oddBits = 20;
/** For a change of script or to upper case within a word, and for two accented letters in a row. */
const breakBits = 5;

const signs: Tier = ['\u00a0°²³µ€£–—‘’“”„«»…·×±½§º№', 10];
const wideSigns: Tier = [/[\u3000-\u301f\u30fb\uff01-\uff5e℃①-⑳]/, 11];
const western: Tier[] = [['éäüöáóíèàçñãåøßêæú', 7], ['âôîûëïùõœìò', 9], signs];
const cyrillic: Tier[] = [['оеаинтсрвлкм', 4], ['дпуяызбгчйь', 5.5], [/[а-яёіїєґўјљњћџђ]/, 8], signs];
const kana: Tier = [/[ぁ-んァ-ヶー々]/, 7];
const halfWidthKana: Tier = [/[ｦ-ﾟ]/, 8];
const frequentHangul =
  '이다는의에을하고가지기로한사리서자도시대를인나수어일정아적스부전해상있보구제주그들성장국원소으게과라동만화요여비우경위면공' +
  '연조계신문내용중마생치트개관세모유무미학행발간것방안진산통오실분물업선재거회야러금단저명영바최현결월년말교운체당음식력본';

const frequentHan =
  '的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用道行所然家' +
  '种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样理心本前开但因只从想实日军者意无力它与长把机十民' +
  '第公此已工使情明性知全三又关点正业外将两高间由问很最重并物手应向头文体政美相见被利什二等产或新己制身果加西月话合' +
  '回特代内信表化老给世位次度门任常先海通教原东声提立及比员解水名真论处走义各入几口认条平系气题活更别打女变四神总何' +
  '电数安少报才结反受目太量再感建务做接必场件计管期市直资命山金指许统区保至形社便空决治展科司五基书非则听白界达光放' +
  '强即难且权思象完设式色路记南品住告类求据程北边张该交规万取格望术领共确传观清今切候带导运风步改收根造联持组每济车' +
  '极快服办元低温景季案需';

/** Made on use: looking up a script's characters would slow the start of every program that reads a file. */
const codePages = (): readonly CodePage[] => [
  { encoding: 'windows-1252', rarity: 0, tiers: western },
  // With stray bytes, each of which counts as an odd character.
  {
    encoding: 'utf-8',
    rarity: 0,
    tiers: [
      [/[\xa0-\u017fά-ώа-џא-ת\u0621-\u064a]/, 5],
      [/[\u0800-\ufffc]/, 8],
    ],
  },
  { encoding: 'windows-1251', rarity: 4, tiers: cyrillic },
  { encoding: 'gbk', rarity: 2, tiers: [[frequentHan, 9], [[0xb0a1, 0xd7f9], 12.5], wideSigns, [/\p{sc=Han}/u, 18]] },
  {
    encoding: 'shift_jis',
    rarity: 2,
    tiers: [kana, halfWidthKana, [[0x889f, 0x9872], 11.5], wideSigns, [/\p{sc=Han}/u, 18]],
  },
  {
    encoding: 'euc-kr',
    rarity: 2,
    tiers: [[frequentHangul, 7.5], [[0xb0a1, 0xc8fe], 12.5], wideSigns, [/[가-힣]/, 18]],
  },
  { encoding: 'big5', rarity: 4, tiers: [[[0xa440, 0xc67e], 12], wideSigns, [/\p{sc=Han}/u, 18]] },
  { encoding: 'windows-1250', rarity: 4, tiers: [['áéíóýěčřšžłąęśćżńőöüă', 7], ['űşţůźâîäúťďňľđô', 9], signs] },
  { encoding: 'windows-1254', rarity: 5, tiers: [['ıüşçğöİ', 6.5], ['âîû', 10], signs] },
  { encoding: 'windows-1253', rarity: 7, tiers: [['αοιετσνηυρπκμλς', 4.3], [/[ά-ώ]/, 6.5], signs] },
  { encoding: 'windows-1255', rarity: 8, tiers: [['יוהלארתבמש', 4], [/[א-ת]/, 6], signs] },
  { encoding: 'windows-1256', rarity: 6, tiers: [['اليمونرتبةعد', 4], [/\p{sc=Arabic}/u, 6.5], signs] },
  {
    encoding: 'windows-874',
    rarity: 8,
    tiers: [
      ['านรอกเงม่ย้ลวีัดทิ', 4.7],
      [/\p{sc=Thai}/u, 7.5],
    ],
  },
  { encoding: 'macintosh', rarity: 6, tiers: western },
  { encoding: 'ibm866', rarity: 10, tiers: cyrillic },
  { encoding: 'koi8-r', rarity: 12, tiers: cyrillic },
];

function testOf(encoding: string, [characters]: Tier): (character: string) => boolean {
  if (characters instanceof RegExp) return (character) => characters.test(character);
  if (typeof characters === 'string') return (character) => characters.includes(character);
  const block = blockOf(encoding, ...characters);
  return (character) => block.has(character);
}

/** The bits for what is unusual about one character following another. */
function joinBits(before: string, after: string): number {
  const pair = before + after;
  if (!/^[\p{L}\p{M}]{2}$/u.test(pair) || /^[a-z]{2}$/i.test(pair)) return 0;
  const latin = [before, after].filter((letter) => /\p{sc=Latin}/u.test(letter)).length;
  const unusual = [/^\p{Ll}\p{Lu}$/u.test(pair), latin === 1, latin === 2 && !/[a-z]/i.test(pair)];
  return breakBits * unusual.filter(Boolean).length;
}

function judge({ encoding, rarity, tiers }: CodePage, words: Uint8Array): Guess {
  const tests = tiers.map((tier) => testOf(encoding, tier));
  let [bits, odd, before] = [rarity, false, ''];
  for (const character of decodeAs(encoding, words)) {
    const lower = character.toLowerCase();
    const tier = tests.findIndex((test) => test(character) || test(lower));
    if (character < '\x80') bits += letterBits;
    else if (tier >= 0) bits += tiers[tier][1] + (lower === character ? 0 : 1.5);
    else [bits, odd] = [bits + (/[\p{Co}\p{Cc}]/u.test(character) ? 2 : 1) * oddBits, true];
    bits += joinBits(before, character);
    before = character;
  }
  return { encoding, bits, odd };
}

/** The code pages that this runtime has, the likeliest first. `words` are separated by line feeds. */
export function guessCodePages(words: Uint8Array): Guess[] {
  const guesses = codePages().flatMap((page) => {
    try {
      return [judge(page, words)];
    } catch (error) {
      if (error instanceof RangeError) return [];
      throw error;
    }
  });
  return guesses.sort((a, b) => a.bits - b.bits);
}
