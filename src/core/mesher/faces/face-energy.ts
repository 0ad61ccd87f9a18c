import { NONE } from '../../model/shell-mesh';
import type { MeshOptions } from '../new-mesh';
import { arcCosine, cosineOfDegrees, DEGREE, misfit } from '../support/geometry';
import type { FaceMesh } from './face-mesh';

/** From this energy up, a face may not be written: it is flat, concave or faces the wrong way. */
export const INVALID = 1e4;

export const QUAD_ANGLE = 90 * DEGREE;
export const TRIANGLE_ANGLE = 60 * DEGREE;
/** A corner costs its squared distance from the ideal angle, in this unit. */
export const ANGLE_UNIT = 45 * DEGREE;
/** Past these a corner's cost climbs steeply, to keep it inside the usual limits of a good shell. */
export const QUAD_LEEWAY = 36 * DEGREE;
export const TRIANGLE_LEEWAY_BELOW = 24 * DEGREE;
export const TRIANGLE_LEEWAY_ABOVE = 45 * DEGREE;
export const STEEPNESS = 20;
/** A shell outside the usual limits: 45 to 135 degrees, 30 to 120 in a triangle, ratio 3, warp 15. */
const POOR_SHELL_COST = 3;
const POOR_RATIO = 2.98;
const POOR_WARP_COSINE = cosineOfDegrees(14.9);
/** However bad its angles, a valid face costs less than this. */
const WORST_SHAPE = 12;

const TRIANGLE_COST = 2;
/** Stresses peak along lines and round holes, so a triangle that touches one costs this much more. */
const BORDER_TRIANGLE_SHARE = 0.6;
const SIZE_WEIGHT = 0.5;
const LEAST_FILL = 0.2;
const STRETCH_WEIGHT = 0.15;
const OVER_RATIO_WEIGHT = 2;
/** More than two fair triangles, so that a quad over DISTANGLE is split where that helps. */
const OVER_DISTORTION_COST = 8;
/** NASTRAN's own check fails a taper of 0.5. */
const FREE_TAPER = 0.35;
const TAPER_WEIGHT = 60;
const WARP_WEIGHT = 8;
/** More than any two valid triangles, so that a quad over WARPANGLE is split. */
export const OVER_WARP_COST = 100;
/** A chord strays from the surface at no cost up to this, in element sizes. */
const FREE_SAGITTA = 0.02;
const SAGITTA_WEIGHT = 900;

/** However short, a chord spans no more than a sixth of a tube at no cost: the sine at its ends. */
const FREE_TILT = 0.52;
const TILT_WEIGHT = 25;

const FLATTEST_CORNER = 178 * DEGREE;
const LEAST_FACING = 0.15;

/** The one measure of a face that pairing, smoothing and editing all lower. A square costs 0. */
export class FaceEnergy {
  /** What a triangle costs for being one. */
  readonly triangleCost: number;
  readonly trianglesOnly: boolean;
  readonly warpCosine: number;
  readonly ratio: number;
  readonly gapValue: number;
  private readonly widestCorner: number;
  private readonly triangleArea: number;

  // Scratch, by corner: the edge that leaves it, that edge's length, and the corner's unit normal.
  private readonly edges = new Float64Array(12);
  private readonly lengths = new Float64Array(4);
  private readonly turns = new Float64Array(12);
  private readonly vertices = new Int32Array(4);

  constructor(options: MeshOptions) {
    this.trianglesOnly = options.trianglesOnly;
    this.triangleCost = options.trianglesOnly ? 0 : TRIANGLE_COST;
    this.triangleArea = options.trianglesOnly ? Math.sqrt(3) / 4 : 0.45;
    this.warpCosine = Math.min(cosineOfDegrees(options.warpAngle) + 1e-9, 1 - 1e-12);
    this.ratio = options.ratio;
    this.gapValue = options.gapValue;
    this.widestCorner = (90 + options.distortionAngle) * DEGREE;
  }

  ofFace(mesh: FaceMesh, face: number): number {
    const { corners } = mesh;
    return this.of(
      mesh,
      corners[4 * face],
      corners[4 * face + 1],
      corners[4 * face + 2],
      corners[4 * face + 3],
    );
  }

  /** Measures every face anew, and gives the sum. */
  update(mesh: FaceMesh): number {
    let total = 0;
    for (let face = 0; face < mesh.faceCount; face++) {
      if (mesh.attached[face]) total += mesh.energies[face] = this.ofFace(mesh, face);
    }
    return total;
  }

  /** The cosine of the warp of the quad last measured. */
  lastWarpCosine(): number {
    const { turns } = this;
    return Math.min(
      turns[0] * turns[6] + turns[1] * turns[7] + turns[2] * turns[8],
      turns[3] * turns[9] + turns[4] * turns[10] + turns[5] * turns[11],
    );
  }

  /** d is NONE for a triangle. */
  of(mesh: FaceMesh, a: number, b: number, c: number, d: number): number {
    const { xyz, normals, sizes, borderNext } = mesh;
    const { edges, lengths, turns, vertices } = this;
    const isQuad = d !== NONE;
    const count = isQuad ? 4 : 3;
    vertices[0] = a;
    vertices[1] = b;
    vertices[2] = c;
    vertices[3] = d;

    let energy = isQuad ? 0 : this.triangleCost;
    if (!isQuad && (borderNext[a] & borderNext[b] & borderNext[c]) !== NONE) {
      energy += BORDER_TRIANGLE_SHARE * this.triangleCost;
    }
    let shortest = Infinity;
    let longest = 0;
    let size = 0;
    let nx = 0;
    let ny = 0;
    let nz = 0;
    for (let at = 0; at < count; at++) {
      const i = 3 * vertices[at];
      const j = 3 * vertices[at + 1 === count ? 0 : at + 1];
      const x = (edges[3 * at] = xyz[j] - xyz[i]);
      const y = (edges[3 * at + 1] = xyz[j + 1] - xyz[i + 1]);
      const z = (edges[3 * at + 2] = xyz[j + 2] - xyz[i + 2]);
      const length = (lengths[at] = Math.sqrt(x * x + y * y + z * z));
      if (length < shortest) shortest = length;
      if (length > longest) longest = length;
      size += sizes[vertices[at]];
      nx += normals[i];
      ny += normals[i + 1];
      nz += normals[i + 2];
      // The surface leaves both ends along their tangent planes, which bounds how far it bulges.
      const rise = Math.abs(x * normals[i] + y * normals[i + 1] + z * normals[i + 2]);
      const fall = Math.abs(x * normals[j] + y * normals[j + 1] + z * normals[j + 2]);
      if (Math.min(rise, fall) > FREE_TILT * length)
        energy += TILT_WEIGHT * (Math.min(rise, fall) / length - FREE_TILT);
      if (rise + fall > 8 * FREE_SAGITTA) {
        const excess = (rise * fall) / (2 * (rise + fall)) - FREE_SAGITTA;
        if (excess > 0) energy += Math.min(WORST_SHAPE, SAGITTA_WEIGHT * excess * excess);
      }
    }
    size /= count;

    let shape = 0;
    let area = 0;
    let leastTurn = Infinity;
    let facing = 0;
    let widest = 0;
    let sharpest = Math.PI;
    for (let at = 0, before = count - 1; at < count; before = at++) {
      const i = 3 * before;
      const j = 3 * at;
      const x = edges[i + 1] * edges[j + 2] - edges[i + 2] * edges[j + 1];
      const y = edges[i + 2] * edges[j] - edges[i] * edges[j + 2];
      const z = edges[i] * edges[j + 1] - edges[i + 1] * edges[j];
      const turn = Math.sqrt(x * x + y * y + z * z);
      const product = lengths[before] * lengths[at];
      if (!(turn > 1e-7 * product)) return 2 * INVALID;
      const inverse = 1 / turn;
      turns[j] = x * inverse;
      turns[j + 1] = y * inverse;
      turns[j + 2] = z * inverse;
      area += turn;
      if (turn < leastTurn) leastTurn = turn;
      facing += (x * nx + y * ny + z * nz) * inverse;
      const angle = arcCosine(
        -(edges[i] * edges[j] + edges[i + 1] * edges[j + 1] + edges[i + 2] * edges[j + 2]) /
          product,
      );
      if (angle > widest) widest = angle;
      if (angle < sharpest) sharpest = angle;
      const off = angle - (isQuad ? QUAD_ANGLE : TRIANGLE_ANGLE);
      const excess =
        Math.abs(off) -
        (isQuad ? QUAD_LEEWAY : off < 0 ? TRIANGLE_LEEWAY_BELOW : TRIANGLE_LEEWAY_ABOVE);
      shape += off * off + (excess > 0 ? STEEPNESS * excess * excess : 0);
    }
    if (widest > FLATTEST_CORNER || facing < LEAST_FACING * count * count) return INVALID + widest;
    shape /= ANGLE_UNIT * ANGLE_UNIT;

    const ratio = longest / shortest;
    let isPoor = ratio > POOR_RATIO;
    if (isQuad) {
      const warpCosine = this.lastWarpCosine();
      if (warpCosine <= 0) return INVALID + widest;
      energy += WARP_WEIGHT * (1 - warpCosine);
      if (warpCosine < this.warpCosine) energy += OVER_WARP_COST;
      if (widest > this.widestCorner)
        energy += OVER_DISTORTION_COST * (1 + widest - this.widestCorner);
      isPoor ||=
        sharpest < 45.1 * DEGREE || widest > 134.9 * DEGREE || warpCosine < POOR_WARP_COSINE;
      shape += STRETCH_WEIGHT * misfit(ratio);
      const overTaper = 1 - (4 * leastTurn) / area - FREE_TAPER;
      if (overTaper > 0) shape += TAPER_WEIGHT * overTaper * overTaper;
    } else {
      isPoor ||= sharpest < 30.1 * DEGREE || widest > 119.9 * DEGREE;
    }
    if (ratio > this.ratio) shape += OVER_RATIO_WEIGHT * misfit(ratio / this.ratio);
    // A face far below the size was forced to be so, and merging more would only spoil shapes.
    const fill = (isQuad ? area / 4 : area / (6 * this.triangleArea)) / (size * size);
    shape += SIZE_WEIGHT * misfit(Math.max(fill, LEAST_FILL));
    // Levelling off keeps one hopeless face from spoiling all its neighbours.
    return energy + (shape * WORST_SHAPE) / (shape + WORST_SHAPE) + (isPoor ? POOR_SHELL_COST : 0);
  }
}
