import * as fontkit from 'fontkit';
import fs from 'node:fs';
import path from 'node:path';

/**
 * Which characters each family has, so that a PDF can choose its fonts without opening them all.
 * @param {string} folder
 */
export function fontCoverage(folder) {
  const regular = fs.readdirSync(folder).filter((name) => name.endsWith('_400Regular.ttf'));
  return Object.fromEntries(
    regular.map((name) => {
      const font = /** @type {fontkit.Font} */ (fontkit.create(fs.readFileSync(path.join(folder, name))));
      /** @type {[number, number][]} */
      const stretches = [];
      for (const point of font.characterSet.filter((one) => font.hasGlyphForCodePoint(one)).sort((a, b) => a - b)) {
        const last = stretches.at(-1);
        if (last?.[1] === point - 1) last[1] = point;
        else stretches.push([point, point]);
      }
      return [name.split('_')[0], stretches];
    }),
  );
}
