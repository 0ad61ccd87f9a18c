import type { OpenedModel } from '../../worker/open';
import type { ShownMesh } from '../../worker/shown-mesh';
import type { Side } from '../store/session';
import type { Result } from '../store/work';

/** The shells that a report speaks of on one side: those that were active, or those that are new. */
export interface Compared {
  side: Side;
  when: 'before' | 'after';
  shown: ShownMesh;
  shells: Int32Array;
}

export function comparedSides(model: OpenedModel, result: Result): [Compared, Compared] {
  return [
    { side: 'input', when: 'before', shown: model, shells: result.oldShells },
    { side: 'output', when: 'after', shown: result, shells: result.newShells },
  ];
}
