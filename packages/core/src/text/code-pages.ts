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
const oddBits = 20;
/** For a change of script or to upper case within a word, and for two accented letters in a row. */
const breakBits = 5;

const signs: Tier = ['\u00a0°²³µ€£–—‘’“”„«»…·×±½§º№', 10];
const wideSigns: Tier = [/[\u3000-\u301f\u30fb\uff01-\uff5e℃]/, 11];
const western: Tier[] = [['éäüöáóíèàçñãåøßêæú', 7], ['âôîûëïùõœìò', 9], signs];
const cyrillic: Tier[] = [['оеаинтсрвлкм', 4], ['дпуяызбгчйь', 5.5], [/[а-яёіїєґўјљњћџђ]/, 8], signs];
const kana: Tier = [/[ぁ-んァ-ヶー々]/, 7];
const frequentHangul =
  '이다는의에을하고가지기로한사리서자도시대를인나수어일정아적스부전해상있보구제주그들성장국원소으게과라동만화요여비우경위면공' +
  '연조계신문내용중마생치트개관세모유무미학행발간것방안진산통오실분물업선재거회야러금단저명영바최현결월년말교운체당음식력본';

const codePages: readonly CodePage[] = [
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
  { encoding: 'gbk', rarity: 2, tiers: [[[0xb0a1, 0xd7f9], 11.5], wideSigns, [/\p{sc=Han}/u, 18]] },
  { encoding: 'shift_jis', rarity: 2, tiers: [kana, [[0x889f, 0x9872], 11.5], wideSigns, [/\p{sc=Han}/u, 18]] },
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
    else [bits, odd] = [bits + oddBits, true];
    bits += joinBits(before, character);
    before = character;
  }
  return { encoding, bits, odd };
}

/** The code pages that this runtime has, the likeliest first. `words` are separated by line feeds. */
export function guessCodePages(words: Uint8Array): Guess[] {
  const guesses = codePages.flatMap((page) => {
    try {
      return [judge(page, words)];
    } catch (error) {
      if (error instanceof RangeError) return [];
      throw error;
    }
  });
  return guesses.sort((a, b) => a.bits - b.bits);
}
