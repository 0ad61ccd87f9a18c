import { Blank, meanOf, type Point, type Shell } from './blank';
import { DeckBuilder, type Part } from './deck-builder';
import { blend, footOffset, heightAt, ramp, rowOffsets, type HatSection } from './hat-section';

const CENTRE: Part = { pid: 10, name: 'Member, centre blank', thickness: 2 };
const LEFT: Part = { pid: 11, name: 'Member, left blank', thickness: 1.4 };
const RIGHT: Part = { pid: 12, name: 'Member, right blank', thickness: 1.4 };
const BRACKET: Part = { pid: 20, name: 'Mount bracket', thickness: 2.5 };
const WASHERS: Part = { pid: 30, name: 'Bolt seats', thickness: 4 };

const SIZE = 5;
const HALF_LENGTH = 380;
/** Where the thick centre blank is welded to the thinner ends. */
const SEAM = 170;
const ROWS = { halfTop: 13, wall: 6, flange: 9 };
const BEAD_DEPTH = 5.5;
const BOLT_X = 345;
const SIDES = [-1, 1];

const CONTROL = `# Gearbox cross member: from 5 mm shells to 13 mm.
$MESHRED KEEP_ALL

# The member and the bracket; the bolt seats (PID 30) stay.
$MESHRED ACTIVPID = 10, 11, 12, 20
$MESHRED GLOBALSIZE = 13

# Low enough to find the fillets and the edges of the beads.
$MESHRED FACEANGLE = 20

# Remove the # for a mesh of triangles.
#$MESHRED TRIA_ONLY
`;

/** Wide and deep under the mount, and slimmer towards the ends. */
function sectionAt(x: number): HatSection {
  const outwards = blend(Math.abs(x), 90, 290);
  return { halfTop: 78 - 26 * outwards, height: 56 - 16 * outwards, flange: 45 };
}

function memberHeight(x: number, y: number): number {
  const section = sectionAt(x);
  const sweep = 26 * blend(Math.abs(x), 150, 320);
  // The beads follow rows of shells, so they fan out with the top face.
  const row = (Math.abs(y) / section.halfTop) * ROWS.halfTop;
  const across = ramp(row, 3, 5) - ramp(row, 8, 10);
  const along = ramp(Math.abs(x), 180, 200) - ramp(Math.abs(x), 285, 305);
  return sweep + heightAt(section, y) - BEAD_DEPTH * across * along;
}

function makeMember(): { blank: Blank; shells: Shell[]; boltHoles: Point[][] } {
  const xs = Array.from({ length: (2 * HALF_LENGTH) / SIZE + 1 }, (_, i) => i * SIZE - HALF_LENGTH);
  const blank = new Blank(
    xs.map((x) => rowOffsets(sectionAt(x), ROWS).map((y) => [x, y])),
    (column) => (xs[column] < -SEAM ? LEFT : xs[column] < SEAM ? CENTRE : RIGHT).pid,
  );
  blank.roundCorners(3);

  const collar = [
    { radius: 31 },
    { radius: 26.5 },
    { radius: 22.5, z: -3 },
    { radius: 20.5, z: -7.5 },
  ];
  for (const side of SIDES) blank.pierce({ x: 125 * side, y: 0, cells: 10, rings: collar });
  // Clearance for the mount's nut; and a hole and a slot that locate the part in the jig.
  blank.pierce({ x: 0, y: 0, cells: 8, rings: [{ radius: 24 }, { radius: 20 }] });
  blank.pierce({ x: -BOLT_X, y: 0, cells: 6, rings: [{ radius: 15.5 }, { radius: 12 }] });
  const slotRings = [{ radius: 14 }, { radius: 10.5 }];
  blank.pierce({ x: BOLT_X - 5, y: 0, cells: 6, slotCells: 4, rings: slotRings });

  const boltY = footOffset(sectionAt(BOLT_X)) + 20;
  const seat = { cells: 4, rings: [{ radius: 11 }, { radius: 7 }], pid: WASHERS.pid };
  const boltHoles = SIDES.flatMap((end) =>
    SIDES.map((side) => blank.pierce({ x: BOLT_X * end, y: boltY * side, ...seat })),
  );
  return { blank, shells: blank.press(memberHeight), boltHoles };
}

/** A short hat that bridges the member's top, with a gap between the mid-surfaces. */
function makeBracket(): { blank: Blank; shells: Shell[]; mountHole: Point[] } {
  const shape = { halfTop: 0, height: 32, flange: 25 };
  const section = { ...shape, halfTop: 55 - footOffset(shape) };
  const ys = Array.from({ length: 23 }, (_, row) => (row - 11) * SIZE);
  const blank = new Blank(
    rowOffsets(section, { halfTop: 6, wall: 3, flange: 5 }).map((x) => ys.map((y) => [x, y])),
    () => BRACKET.pid,
  );
  blank.roundCorners(3);
  const rings = [{ radius: 12 }, { radius: 8 }];
  const mountHole = blank.pierce({ x: 0, y: 0, cells: 4, rings, pid: WASHERS.pid });
  const base = memberHeight(0, 0) + (CENTRE.thickness + BRACKET.thickness) / 2;
  return { blank, shells: blank.press((x) => base + heightAt(section, x)), mountHole };
}

export function makeCrossMember(): { deck: string; control: string } {
  const member = makeMember();
  const bracket = makeBracket();
  const deck = new DeckBuilder();
  deck.parts([CENTRE, LEFT, RIGHT, BRACKET, WASHERS], [...member.shells, ...bracket.shells]);

  deck.heading('Spot welds between bracket and member');
  for (const [x, y] of SIDES.flatMap((end) => SIDES.map((side) => [65 * end, 30 * side]))) {
    const [upper, lower] = [bracket.blank.nodeNear(x, y), member.blank.nodeNear(x, y)];
    for (const axis of [1, 2, 3]) deck.element('CELAS2', '1.+6', upper, axis, lower, axis);
  }

  deck.heading('Bolts to the body');
  const bolts = member.boltHoles.map((edge) => {
    const bolt = meanOf(edge);
    deck.element('RBE2', bolt, 123456, ...edge);
    deck.clamp(bolt);
    return bolt;
  });
  deck.element('PLOTEL', bolts[0], bolts[1]);
  deck.element('PLOTEL', bolts[2], bolts[3]);

  deck.heading('Gearbox mount');
  const mount = meanOf(bracket.mountHole);
  mount.z += 20;
  deck.element('RBE2', mount, 123456, ...bracket.mountHole);
  deck.force(mount, 2500, { x: 0, y: 0, z: -1 });
  return { deck: deck.toText('GEARBOX CROSS MEMBER', 'MOUNT LOAD'), control: CONTROL };
}
