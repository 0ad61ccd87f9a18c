import { NONE } from '../model/shell-mesh';
import type { EdgeRegister } from './edge-register';
import { inspectFaces, type Inspection } from './faces/check-faces';
import { FaceEnergy } from './faces/face-energy';
import { FaceMesh } from './faces/face-mesh';
import { improveFaces, splitWarpedQuads } from './faces/improve-faces';
import { pairTriangles } from './faces/pair-triangles';
import { Smoother } from './faces/smoother';
import { DirectionField } from './field/direction-field';
import { gradeSizes } from './field/size-field';
import { insertPoints } from './frontal/insert-points';
import { Front } from './frontal/place-points';
import { removeOldVertices } from './frontal/remove-old-vertices';
import { fillGrid, gridFrame } from './grid';
import type { DividedLines } from './lines/divided-lines';
import type { Outline } from './lines/outline';
import type { MeshMethod, MeshOptions } from './new-mesh';
import { bisectLongEdges } from './patch/bisect';
import type { Patch, PatchBuilder } from './patch/build-patch';
import { Reference } from './patch/reference';
import { Role } from './patch/tri-mesh';

/** The longest edge, in element sizes, of a mesh that carries a field. */
const FIELD_EDGE = 2;
/** A closed shell smaller than the size still gets about this many faces. */
const CLOSED_SHELL_FACES = 54;
/** A grid with no more energy a face, and no greater gap, is not held against a frontal mesh. */
const GOOD_GRID_ENERGY = 0.25;
const GOOD_GRID_GAP = 0.08;
/** Analysts prefer a grid, so it wins with up to this much more energy. */
const GRID_PREFERENCE = 1.2;

/** One try at a region. */
export interface Attempt extends Inspection {
  patch: Patch;
  method: MeshMethod;
  /** Absent if the border could not be reached. */
  faces?: FaceMesh;
  /** The lines that need more segments. */
  tightLines: number[];
}

/** Meshes one region between its divided lines: as a grid, else frontally. */
export class RegionMesher {
  private readonly energy: FaceEnergy;

  constructor(
    private readonly patches: PatchBuilder,
    private readonly lines: DividedLines,
    private readonly register: EdgeRegister,
    private readonly options: MeshOptions,
  ) {
    this.energy = new FaceEnergy(options);
  }

  /** `size` is the inner size, as a share of GLOBALSIZE. */
  mesh(region: number, outline: Outline, size: number): Attempt {
    const patch = this.patches.build(region, outline);
    const grid = this.options.trianglesOnly ? undefined : this.grid(patch, outline);
    if (grid?.faces && !grid.fault) {
      const isGood =
        grid.energy <= GOOD_GRID_ENERGY * grid.faces.faceCount && grid.gap <= GOOD_GRID_GAP;
      if (isGood) return grid;
    }
    const frontal = this.frontal(patch, size);
    if (!grid || grid.fault) return frontal;
    return frontal.fault || grid.energy <= GRID_PREFERENCE * frontal.energy ? grid : frontal;
  }

  private grid(patch: Patch, outline: Outline): Attempt | undefined {
    const frame = gridFrame(patch, outline, this.lines);
    if (!frame || hasInnerFixedNode(patch)) return undefined;
    const faces = fillGrid(frame, patch, new Reference(patch.mesh), this.register);
    this.energy.update(faces);
    if (frame.rows > 1 && frame.bottom.length > 2)
      new Smoother(faces, this.energy, this.options.smoothingType).smooth(4);
    return this.finish(patch, faces, 'grid');
  }

  private frontal(patch: Patch, wantedSize: number): Attempt {
    const { mesh } = patch;
    const { trianglesOnly, smoothingType } = this.options;
    const method = trianglesOnly ? 'triangles' : 'frontal';
    bisectLongEdges(mesh, FIELD_EDGE * wantedSize);
    const reference = new Reference(mesh);
    const closedSize = Math.sqrt(reference.area / CLOSED_SHELL_FACES) * wantedSize;
    const size =
      patch.loops.length === 0 && closedSize > 0 ? Math.min(wantedSize, closedSize) : wantedSize;
    gradeSizes(patch, reference, size);
    const field = new DirectionField(patch, reference, trianglesOnly ? 6 : 4);
    const front = new Front(patch, reference, field, size, trianglesOnly);
    front.advance();
    insertPoints(mesh, front.points, front.firstNew);
    const tightLines = removeOldVertices(mesh);
    if (tightLines.length > 0) {
      const fault = 'its border could not be divided without crossing itself';
      return {
        patch,
        method,
        tightLines,
        fault,
        sources: new Int32Array(0),
        fixedEdges: [],
        gap: 0,
        energy: 0,
      };
    }
    const faces = new FaceMesh(patch, reference, this.register, front.points.count + 8);
    pairTriangles(mesh, faces, trianglesOnly);
    improveFaces(faces, this.energy, smoothingType);
    return this.finish(patch, faces, method);
  }

  private finish(patch: Patch, faces: FaceMesh, method: MeshMethod): Attempt {
    splitWarpedQuads(faces, this.energy);
    return { ...inspectFaces(faces, patch), patch, method, faces, tightLines: [] };
  }
}

function hasInnerFixedNode({ mesh }: Patch): boolean {
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    if (mesh.roles[vertex] === Role.Fixed && mesh.lines[vertex] === NONE) return true;
  }
  return false;
}
