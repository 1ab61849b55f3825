export const realDate = (year: number, month: number, day: number): string | undefined => {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? date.toISOString().slice(0, 10)
    : undefined;
};

/** Every real date that a text could mean, as YYYY-MM-DD: one for 2020/1/31 and 31.01.2020, but two for 01/02/2020. */
export function datesMeant(typed: string): string[] {
  const text = typed.normalize('NFKC').trim();
  const numbers = (pattern: RegExp) => pattern.exec(text)?.slice(1).map(Number);
  const [year = 0, month = 0, day = 0] =
    numbers(/^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[日.]?$/) ?? numbers(/^(\d{4})(\d\d)(\d\d)$/) ?? [];
  const [first = 0, second = 0, last = 0] = numbers(/^(\d\d?)[-/.](\d\d?)[-/.](\d{4})$/) ?? [];
  const readings = [realDate(year, month, day), realDate(last, second, first), realDate(last, first, second)];
  return [...new Set(readings.filter((date) => date !== undefined))];
}
