import type { ControlSettings } from '../control';
import { CARD_RULES } from '../nastran/card-table';
import { readCaseControl } from '../nastran/case-control';
import type { Card, Deck } from '../nastran/deck';
import { listSome, type Report } from '../protocol/message';

const MOST_NAMES = 200;

/** The cards that each case control command selects. */
const SELECTED: Record<string, RegExp> = {
  SPC: /^SPC(1|ADD)?$/,
  LOAD: /^(R?FORCE\d?|MOMENT\d?|PLOAD\d?|S?LOAD|GRAV|ACCEL1?|SPCD|DAREA)$/,
  DLOAD: /^(DLOAD|[RT]LOAD\d)$/,
  LOADSET: /^LSEQ$/,
};

/** The cards that are carried over, in the deck's order. Reports what becomes of the others. */
export function selectCards(
  deck: Deck,
  switches: ControlSettings['switches'],
  report: Report,
): Card[] {
  const carried: Card[] = [];
  const skipped: Card[] = [];
  const unknown: Card[] = [];
  const dropped = { NO_RBE: [] as Card[], NO_SPC: [] as Card[], NO_LOAD: [] as Card[] };
  for (const card of deck.cards) {
    const rule = CARD_RULES.get(card.name);
    if (card.name === '') carried.push(card);
    else if (!rule?.always && !switches.KEEP_ALL) skipped.push(card);
    else if (rule?.droppedBy && switches[rule.droppedBy]) dropped[rule.droppedBy].push(card);
    else {
      carried.push(card);
      if (!rule) unknown.push(card);
    }
  }

  if (skipped.length > 0)
    report('warning', `Cards skipped: ${tally(skipped)}. KEEP_ALL carries them over.`);
  for (const [command, cards] of Object.entries(dropped)) {
    if (cards.length > 0) report('message', `Cards dropped by ${command}: ${tally(cards)}.`);
  }
  if (unknown.length > 0) {
    report(
      'warning',
      `Unknown cards are carried over as they are, and the GRID and shell ids in them were not followed: ${tally(unknown)}.`,
    );
  }
  if (carried.length < deck.cards.length) reportEmptySelections(deck, carried, report);
  return carried;
}

/** Card counts by name, in the order of the names. */
export function countByName(cards: Card[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const { name } of cards) if (name) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort(([a], [b]) => (a < b ? -1 : 1));
}

function tally(cards: Card[]): string {
  const entries = countByName(cards).map(([name, count]) => `${name} (${count})`);
  return entries.length > MOST_NAMES ? listSome(entries) : entries.join(', ');
}

function reportEmptySelections(deck: Deck, carried: Card[], report: Report): void {
  const seen = new Set<string>();
  for (const { command, id, offset } of readCaseControl(deck).selections) {
    const selection = `${command} = ${id}`;
    if (seen.has(selection)) continue;
    seen.add(selection);
    const isSelected = (card: Card): boolean => card.id === id && SELECTED[command].test(card.name);
    if (deck.cards.some(isSelected) && !carried.some(isSelected)) {
      report(
        'warning',
        `${deck.text.locate(offset)}: case control has ${selection}, which points at nothing now that its cards are left out.`,
      );
    }
  }
}
