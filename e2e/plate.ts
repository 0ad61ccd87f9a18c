// A flat plate of 40 by 20 squares of size 10, whose every id follows from its place.
const COLUMNS = 40;
const ROWS = 20;

export const nodeAt = (x, y) => 1 + x / 10 + 100 * (y / 10);

export function grids() {
  const rows = [];
  for (let y = 0; y <= 10 * ROWS; y += 10) {
    for (let x = 0; x <= 10 * COLUMNS; x += 10) rows.push(`GRID,${nodeAt(x, y)},,${x}.,${y}.,0.`);
  }
  return rows.join('\n') + '\n';
}

/** A shell has the id of its first node. PID 1 lies below x = 200, and PID 2 above. */
export function shells(pidAt = (x) => (x < 200 ? 1 : 2)) {
  const rows = [];
  for (let y = 0; y < 10 * ROWS; y += 10) {
    for (let x = 0; x < 10 * COLUMNS; x += 10) {
      const node = nodeAt(x, y);
      rows.push(`CQUAD4,${node},${pidAt(x, y)},${node},${node + 1},${node + 101},${node + 100}`);
    }
  }
  return rows.join('\n') + '\n';
}

export function deckOf(bulk) {
  return `SOL 101
CEND
BEGIN BULK
${bulk}$HMNAME PROP                   1"left <b>panel</b>" 4
PSHELL,1,1,1.5,1
$HMNAME PROP                   2"right panel" 4
PSHELL,2,1,2.5,1
MAT1,1,210000.,,.3,7.85-9
SPC,1,${nodeAt(50, 50)},123
FORCE,2,${nodeAt(350, 150)},,100.,0.,0.,-1.
CONM2,9001,${nodeAt(350, 50)},,.001
ENDDATA
`;
}

export const PLATE = deckOf(grids() + shells());

/** How many of the plate's squares lie wholly in a box. */
export function squaresIn([x0, y0, z0, x1, y1, z1]) {
  const across = (low, high, count) =>
    Math.max(0, Math.min(count, Math.floor(high / 10)) - Math.max(0, Math.ceil(low / 10)));
  return z0 <= 0 && z1 >= 0 ? across(x0, x1, COLUMNS) * across(y0, y1, ROWS) : 0;
}
