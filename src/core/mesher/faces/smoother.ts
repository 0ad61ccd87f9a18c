import { NONE } from '../../model/shell-mesh';
import { copyPoint, grown } from '../support/arrays';
import { anyTangent, arcCosine, norm } from '../support/geometry';
import { QUAD_ANGLE, leeway, STEEPNESS, TRIANGLE_ANGLE, type FaceEnergy } from './face-energy';
import type { FaceMesh } from './face-mesh';

/** The pull toward OPTTYPE's middle point, beside the corners' pull toward their ideal angles. */
const MIDDLE_WEIGHT = 1.5;
const LENGTH_WEIGHT = 0.3;
/** In mean edge lengths round the vertex. */
const LONGEST_MOVE = 0.4;
/** A move shorter than this, in local sizes, is not worth its checks. */
const RESTING_MOVE = 0.01;
/** Faces above this energy get a search on the surface itself. */
const POLISH_ENERGY = 1.0;
const POLISH_STEPS = [0.2, 0.08];

/** Moves free vertices over the old surface, never to a higher energy. */
export class Smoother {
  private readonly tangent = new Float64Array(3);
  private readonly saved = new Float64Array(6);
  /** Vertices with nothing to gain until a neighbour moves. */
  private resting: Uint8Array;
  private trialEnergies = new Float64Array(32);

  constructor(
    private readonly mesh: FaceMesh,
    private readonly energy: FaceEnergy,
    /** OPTTYPE: 1 averages the neighbours; more, the faces' centres weighted by area ^ (type / 2). */
    private readonly type: number,
  ) {
    this.resting = new Uint8Array(mesh.vertexCount);
  }

  /** Needs the mesh's energies up to date, and keeps them so. */
  smooth(sweeps: number): void {
    const { mesh } = this;
    if (this.resting.length < mesh.vertexCount)
      this.resting = grown(this.resting, mesh.vertexCount);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
        if (!this.resting[vertex] && mesh.isFree(vertex)) this.relax(vertex);
      }
    }
  }

  /** Tells that a face has changed, so that its vertices are smoothed again. */
  wake(face: number): void {
    const { corners } = this.mesh;
    for (let corner = 4 * face; corner < 4 * face + 4 && corners[corner] !== NONE; corner++) {
      if (corners[corner] < this.resting.length) this.resting[corners[corner]] = 0;
    }
  }

  /** Tries moves in all directions round poor faces: `step` is blind to warp and to bends. */
  polish(): void {
    for (let vertex = 0; vertex < this.mesh.vertexCount; vertex++) {
      if (this.mesh.isFree(vertex) && this.touchesPoorFace(vertex)) this.searchRound(vertex);
    }
  }

  /**
   * One Gauss-Newton step on the corner angles round a vertex, in its tangent plane and with no
   * guard. It also untangles. Gives the length of the move.
   */
  step(vertex: number): number {
    const { mesh, tangent, type } = this;
    const { xyz, normals, nextCorner } = mesh;
    const i = 3 * vertex;
    anyTangent(normals, vertex, tangent, 0);
    const ux = tangent[0];
    const uy = tangent[1];
    const uz = tangent[2];
    const vx = normals[i + 1] * uz - normals[i + 2] * uy;
    const vy = normals[i + 2] * ux - normals[i] * uz;
    const vz = normals[i] * uy - normals[i + 1] * ux;
    const size = mesh.sizes[vertex];

    // The normal equations, the middle point and the mean edge length.
    let huu = 0;
    let huv = 0;
    let hvv = 0;
    let gu = 0;
    let gv = 0;
    let middleU = 0;
    let middleV = 0;
    let middleWeight = 0;
    let reach = 0;
    let faces = 0;
    for (let corner = mesh.firstCorner[vertex]; corner !== NONE; corner = nextCorner[corner]) {
      const across = mesh.opposite(corner);
      const isQuad = across !== NONE;
      const a = 3 * mesh.ahead(corner);
      const c = 3 * mesh.behind(corner);
      const b = isQuad ? 3 * across : c;
      // The face, unfolded into the tangent plane: each corner keeps its distance.
      let x = xyz[a] - xyz[i];
      let y = xyz[a + 1] - xyz[i + 1];
      let z = xyz[a + 2] - xyz[i + 2];
      const au = x * ux + y * uy + z * uz;
      const av = x * vx + y * vy + z * vz;
      const aLength = norm(x, y, z) + 1e-12;
      const aLift = x * normals[i] + y * normals[i + 1] + z * normals[i + 2];
      x = xyz[c] - xyz[i];
      y = xyz[c + 1] - xyz[i + 1];
      z = xyz[c + 2] - xyz[i + 2];
      const cu = x * ux + y * uy + z * uz;
      const cv = x * vx + y * vy + z * vz;
      const cLength = norm(x, y, z) + 1e-12;
      const cLift = x * normals[i] + y * normals[i + 1] + z * normals[i + 2];
      x = xyz[b] - xyz[i];
      y = xyz[b + 1] - xyz[i + 1];
      z = xyz[b + 2] - xyz[i + 2];
      const bu = x * ux + y * uy + z * uz;
      const bv = x * vx + y * vy + z * vz;
      const bLift = x * normals[i] + y * normals[i + 1] + z * normals[i + 2];

      // How the directions to the two neighbours turn as the vertex moves.
      const aTurnU = av / (aLength * aLength);
      const aTurnV = -au / (aLength * aLength);
      const cTurnU = cv / (cLength * cLength);
      const cTurnV = -cu / (cLength * cLength);
      const twiceArea = au * cv - av * cu;
      for (let which = 0; which < 3; which++) {
        let cosine: number;
        let sine: number;
        let slopeU: number;
        let slopeV: number;
        if (which === 0) {
          cosine = (au * cu + av * cv + aLift * cLift) / (aLength * cLength);
          sine = twiceArea;
          slopeU = cTurnU - aTurnU;
          slopeV = cTurnV - aTurnV;
        } else if (which === 1) {
          const far = norm(bu - au, bv - av, bLift - aLift) + 1e-12;
          cosine = -(au * (bu - au) + av * (bv - av) + aLift * (bLift - aLift)) / (aLength * far);
          sine = au * bv - av * bu;
          slopeU = aTurnU;
          slopeV = aTurnV;
        } else {
          const toU = (isQuad ? bu : au) - cu;
          const toV = (isQuad ? bv : av) - cv;
          const toLift = (isQuad ? bLift : aLift) - cLift;
          cosine =
            -(cu * toU + cv * toV + cLift * toLift) / (cLength * (norm(toU, toV, toLift) + 1e-12));
          sine = toU * cv - toV * cu;
          slopeU = -cTurnU;
          slopeV = -cTurnV;
        }
        let angle = arcCosine(cosine);
        if (sine < 0) angle = cosine < 0 ? 2 * Math.PI - angle : -angle;
        let off = angle - (isQuad ? QUAD_ANGLE : TRIANGLE_ANGLE);
        const excess = Math.min(Math.abs(off) - leeway(off, isQuad), 0.2);
        const weight = excess > 0 ? 1 + (STEEPNESS * excess) / Math.abs(off) : 1;
        off *= weight;
        huu += weight * slopeU * slopeU;
        huv += weight * slopeU * slopeV;
        hvv += weight * slopeV * slopeV;
        gu += off * slopeU;
        gv += off * slopeV;
      }

      const stiffness = LENGTH_WEIGHT / (aLength * aLength * aLength * size);
      huu += stiffness * au * au;
      huv += stiffness * au * av;
      hvv += stiffness * av * av;
      gu -= stiffness * aLength * (aLength - size) * au;
      gv -= stiffness * aLength * (aLength - size) * av;

      if (type === 1) {
        middleU += au;
        middleV += av;
        middleWeight += 1;
      } else {
        const area =
          Math.abs(isQuad ? bu * (cv - av) - bv * (cu - au) : twiceArea) / (2 * size * size);
        const weight = powerOfRoot(area, type) + 1e-12;
        middleU += weight * (isQuad ? (au + bu + cu) / 4 : (au + cu) / 3);
        middleV += weight * (isQuad ? (av + bv + cv) / 4 : (av + cv) / 3);
        middleWeight += weight;
      }
      reach += aLength;
      faces++;
    }

    reach /= faces;
    const pull = MIDDLE_WEIGHT / (reach * reach);
    huu += pull;
    hvv += pull;
    gu -= (pull * middleU) / middleWeight;
    gv -= (pull * middleV) / middleWeight;
    const determinant = huu * hvv - huv * huv;
    const moveU = (huv * gv - hvv * gu) / determinant;
    const moveV = (huv * gu - huu * gv) / determinant;
    const length = Math.sqrt(moveU * moveU + moveV * moveV);
    if (!(length > 0 && length < Infinity)) return 0;
    const share = Math.min(1, (LONGEST_MOVE * reach) / length);
    xyz[i] += share * (moveU * ux + moveV * vx);
    xyz[i + 1] += share * (moveU * uy + moveV * vy);
    xyz[i + 2] += share * (moveU * uz + moveV * vz);
    return share * length;
  }

  private relax(vertex: number): void {
    const { mesh } = this;
    copyPoint(mesh.xyz, vertex, this.saved, 0);
    if (this.step(vertex) > RESTING_MOVE * mesh.sizes[vertex]) this.keepIfBetter(vertex);
    else copyPoint(this.saved, 0, mesh.xyz, vertex);
    this.resting[vertex] = 1;
  }

  private searchRound(vertex: number): void {
    const { mesh, tangent } = this;
    const { xyz, normals } = mesh;
    const i = 3 * vertex;
    for (let turn = 0; turn < 4 * POLISH_STEPS.length; turn++) {
      const length = (turn & 1 ? -1 : 1) * POLISH_STEPS[turn >> 2] * mesh.sizes[vertex];
      anyTangent(normals, vertex, tangent, 0);
      copyPoint(xyz, vertex, this.saved, 0);
      for (let axis = 0; axis < 3; axis++) {
        const j = (axis + 1) % 3;
        const k = (axis + 2) % 3;
        xyz[i + axis] +=
          length *
          (turn & 2 ? normals[i + j] * tangent[k] - normals[i + k] * tangent[j] : tangent[axis]);
      }
      this.keepIfBetter(vertex);
    }
  }

  /** Settles a moved vertex, or takes it back to the place in `saved` if its faces got worse. */
  private keepIfBetter(vertex: number): void {
    const { mesh } = this;
    const { nextCorner, energies } = mesh;
    const home = mesh.homes[vertex];
    const size = mesh.sizes[vertex];
    copyPoint(mesh.normals, vertex, this.saved, 1);
    mesh.settle(vertex);
    let gain = 0;
    let count = 0;
    for (let corner = mesh.firstCorner[vertex]; corner !== NONE; corner = nextCorner[corner]) {
      if (count === this.trialEnergies.length)
        this.trialEnergies = grown(this.trialEnergies, 2 * count);
      gain +=
        energies[corner >> 2] -
        (this.trialEnergies[count++] = this.energy.ofFace(mesh, corner >> 2));
    }
    if (gain > 0 && !mesh.reference.blocked) {
      count = 0;
      for (let corner = mesh.firstCorner[vertex]; corner !== NONE; corner = nextCorner[corner]) {
        energies[corner >> 2] = this.trialEnergies[count++];
        this.wake(corner >> 2);
      }
      return;
    }
    copyPoint(this.saved, 0, mesh.xyz, vertex);
    copyPoint(this.saved, 1, mesh.normals, vertex);
    mesh.homes[vertex] = home;
    mesh.sizes[vertex] = size;
  }

  private touchesPoorFace(vertex: number): boolean {
    const { mesh } = this;
    for (let corner = mesh.firstCorner[vertex]; corner !== NONE; corner = mesh.nextCorner[corner]) {
      const allowance = mesh.sideCount(corner >> 2) === 3 ? this.energy.triangleCost : 0;
      if (mesh.energies[corner >> 2] > POLISH_ENERGY + allowance) return true;
    }
    return false;
  }
}

/** value ^ (power / 2), by multiplication: Math.pow differs between engines. */
function powerOfRoot(value: number, power: number): number {
  if (power === 2) return value;
  const root = Math.sqrt(value);
  let result = 1;
  for (let times = Math.min(power, 32); times > 0; times--) result *= root;
  return result;
}
