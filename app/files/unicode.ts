/** UTF-16 without a byte-order mark shows as a zero in every other byte of its ASCII characters. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > sample.length / 8 && zerosAt(1) > 4 * zerosAt(0)) return 'utf-16le';
  if (zerosAt(0) > sample.length / 8 && zerosAt(0) > 4 * zerosAt(1)) return 'utf-16be';
  return undefined;
}

/** By a file's start, and assuming that it is Unicode at all. */
export function unicodeEncodingOf(bytes: Uint8Array): string {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  return mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : (unmarkedUtf16(bytes) ?? 'utf-8');
}

/** The text of a UTF-8 or UTF-16 file, with or without a byte-order mark; undefined for anything else. */
export function decodeUnicode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(unicodeEncodingOf(bytes), { fatal: true }).decode(bytes).replace(/^\uFEFF+/, '');
  } catch {
    return undefined;
  }
}
