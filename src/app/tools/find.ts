import { NONE } from '../../core/model/shell-mesh';
import { useSession, type Side, type Spotlight } from '../store/session';
import { meshOf } from '../store/work';

const QUERY = /^(?:(n|node|g|grid)|(e|el|element|shell))?\s*#?(\d+)$/i;

/** The element and the node that "120", "n 120" or "e 120" names, in the meshes on show. */
export function findById(query: string): Spotlight[] {
  const match = QUERY.exec(query.trim());
  if (!match) return [];
  const [, onlyNodes, onlyElements, digits] = match;
  const id = Number(digits);
  const { sides } = useSession.getState();
  const shownSides: Side[] = sides === 'both' ? ['input', 'output'] : [sides];
  return shownSides.flatMap((side) => {
    const { mesh } = meshOf(side)!;
    const where = sides === 'both' ? ` of the ${side}` : '';
    const shell = onlyNodes ? NONE : mesh.shellIds.indexOf(id);
    const index = onlyElements ? NONE : mesh.nodeIds.indexOf(id);
    const element = { label: `Element ${id}${where}`, shells: { [side]: Int32Array.of(shell) } };
    const node = { label: `Node ${id}${where}`, shells: {}, node: { side, index } };
    return [...(shell === NONE ? [] : [element]), ...(index === NONE ? [] : [node])];
  });
}
