/** A set's or load's value may differ from shell to shell; only a few values count as patches. */
export const MOST_PATCHES = 12;

/** Sorts shells into groups, which meet at lines. Each split only ever parts groups further. */
export class ShellGroups {
  readonly groups: Int32Array;
  private count = 1;

  constructor(shellCount: number) {
    this.groups = new Int32Array(shellCount);
  }

  /** Parts the given shells from all others, and from each other where their keys differ. */
  split(shells: Iterable<number>, keyOf: (shell: number) => number | string = () => 0): void {
    const { groups } = this;
    const firstNew = this.count;
    const byGroup = new Map<number, Map<number | string, number>>();
    for (const shell of shells) {
      if (groups[shell] >= firstNew) continue;
      if (!byGroup.has(groups[shell])) byGroup.set(groups[shell], new Map());
      const byKey = byGroup.get(groups[shell])!;
      const key = keyOf(shell);
      if (!byKey.has(key)) byKey.set(key, this.count++);
      groups[shell] = byKey.get(key)!;
    }
  }
}
