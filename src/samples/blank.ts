export interface Point {
  x: number;
  y: number;
  z: number;
}

export interface Shell {
  pid: number;
  corners: Point[];
}

/** A round hole or a slot, inside rings of quads. */
export interface Hole {
  x: number;
  y: number;
  /** Grid cells that it takes across; an even number. */
  cells: number;
  /** Further cells along x, which make it a slot; an even number. */
  slotCells?: number;
  /** From the outermost ring of nodes to the hole's edge. `z` draws a collar. */
  rings: { radius: number; z?: number }[];
  /** For a washer; otherwise the rings belong to the sheet round them. */
  pid?: number;
}

/** Cells round a hole whose nodes give way to it. */
const MARGIN = 2;
const RELAXATIONS = 20;
const ORIGIN: Point = { x: 0, y: 0, z: 0 };

/** A grid of quads in plan view, which is pierced and trimmed, and then pressed into shape. */
export class Blank {
  /** By column, then by row. */
  readonly grid: Point[][];
  private readonly cells: (Shell | undefined)[][];
  private readonly ringShells: Shell[] = [];

  /** Takes x and y of each node; x rises from column to column, and y from row to row. */
  constructor(columns: [number, number][][], pidAt: (column: number, row: number) => number) {
    const grid = columns.map((column) => column.map(([x, y]) => ({ x, y, z: 0 })));
    this.grid = grid;
    this.cells = grid.slice(1).map((column, i) =>
      column.slice(1).map((_, j) => ({
        pid: pidAt(i, j),
        corners: [grid[i][j], grid[i + 1][j], grid[i + 1][j + 1], grid[i][j + 1]],
      })),
    );
  }

  nodeNear(x: number, y: number): Point {
    const [column, row] = this.placeNear(x, y);
    return this.grid[column][row];
  }

  /** Cuts a hole round the node nearest to its centre, and returns the nodes of its edge. */
  pierce({ x, y, cells, slotCells = 0, rings, pid }: Hole): Point[] {
    const [column, row] = this.placeNear(x, y);
    const [halfLength, halfWidth] = [(cells + slotCells) / 2, cells / 2];
    const ringPid = pid ?? this.cells[column][row]?.pid ?? 0;
    for (let i = column - halfLength; i < column + halfLength; i++) {
      this.cells[i].fill(undefined, row - halfWidth, row + halfWidth);
    }

    const outline = walkRectangle(halfLength, halfWidth);
    const loops = rings.map(({ radius, z = 0 }) =>
      outline.map(([i, j]) => {
        const along = Math.max(-slotCells / 2, Math.min(slotCells / 2, i));
        const centre = this.grid[column + along][row];
        const [dx, dy] = squareToCircle((i - along) / halfWidth, j / halfWidth);
        return { x: centre.x + radius * dx, y: centre.y + radius * dy, z };
      }),
    );
    const border = outline.map(([i, j]) => this.grid[column + i][row + j]);
    const moves = new Map(border.map((node, at) => [node, loops[0][at]]));
    this.moveWithNeighbours(moves, column, row, halfLength + MARGIN, halfWidth + MARGIN);

    return loops.slice(1).reduce((outer, inner) => {
      outer.forEach((node, at) => {
        const next = (at + 1) % outer.length;
        this.ringShells.push({
          pid: ringPid,
          corners: [node, outer[next], inner[next], inner[at]],
        });
      });
      return inner;
    }, border);
  }

  /** Rounds the four corners, each over `count` cells a side. The corner cell becomes a triangle. */
  roundCorners(count: number): void {
    const [lastColumn, lastRow] = [this.grid.length - 1, this.grid[0].length - 1];
    for (const [di, dj] of [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ]) {
      const column = di < 0 ? count : lastColumn - count;
      const row = dj < 0 ? count : lastRow - count;
      const at = (i: number, j: number): Point => this.grid[column + di * i][row + dj * j];
      const [centre, u, v] = [at(0, 0), at(count, 0), at(0, count)].map((node) => ({ ...node }));
      for (let step = 1; step < count; step++) {
        const angle = (Math.PI / 2) * (step / (2 * count - 1));
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        for (const axis of ['x', 'y'] as const) {
          const [alongU, alongV] = [u[axis] - centre[axis], v[axis] - centre[axis]];
          at(count, step)[axis] = centre[axis] + cos * alongU + sin * alongV;
          at(step, count)[axis] = centre[axis] + sin * alongU + cos * alongV;
        }
      }
      for (let pass = 0; pass < RELAXATIONS; pass++) {
        for (let i = 1; i < count; i++) {
          for (let j = 1; j < count; j++) {
            const around = [at(i - 1, j), at(i + 1, j), at(i, j - 1), at(i, j + 1)];
            Object.assign(at(i, j), meanOf(around));
          }
        }
      }
      const cell = this.cells.at(di < 0 ? 0 : -1)?.at(dj < 0 ? 0 : -1);
      if (cell) cell.corners = cell.corners.filter((node) => node !== at(count, count));
    }
  }

  /** Raises every node by the die's height at its place, and returns the finished shells. */
  press(heightAt: (x: number, y: number) => number): Shell[] {
    const shells = [...this.cells.flat().filter((cell) => cell !== undefined), ...this.ringShells];
    for (const node of new Set(shells.flatMap(({ corners }) => corners))) {
      node.z += heightAt(node.x, node.y);
    }
    return shells;
  }

  private placeNear(x: number, y: number): [number, number] {
    let nearest: [number, number] = [0, 0];
    let least = Infinity;
    this.grid.forEach((nodes, column) =>
      nodes.forEach((node, row) => {
        const distance = (node.x - x) ** 2 + (node.y - y) ** 2;
        if (distance < least) [least, nearest] = [distance, [column, row]];
      }),
    );
    return nearest;
  }

  /** Moves nodes, and spreads their moves over the inside of a block of the grid. */
  private moveWithNeighbours(
    targets: Map<Point, Point>,
    column: number,
    row: number,
    halfLength: number,
    halfWidth: number,
  ): void {
    const { grid } = this;
    const shifts = new Map<Point, Point>();
    for (const [node, { x, y }] of targets)
      shifts.set(node, { x: x - node.x, y: y - node.y, z: 0 });
    for (let pass = 0; pass < RELAXATIONS; pass++) {
      for (let i = column - halfLength + 1; i < column + halfLength; i++) {
        for (let j = row - halfWidth + 1; j < row + halfWidth; j++) {
          if (targets.has(grid[i][j])) continue;
          const around = [grid[i - 1][j], grid[i + 1][j], grid[i][j - 1], grid[i][j + 1]];
          shifts.set(grid[i][j], meanOf(around.map((node) => shifts.get(node) ?? ORIGIN)));
        }
      }
    }
    for (const [node, shift] of shifts) {
      node.x += shift.x;
      node.y += shift.y;
    }
  }
}

export function meanOf(points: Point[]): Point {
  const mean = (axis: keyof Point): number =>
    points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { x: mean('x'), y: mean('y'), z: mean('z') };
}

/** The grid steps round a rectangle about 0, 0, anticlockwise. */
function walkRectangle(halfLength: number, halfWidth: number): [number, number][] {
  const half: [number, number][] = [];
  for (let i = -halfLength; i < halfLength; i++) half.push([i, -halfWidth]);
  for (let j = -halfWidth; j < halfWidth; j++) half.push([halfLength, j]);
  return [...half, ...half.map(([i, j]): [number, number] => [-i, -j])];
}

/** Takes even steps round the square from -1 to 1 to even steps round the unit circle. */
function squareToCircle(u: number, v: number): [number, number] {
  const eighth = Math.PI / 4;
  return Math.abs(u) === 1
    ? [u * Math.cos(v * eighth), Math.sin(v * eighth)]
    : [Math.sin(u * eighth), v * Math.cos(u * eighth)];
}
