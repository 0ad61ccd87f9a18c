import { Blank, type Point, type Shell } from './blank';
import { DeckBuilder, type Part } from './deck-builder';
import { heightAt, rowOffsets } from './hat-section';

const RAIL: Part = { pid: 1, name: 'Rail', thickness: 1.5 };
const STRIP: Part = { pid: 2, name: 'Strip (crushed)', thickness: 1.5 };
const TAB: Part = { pid: 3, name: 'Tab (crossed)', thickness: 1.5 };

const SIZE = 5;
const LENGTH = 300;
const SECTION = { halfTop: 35, height: 38, flange: 25 };
const ROWS = { halfTop: 7, wall: 4, flange: 5 };
const STRIP_COLUMN = 39;
const TAB_COLUMN = 14;
const TAB_CELLS = 7;

const CONTROL = `# A rail with two faults that no mesher can mend: the shells of PID 2 are
# crushed onto a line, and the border of PID 3 crosses itself.
# A region that is lost keeps its old shells, and the rest is remeshed.
$MESHRED KEEP_ALL
$MESHRED ACTIVPID = 1, 2, 3
$MESHRED GLOBALSIZE = 12
$MESHRED FACEANGLE = 20
`;

/** A tab on the flange's edge, whose far nodes were joined up in reverse: a bow tie. */
function crossedTab(root: Point[]): Shell[] {
  const tip = root.map(({ x, y, z }) => ({ x, y: y - 30, z })).reverse();
  return root.slice(1).map((node, at) => ({
    pid: TAB.pid,
    corners: [node, root[at], tip[at], tip[at + 1]],
  }));
}

export function makeDamagedRail(): { deck: string; control: string } {
  const ys = rowOffsets(SECTION, ROWS);
  const xs = Array.from({ length: LENGTH / SIZE + 1 }, (_, column) => column * SIZE);
  const blank = new Blank(
    xs.map((x) => ys.map((y) => [x, y])),
    (column) => (column === STRIP_COLUMN ? STRIP : RAIL).pid,
  );
  const rings = [{ radius: 21 }, { radius: 17 }];
  for (const x of [60, 150, 240]) blank.pierce({ x, y: 0, cells: 8, rings });
  const { grid } = blank;
  const shells = blank.press((_, y) => heightAt(SECTION, y));

  for (let row = 0; row < ys.length; row++) {
    const [left, right] = [grid[STRIP_COLUMN][row], grid[STRIP_COLUMN + 1][row]];
    left.x = right.x = (left.x + right.x) / 2;
  }
  const root = grid.slice(TAB_COLUMN, TAB_COLUMN + TAB_CELLS + 1).map((column) => column[0]);

  const deck = new DeckBuilder();
  deck.parts([RAIL, STRIP, TAB], [...shells, ...crossedTab(root)]);
  deck.heading('Supports and load');
  for (const x of [0, LENGTH]) {
    for (const y of [ys[0], -ys[0]]) deck.clamp(blank.nodeNear(x, y));
  }
  deck.force(blank.nodeNear(105, 0), 500, { x: 0, y: 0, z: -1 });
  return { deck: deck.toText('DAMAGED RAIL', 'BENDING'), control: CONTROL };
}
