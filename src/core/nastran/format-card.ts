import { isReal, realOf, spellReal } from './numbers';

const LARGE_WIDTH = 16;

/** A card's rows: small-field if every field fits, else large-field. `fields[0]` is the name. */
export function formatCard([name, ...given]: readonly (string | number)[]): string {
  const data = given.map((field) => {
    const text = String(field);
    return text.length > LARGE_WIDTH && isReal(text) ? spellReal(realOf(text), LARGE_WIDTH) : text;
  });
  while (data.at(-1) === '') data.pop();
  const longest = data.reduce((most, field) => Math.max(most, field.length), 0);
  const rowsOf = (perRow: number): string[][] =>
    Array.from({ length: Math.max(Math.ceil(data.length / 8), 1) * (8 / perRow) }, (_, row) =>
      data.slice(row * perRow, (row + 1) * perRow),
    );
  if (longest > LARGE_WIDTH || (longest > 8 && String(name).length > 7)) {
    return rowsOf(8)
      .map((row, index) => `${index ? '+' : name},${row.join(',')}\n`)
      .join('');
  }
  const [width, first, further] =
    longest > 8 ? [LARGE_WIDTH, `${name}*`, '*'] : [8, String(name), '+'];
  return rowsOf(64 / width)
    .map((row, index) => {
      const text =
        (index ? further : first).padEnd(8) + row.map((field) => field.padStart(width)).join('');
      return `${text.trimEnd()}\n`;
    })
    .join('');
}
