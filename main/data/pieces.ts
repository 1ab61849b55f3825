import fs from 'node:fs';

const FLUSH_AT = 256 * 1024;

/** A file that is written as its text is made, so that nothing large is ever held. */
export function writeInPieces(file: string, pieces: Iterable<string | Uint8Array>): void {
  const descriptor = fs.openSync(file, 'w');
  try {
    let text = '';
    for (const piece of pieces) {
      if (typeof piece === 'string' && (text += piece).length < FLUSH_AT) continue;
      if (text) fs.writeFileSync(descriptor, text);
      if (typeof piece !== 'string') fs.writeFileSync(descriptor, piece);
      text = '';
    }
    fs.writeFileSync(descriptor, text);
  } finally {
    fs.closeSync(descriptor);
  }
}
