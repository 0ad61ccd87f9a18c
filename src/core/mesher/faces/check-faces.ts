import { NONE } from '../../model/shell-mesh';
import { edgeKey } from '../edge-register';
import type { Patch } from '../patch/build-patch';
import { norm } from '../support/geometry';
import { OVER_WARP_COST } from './face-energy';
import type { FaceMesh } from './face-mesh';

/** No face's centre is farther from the old surface than this share of its longest edge. */
const FARTHEST_CENTRE = 0.4;

export interface Inspection {
  /** Why the mesh may not be written. */
  fault?: string;
  /** The old shells under the corners of the faces at fault. */
  troubleShells: number[];
  /** The old shell under each face's centre. */
  sources: Int32Array;
  /** The inner edges between fixed vertices. */
  fixedEdges: number[];
  /** The largest distance of a face's centre from the old surface, in element sizes. */
  gap: number;
  energy: number;
}

/** Holds a region's new mesh against its old one. Needs the mesh's energies up to date. */
export function inspectFaces(mesh: FaceMesh, patch: Patch): Inspection {
  const inspection: Inspection = {
    troubleShells: [],
    sources: new Int32Array(mesh.faceCount),
    fixedEdges: [],
    gap: 0,
    energy: 0,
  };
  inspection.fault = shapeFault(mesh, inspection) ?? topologyFault(mesh, patch, inspection);
  return inspection;
}

function shapeFault(mesh: FaceMesh, inspection: Inspection): string | undefined {
  const { xyz, corners, reference } = mesh;
  const { point, normal } = reference;
  let fault: string | undefined;
  const blame = (face: number, cause: string): void => {
    fault ??= cause;
    for (const vertex of corners.subarray(4 * face, 4 * face + mesh.sideCount(face))) {
      inspection.troubleShells.push(reference.shells[mesh.homes[vertex]]);
    }
  };
  let area = 0;
  for (let face = 0; face < mesh.faceCount; face++) {
    if (!mesh.attached[face]) continue;
    if (!(mesh.energies[face] < OVER_WARP_COST)) {
      blame(face, 'a new shell would be flat, concave or turned over');
    }
    inspection.energy += mesh.energies[face];
    const sides = mesh.sideCount(face);
    const a = 3 * corners[4 * face];
    const b = 3 * corners[4 * face + 1];
    const c = 3 * corners[4 * face + 2];
    const d = sides === 4 ? 3 * corners[4 * face + 3] : a;
    const x = (xyz[a] + xyz[b] + xyz[c] + (sides - 3) * xyz[d]) / sides;
    const y = (xyz[a + 1] + xyz[b + 1] + xyz[c + 1] + (sides - 3) * xyz[d + 1]) / sides;
    const z = (xyz[a + 2] + xyz[b + 2] + xyz[c + 2] + (sides - 3) * xyz[d + 2]) / sides;
    const ux = xyz[c] - xyz[a];
    const uy = xyz[c + 1] - xyz[a + 1];
    const uz = xyz[c + 2] - xyz[a + 2];
    const vx = xyz[d] - xyz[b];
    const vy = xyz[d + 1] - xyz[b + 1];
    const vz = xyz[d + 2] - xyz[b + 2];
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    area += norm(nx, ny, nz) / 2;
    const allowed = FARTHEST_CENTRE * Math.max(norm(ux, uy, uz), norm(vx, vy, vz));
    // A hole or a bend may stand between one corner and the centre, so each corner gets a try.
    let gap = Infinity;
    for (let corner = 0; corner < sides && (gap > allowed / 8 || reference.blocked); corner++) {
      reference.project(mesh.homes[corners[4 * face + corner]], x, y, z);
      const away = norm(point[0] - x, point[1] - y, point[2] - z);
      if (away >= gap || nx * normal[0] + ny * normal[1] + nz * normal[2] <= 0) continue;
      gap = away;
      inspection.sources[face] = reference.shells[reference.triangle];
    }
    if (gap > allowed) blame(face, 'a new shell would leave the old surface');
    inspection.gap = Math.max(inspection.gap, gap);
  }
  const change = area / reference.area;
  return (
    fault ??
    (change > 0.7 && change < 1.4 ? undefined : 'the new shells would not cover the old area')
  );
}

function topologyFault(mesh: FaceMesh, patch: Patch, inspection: Inspection): string | undefined {
  const { nodes, borderNext, nextCorner } = mesh;
  let eulerNumber = 0;
  for (let face = 0; face < mesh.faceCount; face++) eulerNumber += mesh.attached[face];
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    if (mesh.firstCorner[vertex] === NONE) {
      if (nodes[vertex] !== NONE) return 'a fixed node would be on no shell';
      continue;
    }
    eulerNumber++;
    if (borderNext[vertex] !== NONE && mesh.cornerOfEdge(vertex, borderNext[vertex]) === NONE) {
      return 'the new shells would not reach a line';
    }
    for (let corner = mesh.firstCorner[vertex]; corner !== NONE; corner = nextCorner[corner]) {
      const next = mesh.ahead(corner);
      const onBorder = borderNext[vertex] === next;
      eulerNumber -= onBorder ? 1 : 0.5;
      if (!mesh.isSoundEdge(corner) || meetsNodeTwice(mesh, corner))
        return 'a new edge would double another';
      if (onBorder) continue;
      if (mesh.cornerOfEdge(next, vertex) === NONE) return 'the new shells would leave a crack';
      if (vertex < next && nodes[vertex] !== NONE && nodes[next] !== NONE) {
        inspection.fixedEdges.push(edgeKey(nodes[vertex], nodes[next]));
      }
    }
  }
  if (new Set(inspection.fixedEdges).size < inspection.fixedEdges.length)
    return 'a new edge would double another';
  return eulerNumber === patch.eulerNumber
    ? undefined
    : 'the new shells would open or close a hole';
}

/** Whether a free vertex is joined to one node on both banks of a line. */
function meetsNodeTwice(mesh: FaceMesh, corner: number): boolean {
  const node = mesh.nodes[mesh.ahead(corner)];
  if (node === NONE || mesh.nodes[mesh.corners[corner]] !== NONE) return false;
  for (let other = mesh.nextCorner[corner]; other !== NONE; other = mesh.nextCorner[other]) {
    if (mesh.nodes[mesh.ahead(other)] === node) return true;
  }
  return false;
}
