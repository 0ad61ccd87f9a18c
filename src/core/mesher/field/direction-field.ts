// A field of crosses (or, for triangles, six-pointed stars) after Jakob et al., "Instant
// field-aligned meshes" (2015), solved from coarse cells to fine. A cross at angle t in its cell's
// frame is the complex number exp(4it), which is the same for all four arms and so can be averaged.
import type { Patch } from '../patch/build-patch';
import type { Reference } from '../patch/reference';
import { dot, norm } from '../support/geometry';
import { CellGraph } from './cell-graph';

export type Arms = 4 | 6;

/** Pulls on a cell, against 1 from each neighbour. */
const LINE_PULL = 12;
const BEND_PULL = 100;
const MAX_BEND_PULL = 10;
const FINE_SWEEPS = 12;
const COARSE_SWEEPS = 20;

/** Scratch for one complex number. */
const result = new Float64Array(2);

export class DirectionField {
  /** The unit arm last found by `alignAt`. */
  readonly arm = new Float64Array(3);
  readonly cells: CellGraph;
  /** One arm of each cell's cross. */
  private readonly cellArms: Float64Array;

  constructor(
    patch: Patch,
    reference: Reference,
    private readonly arms: Arms,
  ) {
    const cells = (this.cells = CellGraph.ofSurface(patch.mesh, reference));
    const pulls = new Float64Array(2 * cells.count);
    for (let cell = 0; arms === 4 && cell < cells.count; cell++) pullAlongBend(cells, cell, pulls);
    pullAlongLines(patch, cells, pulls, arms);
    this.cellArms = armsOf(cells, solve(cells, pulls, arms), arms);
  }

  /** Sets `arm` to the field's arm nearest a direction, at the reference's last projection. */
  alignAt(reference: Reference, x: number, y: number, z: number): void {
    const { cells, cellArms, arm } = this;
    const { point, normal } = reference;
    const home = cells.cellOf[reference.vertexHere()];
    const nx = normal[0];
    const ny = normal[1];
    const nz = normal[2];
    const lift = x * nx + y * ny + z * nz;
    const length = norm(x - lift * nx, y - lift * ny, z - lift * nz) || 1;
    const ux = (x - lift * nx) / length;
    const uy = (y - lift * ny) / length;
    const uz = (z - lift * nz) / length;
    const vx = ny * uz - nz * uy;
    const vy = nz * ux - nx * uz;
    const vz = nx * uy - ny * ux;
    const softening = 0.3 * cells.areas[home];
    let re = 0;
    let im = 0;
    for (let at = cells.starts[home] - 1; at < cells.starts[home + 1]; at++) {
      const cell = 3 * (at < cells.starts[home] ? home : cells.neighbours[at]);
      const away =
        (cells.xyz[cell] - point[0]) ** 2 +
        (cells.xyz[cell + 1] - point[1]) ** 2 +
        (cells.xyz[cell + 2] - point[2]) ** 2;
      const weight = 1 / (away + softening) ** 2;
      toCross(
        cellArms[cell] * ux + cellArms[cell + 1] * uy + cellArms[cell + 2] * uz,
        cellArms[cell] * vx + cellArms[cell + 1] * vy + cellArms[cell + 2] * vz,
        this.arms,
      );
      re += weight * result[0];
      im += weight * result[1];
    }
    toArm(re, im, this.arms);
    arm[0] = result[0] * ux + result[1] * vx;
    arm[1] = result[0] * uy + result[1] * vy;
    arm[2] = result[0] * uz + result[1] * vz;
  }
}

/** The unit cross of a direction x + iy. */
function toCross(x: number, y: number, arms: Arms): void {
  const lengthSquared = x * x + y * y || 1;
  const re = (x * x - y * y) / lengthSquared;
  const im = (2 * x * y) / lengthSquared;
  result[0] = arms === 4 ? re * re - im * im : re * (re * re - 3 * im * im);
  result[1] = arms === 4 ? 2 * re * im : im * (3 * re * re - im * im);
}

/** The arm of a cross that lies nearest the real axis. */
function toArm(re: number, im: number, arms: Arms): void {
  const length = Math.sqrt(re * re + im * im);
  const halfCosine = Math.sqrt(Math.max(0, (1 + (length > 0 ? re / length : 1)) / 2));
  // Half the half angle for a cross; for a star, a third of it by a close parabola.
  const cosine = Math.min(
    1,
    arms === 4
      ? Math.sqrt((1 + halfCosine) / 2)
      : 0.8660254 + halfCosine * (0.1602 - 0.0262254 * halfCosine),
  );
  result[0] = cosine;
  result[1] = (im < 0 ? -1 : 1) * Math.sqrt(1 - cosine * cosine);
}

/** A vector's coordinates in a cell's frame. */
function inFrame(
  { tangents, normals }: CellGraph,
  cell: number,
  x: number,
  y: number,
  z: number,
): void {
  const tx = tangents[3 * cell];
  const ty = tangents[3 * cell + 1];
  const tz = tangents[3 * cell + 2];
  result[0] = x * tx + y * ty + z * tz;
  result[1] =
    normals[3 * cell] * (ty * z - tz * y) +
    normals[3 * cell + 1] * (tz * x - tx * z) +
    normals[3 * cell + 2] * (tx * y - ty * x);
}

/** The factor that takes a cross from one cell's frame to another's, by the least rotation. */
function transport(
  source: CellGraph,
  from: number,
  target: CellGraph,
  to: number,
  arms: Arms,
): void {
  const x = source.tangents[3 * from];
  const y = source.tangents[3 * from + 1];
  const z = source.tangents[3 * from + 2];
  const nx = target.normals[3 * to];
  const ny = target.normals[3 * to + 1];
  const nz = target.normals[3 * to + 2];
  const mx = source.normals[3 * from];
  const my = source.normals[3 * from + 1];
  const mz = source.normals[3 * from + 2];
  const share = (x * nx + y * ny + z * nz) / Math.max(1e-3, 1 + mx * nx + my * ny + mz * nz);
  inFrame(target, to, x - share * mx, y - share * my, z - share * mz);
  toCross(result[0], result[1], arms);
}

function pullAlongLines(
  { mesh, loops }: Patch,
  cells: CellGraph,
  pulls: Float64Array,
  arms: Arms,
): void {
  const { xyz } = mesh;
  for (const loop of loops) {
    for (let at = 0; at < loop.length; at++) {
      const end = loop[(at + 1) % loop.length];
      for (let vertex = loop[at]; vertex !== end;) {
        const next = mesh.to(mesh.firstEdge(vertex));
        const x = xyz[3 * next] - xyz[3 * vertex];
        const y = xyz[3 * next + 1] - xyz[3 * vertex + 1];
        const z = xyz[3 * next + 2] - xyz[3 * vertex + 2];
        for (const cell of [cells.cellOf[vertex], cells.cellOf[next]]) {
          const pull = (LINE_PULL * norm(x, y, z)) / (2 * Math.sqrt(cells.areas[cell]));
          inFrame(cells, cell, x, y, z);
          toCross(result[0], result[1], arms);
          pulls[2 * cell] += pull * result[0];
          pulls[2 * cell + 1] += pull * result[1];
        }
        vertex = next;
      }
    }
  }
}

/** Pulls toward the principal curvatures, fitted to the normals of the cell's neighbours. */
function pullAlongBend(cells: CellGraph, cell: number, pulls: Float64Array): void {
  const { xyz, normals, starts, neighbours } = cells;
  let xx = 0;
  let xy = 0;
  let yy = 0;
  let xu = 0;
  let xv = 0;
  let yu = 0;
  let yv = 0;
  for (let at = starts[cell]; at < starts[cell + 1]; at++) {
    const other = 3 * neighbours[at];
    inFrame(
      cells,
      cell,
      xyz[other] - xyz[3 * cell],
      xyz[other + 1] - xyz[3 * cell + 1],
      xyz[other + 2] - xyz[3 * cell + 2],
    );
    const x = result[0];
    const y = result[1];
    inFrame(cells, cell, normals[other], normals[other + 1], normals[other + 2]);
    if (dot(normals, cell, neighbours[at]) < 0) continue;
    xx += x * x;
    xy += x * y;
    yy += y * y;
    xu += x * result[0];
    xv += x * result[1];
    yu += y * result[0];
    yv += y * result[1];
  }
  const determinant = xx * yy - xy * xy;
  if (!(determinant > 0.02 * (xx + yy) ** 2)) return;
  // The shape operator's traceless part, as (k1 - k2) exp(2it).
  const re = (yy * xu - xy * yu - (xx * yv - xy * xv)) / determinant;
  const im = (xx * yu - xy * xu + yy * xv - xy * yv) / determinant;
  const strength = re * re + im * im;
  const pull = Math.min(BEND_PULL, MAX_BEND_PULL / (strength || 1));
  pulls[2 * cell] += pull * (re * re - im * im);
  pulls[2 * cell + 1] += pull * 2 * re * im;
}

/** The smoothest unit crosses under the pulls. */
function solve(
  cells: CellGraph,
  pulls: Float64Array,
  arms: Arms,
  sweeps = FINE_SWEEPS,
): Float64Array {
  const crosses = new Float64Array(2 * cells.count);
  const coarse = cells.count > 4 ? cells.coarsened() : undefined;
  if (coarse && coarse.count < 0.9 * cells.count) {
    const coarsePulls = new Float64Array(2 * coarse.count);
    const factors = new Float64Array(2 * cells.count);
    for (let cell = 0; cell < cells.count; cell++) {
      const parent = coarse.cellOf[cell];
      transport(cells, cell, coarse, parent, arms);
      const re = (factors[2 * cell] = result[0]);
      const im = (factors[2 * cell + 1] = result[1]);
      coarsePulls[2 * parent] += re * pulls[2 * cell] - im * pulls[2 * cell + 1];
      coarsePulls[2 * parent + 1] += re * pulls[2 * cell + 1] + im * pulls[2 * cell];
    }
    const solved = solve(coarse, coarsePulls, arms, COARSE_SWEEPS);
    for (let cell = 0; cell < cells.count; cell++) {
      const re = solved[2 * coarse.cellOf[cell]];
      const im = solved[2 * coarse.cellOf[cell] + 1];
      crosses[2 * cell] = factors[2 * cell] * re + factors[2 * cell + 1] * im;
      crosses[2 * cell + 1] = factors[2 * cell] * im - factors[2 * cell + 1] * re;
    }
  }
  const factors = neighbourFactors(cells, arms);
  for (let sweep = 0; sweep < sweeps; sweep++) relax(cells, factors, pulls, crosses);
  return crosses;
}

function neighbourFactors(cells: CellGraph, arms: Arms): Float64Array {
  const factors = new Float64Array(2 * cells.neighbours.length);
  for (let cell = 0; cell < cells.count; cell++) {
    for (let at = cells.starts[cell]; at < cells.starts[cell + 1]; at++) {
      transport(cells, cells.neighbours[at], cells, cell, arms);
      factors[2 * at] = result[0];
      factors[2 * at + 1] = result[1];
    }
  }
  return factors;
}

function relax(
  cells: CellGraph,
  factors: Float64Array,
  pulls: Float64Array,
  crosses: Float64Array,
): void {
  const { starts, neighbours } = cells;
  for (let cell = 0; cell < cells.count; cell++) {
    let re = pulls[2 * cell];
    let im = pulls[2 * cell + 1];
    for (let at = starts[cell]; at < starts[cell + 1]; at++) {
      const other = 2 * neighbours[at];
      re += factors[2 * at] * crosses[other] - factors[2 * at + 1] * crosses[other + 1];
      im += factors[2 * at] * crosses[other + 1] + factors[2 * at + 1] * crosses[other];
    }
    const length = Math.sqrt(re * re + im * im);
    crosses[2 * cell] = length > 0 ? re / length : 1;
    crosses[2 * cell + 1] = length > 0 ? im / length : 0;
  }
}

function armsOf(
  { count, tangents, normals }: CellGraph,
  crosses: Float64Array,
  arms: Arms,
): Float64Array {
  const cellArms = new Float64Array(3 * count);
  for (let cell = 0; cell < count; cell++) {
    toArm(crosses[2 * cell], crosses[2 * cell + 1], arms);
    for (let axis = 0; axis < 3; axis++) {
      const i = 3 * cell + ((axis + 1) % 3);
      const j = 3 * cell + ((axis + 2) % 3);
      const sideways = normals[i] * tangents[j] - normals[j] * tangents[i];
      cellArms[3 * cell + axis] = result[0] * tangents[3 * cell + axis] + result[1] * sideways;
    }
  }
  return cellArms;
}
