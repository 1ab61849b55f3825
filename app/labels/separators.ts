export const [EOT, FS, GS, RS] = ['\x04', '\x1c', '\x1d', '\x1e'];

const PICTURES_OFFSET = 0x2400;

/** A control character as its picture, such as ␝, which survives in a text field. */
export const withVisibleSeparators = (text: string): string =>
  [EOT, FS, GS, RS].reduce(
    (shown, one) => shown.replaceAll(one, String.fromCharCode(PICTURES_OFFSET + one.charCodeAt(0))),
    text,
  );

/** How scanners, terminals and label software write a separator that cannot be typed. */
const STAND_INS = new RegExp(
  [
    String.raw`[<{[](?:GS|RS|FS|EOT|FNC1|(?:0x)?(?:1[CDE]|04)|0?(?:29|30))[>}\]]`,
    String.raw`(?:\\x|\\u00|%)(?:1[CDE]|04)`,
    String.raw`~d?0(?:29|30|04)`,
    String.raw`\^[\]^]|\^D$`,
    // Their pictures, and what code page 437 shows for them.
    '[␄␜␝␞↔▲♦]',
    String.raw`\p{Cc}`,
  ].join('|'),
  'giu',
);

/** Every separator as GS. Which of them it was adds nothing to what the fields' identifiers say. */
export const withSeparators = (text: string): string => text.replace(STAND_INS, GS);
