/** For HTML, SVG and a spreadsheet's XML, none of which may hold control characters. */
export const escapeMarkup = (text: string): string =>
  text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');
