// The words of packing lists, in English and Chinese, and the commonest of some other languages.

const NUMBERED = '(?:numbers?|num|nos?|nr|ids?|codes?|name|label|barcode|list|range)?';
const SERIAL = `(?:(?:panel|module|unit|product|lcd|lcm|cell|oc)?(?:serials?|sns?|ser)${NUMBERED}|seriennummer|numérodesérie|númerodeserie|(?:面板|产品|產品|模组|模組)?(?:序列号|序列號|流水号|流水號|串号|sn码|sn碼)(?:范围|範圍)?|시리얼(?:번호)?|シリアル(?:番号)?)`;
const OF_SERIAL = `(?:${SERIAL}|no|number|序号|序號|号|號|条码|條碼)?`;
const CARTON = '(?:carton|box|ctn|case|karton|package|pkg|caja)';

const whole = (pattern: string) => new RegExp(`^(?:${pattern})$`);

/** The first that fits is the word's role. */
const ROLES = {
  serial: whole(SERIAL),
  from: whole(
    `${OF_SERIAL}(?:from|start(?:ing)?|begin|first|min|low(?:est)?|von|từ|起始?|开始|開始|首|从|從)${OF_SERIAL}`,
  ),
  to: whole(
    `${OF_SERIAL}(?:to|end(?:ing)?|last|max|high(?:est)?|through|thru|bis|đến|结束|結束|截止|终止|終止|止|迄|末|至|到)${OF_SERIAL}`,
  ),
  carton: whole(
    `(?:outer|master)?${CARTON}(?:sn|serial)?${NUMBERED}|c(?:t?nos?|n|tns?no)|sscc|(?:外|纸|紙|卡通)?箱(?:号|號|码|碼|编号|編號|条码|條碼|序号|序號)?|박스(?:번호)?`,
  ),
  model: whole(
    `(?:panel|product)?(?:model|modell|modèle|modelo)${NUMBERED}|(?:产品|產品)?(?:型号|型號|机型|機型|机种|機種)|모델`,
  ),
  quantity: whole(`(?:total)?(?:qty|quantity|pcs|pieces|menge)(?:pcs|(?:per)?${CARTON})?|数量|數量|片数|片數|수량`),
  /** These often head something else, such as a running number, so the cells below must agree. */
  doubtful: whole('barcode|序号|序號|条码|條碼'),
  /** A serial or a carton ID under one of these is not the row's own. */
  aside: whole(
    `(?:remarks?|notes?|comments?|memo|reason|replace[sd]?(?:by)?|po|order|invoice|lot|batch|pallet|plt|container|tracking|awb|tel|fax|date)${NUMBERED}|${CARTON}(?:no)?(?:from|to)|备注|備註|原因|订单号?|訂單號?|发票号?|發票號?|批号|批號|栈板号?|棧板號?|托盘号?|日期`,
  ),
};

export type Role = keyof typeof ROLES;

const LONGEST_HEADING = 60;

const roleOfWord = (word: string) => (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].test(word));

/** A heading may say the same in two languages. */
export function roleOf(text: string): Role | undefined {
  // "SN777003" is a serial, and no heading.
  if (text.length > LONGEST_HEADING || /\d{3}/.test(text)) return undefined;
  const word = text
    .toLowerCase()
    .replace(/\(.*?\)/g, '')
    .replace(/[^\p{L}]/gu, '');
  const inBrackets = /\((from|to|start|end|low|high|起|止|迄)\)/i.exec(text)?.[1]?.toLowerCase() ?? '';
  return (
    roleOfWord(word + inBrackets) ??
    roleOfWord(word.replace(/\P{Script=Latin}/gu, '')) ??
    roleOfWord(word.replace(/\p{Script=Latin}/gu, ''))
  );
}

export const holdsSerials = (role: Role | undefined): boolean => role === 'serial' || role === 'from' || role === 'to';

export interface Caption {
  role: Role;
  value: string;
}

const OF_AN_AMOUNT = /\b(per|of|p\.?o|qty|pcs|total|weight|size)\b|每|总|總|共/i;

/** Each value with a digit in it, by the words before it: "Carton No: 5, Qty 4". */
export function captionsIn(text: string): Caption[] {
  const captions: Caption[] = [];
  let before: string[] = [];
  const [, ordinal] = /第\s*(\d+)\s*箱/.exec(text) ?? [];
  if (ordinal) captions.push({ role: 'carton', value: ordinal });
  for (const word of text
    .slice(0, 300)
    .replace(/(\p{Script=Han})(?=\w)/gu, '$1 ')
    .split(/[\s:#,;()]+/)) {
    if (!/\d/.test(word)) {
      before.push(word);
      continue;
    }
    const tails = OF_AN_AMOUNT.test(before.join(' ')) ? [before] : [before, before.slice(-2), before.slice(-1)];
    const role = tails.map((words) => roleOf(words.join(' '))).find(Boolean);
    if (role) captions.push({ role, value: word });
    before = [];
  }
  return captions;
}

export const DITTO =
  /^(?:["“”„〃″»↑↓^]+|''|,,|\/\/|-\s?(?:"|do|\/\/)\s?-|do\.?|dto\.?|ditto|idem|same(?: as above)?|as above|同上|上同)$/i;
export const PLACEHOLDER = /^(?:[-—–/]+|#?n\/a|na|null|none|无|無)$/i;
export const TOTAL =
  /^[\W_]*(?:(?:grand|sub|page|pallet|carton)[\s-]?)?(?:totals?|ttl|sum|summe|gesamt|totale|suma|razem|toplam)\b|^(?:tổng|итого|รวม)|^\W*(?:合\s*[计計]|[总總]\s*[计計数數]|小\s*[计計]|共|합계)/i;
/** Words of one piece that end a list, and so are no damaged serial. */
export const FOOTER =
  /^\W*(?:end|eof|sign|approv|check|prepar|receiv|inspect|remark|note|page|date|contin|packing|shipp|qa|qc|oqc|iqc|thank)/i;
export const DATE = /^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}(?:[ T]|$)/;
const THROUGH =
  /^(?:[-=÷~〜\u2010-\u2015→…]+>?|\.{2,}|(?:up)?to(?:andincluding)?|(?:un)?till?|thru|through|end|bis|đến|t\/m|al?|hasta|(?:开始|開始)?[至到])$/i;

/** Whether this stands between the two ends of a range, leaving aside their quotes and captions. */
export const isThrough = (text: string): boolean =>
  THROUGH.test(text.replace(/\bs\/?n\b|\bserial\b|\bno\b\.?|[\s:'"‘’“”]/gi, ''));
/** In capitals, with # for the serial. */
export const OPEN_ENDED =
  /(?:>=?|≥|<=?|≤|AFTER|BEFORE|SINCE)\s*#|#\s*(?:ON(?:WARDS?)?\b|(?:AND|OR) (?:LATER|UP|ABOVE|AFTER|FOLLOWING)|[以之][后後前]|起)/;
export const EXCEPT = /\b(?:without|except|excl(?:uding)?)\b|除|不含/i;
export const ERROR_VALUE = /^#(?:N\/A|[A-Z/0]+[!?]|ERROR)$/;
export const PIECES = /(\d+(?:[,.]\d{3})*)\s*(?:pcs?|pieces?|panels?|units?|ea\b|片|台|个|個)/i;

/** A count as people write one: 1,200 or "4 pcs". */
export function countIn(text: string): number | undefined {
  const digits = PIECES.exec(text)?.[1] ?? /^(\d+(?:[,.]\d{3})*)(?:[.,]0{1,2})?$/.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits.replace(/\D/g, ''));
}
