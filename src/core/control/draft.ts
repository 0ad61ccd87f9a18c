import { MAX_ROW_LENGTH, PREFIX, type CommandName } from './commands';
import type { CommandRow, Control } from './control';
import { parseControl } from './parse-control';
import { splitCommand, splitRows, type TextRow } from './rows';

/** A control file under edit. Rows keep the numbers that they had when it was opened. */
export class Draft {
  readonly control: Control;
  private readonly mark: string;
  private readonly rows: TextRow[];
  private readonly replaced = new Map<number, string[]>();
  private readonly addedAfter = new Map<number, string[]>();

  constructor(text: string) {
    this.control = parseControl(text);
    ({ mark: this.mark, rows: this.rows } = splitRows(text));
  }

  rowsOf(name: CommandName): CommandRow[] {
    return this.control.rows.filter((row) => row.name === name);
  }

  commentOf({ row }: CommandRow): string {
    return splitCommand(this.rows[row - 1].text)?.comment.trimEnd() ?? '';
  }

  /** Puts commands in a row's place. Its trailing comment moves above them if it no longer fits. */
  replace(row: CommandRow, commands: string[]): void {
    const comment = this.commentOf(row);
    const [first, ...rest] = commands;
    const fits = first !== undefined && first.length + comment.length <= MAX_ROW_LENGTH;
    const texts = fits ? [first + comment, ...rest] : [...commentRows(comment), ...commands];
    this.replaced.set(row.row, texts);
  }

  remove(row: CommandRow): void {
    this.replace(row, []);
  }

  commentOut({ row }: CommandRow): void {
    this.replaced.set(row, commentRows(this.rows[row - 1].text));
  }

  /** Adds commands below a row, or else at the end. */
  add(commands: string[], below?: CommandRow): void {
    const row = below?.row ?? this.rows.length;
    this.addedAfter.set(row, [...(this.addedAfter.get(row) ?? []), ...commands]);
  }

  toString(): string {
    const usualEnd = this.rows[0]?.end || '\n';
    const pieces = [this.mark];
    for (const text of this.addedAfter.get(0) ?? []) pieces.push(text, usualEnd);
    this.rows.forEach(({ text, end }, index) => {
      const added = this.addedAfter.get(index + 1) ?? [];
      const texts = [...(this.replaced.get(index + 1) ?? [text]), ...added];
      if (texts.length > 0) pieces.push(texts.join(end || usualEnd), end);
    });
    return pieces.join('');
  }
}

export function commandText(name: CommandName, argument?: string): string {
  return argument === undefined ? `${PREFIX} ${name}` : `${PREFIX} ${name} = ${argument}`;
}

/** A text as comment rows of their own, none too long and none that could pass for a command. */
function commentRows(comment: string): string[] {
  const rows: string[] = [];
  let rest = comment.trim();
  while (rest) {
    const text = rest.startsWith('#') ? rest : `# ${rest}`;
    let cut = text.length;
    if (cut > MAX_ROW_LENGTH) {
      const blank = text.lastIndexOf(' ', MAX_ROW_LENGTH);
      const splitsPair = /[\udc00-\udfff]/.test(text[MAX_ROW_LENGTH]);
      cut = blank > 1 ? blank : MAX_ROW_LENGTH - Number(splitsPair);
    }
    rows.push(text.slice(0, cut).trimEnd());
    rest = text.slice(cut).trimStart();
  }
  return rows;
}
