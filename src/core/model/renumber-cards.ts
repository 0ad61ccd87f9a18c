import { CARD_RULES } from '../nastran/card-table';
import { describeCard, fieldsOf, type Card, type Deck } from '../nastran/deck';
import { rbe2Grids } from '../nastran/field-pickers';
import { formatCard } from '../nastran/format-card';
import { indicesIn, readIds } from '../nastran/id-lists';
import { CappedReport, listSome, type Report } from '../protocol/message';
import { gridPickerOf, type CardDemands } from './follow-cards';

/** New text for some cards; an empty text drops the card. */
export type CardEdits = Map<Card, string>;

/** Cards that are a plain list of grids, in which a grid must stand once. */
const GRID_LISTS = /^(SPC1|SET[13]|[ABCQU]SET1|OMIT1|ACCEL1)$/;
/** Elements that are void once their two ends are one node. */
const TWO_ENDED = /^(RBAR1?|RROD|RJOINT)$/;

/** Rewrites each carried card that names a node which coupling joined to another. */
export function renumberCards(
  deck: Deck,
  carried: Card[],
  { setKinds }: CardDemands,
  keepers: Int32Array,
  report: Report,
): CardEdits {
  const edits: CardEdits = new Map();
  const capped = new CappedReport(report);
  const { nodeIds } = deck.mesh;
  for (const card of carried) {
    const pick = gridPickerOf(deck, card, setKinds);
    if (!pick) continue;
    const fields = fieldsOf(deck, card);
    const places = pick(fields);
    const renumbered = fields.map((field) => [field]);
    const [before, after] = [new Set<number>(), new Set<number>()];
    let isChanged = false;
    for (const range of readIds(deck, card, fields, places)) {
      const nodes = indicesIn(range, deck.nodeIndex);
      for (const node of nodes) {
        before.add(node);
        after.add(keepers[node]);
      }
      const isMoved = nodes.some((node) => keepers[node] !== node);
      isChanged ||= isMoved;
      // A range of dependent grids may hold the node that the independent one was joined to.
      if (!isMoved && (card.name !== 'RBE2' || range.first === range.last)) continue;
      for (const place of range.places) renumbered[place] = [];
      renumbered[range.places[0]] = nodes.map((node) => String(nodeIds[keepers[node]]));
    }
    if (!isChanged) continue;

    const hasJoined = after.size < before.size;
    const result = hasJoined ? tidy(card, renumbered.flat(), places[0]) : renumbered.flat();
    edits.set(card, result ? formatCard(result) : '');
    if (!result) {
      capped.add(
        'warning',
        'elements deleted by coupling',
        () => `${describeCard(deck, card)} is deleted, as coupling joined its ends.`,
      );
    } else if (hasJoined && card.name !== 'RBE2' && !GRID_LISTS.test(card.name)) {
      capped.add(
        'warning',
        'cards in which coupling joined two grids',
        () =>
          `${describeCard(deck, card)} names a GRID twice, as coupling joined two of its grids.`,
      );
    }
  }
  capped.finish();
  reportSharedDependents(deck, carried, keepers, report);
  return edits;
}

/** The card without what coupling made void; nothing if that is the whole card. */
function tidy({ name }: Card, fields: string[], firstGrid: number): string[] | undefined {
  const isSame = (a: number, b: number): boolean => Number(fields[a]) === Number(fields[b]);
  if (name === 'RBE2') {
    const [independent, ...dependents] = rbe2Grids(fields);
    const ids = unique(
      dependents.map((place) => fields[place]),
      fields[independent],
    );
    return ids.length > 0
      ? [...fields.slice(0, 4), ...ids, ...fields.slice(4 + dependents.length)]
      : undefined;
  }
  if (GRID_LISTS.test(name))
    return [...fields.slice(0, firstGrid), ...unique(fields.slice(firstGrid))];
  const rule = CARD_RULES.get(name);
  const ends = (TWO_ENDED.test(name) ? rule?.grids : rule?.connects)?.(fields).filter(
    (place) => fields[place],
  );
  return ends?.length === 2 && isSame(ends[0], ends[1]) ? undefined : fields;
}

/** Without blanks and repeats. The ends of a THRU range stay as they are. */
function unique(list: string[], taken?: string): string[] {
  const seen = new Set([Number(taken)]);
  const fields = list.filter(Boolean);
  return fields.filter((field, place) => {
    if (fields.slice(Math.max(place - 1, 0), place + 2).some((near) => /^[A-Z]/i.test(near)))
      return true;
    return !seen.has(Number(field)) && seen.add(Number(field));
  });
}

function reportSharedDependents(
  deck: Deck,
  carried: Card[],
  keepers: Int32Array,
  report: Report,
): void {
  const owners = new Map<number, { card: Card; node: number }>();
  const shared = new Set<number>();
  for (const card of carried.filter(({ name }) => name === 'RBE2')) {
    const fields = fieldsOf(deck, card);
    const [independent, ...dependents] = readIds(deck, card, fields, rbe2Grids(fields)).map(
      (range) => indicesIn(range, deck.nodeIndex),
    );
    for (const node of dependents.flat()) {
      if (keepers[node] === keepers[independent[0]]) continue;
      const owner = owners.get(keepers[node]) ?? { card, node };
      owners.set(keepers[node], owner);
      if (owner.card !== card && owner.node !== node) shared.add(deck.mesh.nodeIds[keepers[node]]);
    }
  }
  if (shared.size > 0)
    report(
      'warning',
      `After coupling, these grids depend on more than one RBE2: ${listSome([...shared])}.`,
    );
}
