import { PREFIX } from './commands';

export interface TextRow {
  text: string;
  /** Its line end; empty on a last row that has none. */
  end: string;
}

export interface RowParts {
  /** The command's name, in capitals. */
  word: string;
  /** What follows the name and its `=`, up to the comment. */
  argument: string;
  /** The trailing comment as typed, with its marker and the blanks before it. */
  comment: string;
}

// The second is what a UTF-8 mark becomes once an editor has taken the file for Latin-1.
const BYTE_ORDER_MARK = /^(?:\ufeff|ï»¿)*/;
const COMMENT_MARKER = /[$#!]|\/\//;
const UNSEEN = /\p{Cf}/gu;
const BLANK = /[\s\p{Cc}]/gu;
const DASH = /[\u2010-\u2015\u2212]/g;

/** Cuts a text into rows; `mark` and the rows with their ends add up to the text again. */
export function splitRows(text: string): { mark: string; rows: TextRow[] } {
  const mark = BYTE_ORDER_MARK.exec(text)?.[0] ?? '';
  // Unicode's own line ends count only where there are no others: no editor shows both as rows.
  const lineEnd = /[\r\n]/.test(text) ? /(\r\n|\r|\n)/ : /([\u0085\u2028\u2029])/;
  const pieces = text.slice(mark.length).split(lineEnd);
  const rows: TextRow[] = [];
  for (let at = 0; at < pieces.length; at += 2) {
    const end = pieces[at + 1] ?? '';
    if (pieces[at] || end) rows.push({ text: pieces[at], end });
  }
  return { mark, rows };
}

/** Undoes what word processors and web pages do to typed text: odd blanks, dashes and widths. */
export function plainText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(UNSEEN, '')
    .replace(BLANK, ' ')
    .replace(DASH, '-')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'));
}

/** The parts of a command row; undefined for a comment row. */
export function splitCommand(text: string): RowParts | undefined {
  const start = plainText(text).trimStart().slice(0, PREFIX.length);
  if (start.toUpperCase() !== PREFIX) return undefined;

  const afterDollar = text.search(/[$\uff04]/) + 1;
  const marker = text.slice(afterDollar).search(COMMENT_MARKER);
  const code = marker < 0 ? text : text.slice(0, afterDollar + marker).trimEnd();
  const command = plainText(code).trim().slice(PREFIX.length).trimStart();
  const word = /^[^\s=]*/.exec(command)?.[0] ?? '';
  return {
    word: word.toUpperCase(),
    argument: command.slice(word.length).replace(/^\s*=?\s*/, ''),
    comment: text.slice(code.length),
  };
}

/** A piece of the user's text, made short and safe for a one-row message. */
export function quote(text: string): string {
  const shown = text.length > 32 ? `${text.slice(0, 32)}...` : text;
  return `"${shown.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, '?')}"`;
}
