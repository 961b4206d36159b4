import type { DtNode } from '../../../devicetree/tree/tree';

/** Uses of pins or lines, by their controller and their key within it. */
export class UseTable<Key, Use> {
  readonly rows = new Map<DtNode, Map<Key, Use[]>>();

  add(controller: DtNode, key: Key, use: Use): void {
    let row = this.rows.get(controller);
    if (!row) this.rows.set(controller, (row = new Map<Key, Use[]>()));
    const uses = row.get(key);
    if (uses) uses.push(use);
    else row.set(key, [use]);
  }

  at(controller: DtNode, key: Key): readonly Use[] {
    return this.rows.get(controller)?.get(key) ?? [];
  }

  /** The uses of each pin or line. */
  all(): Use[][] {
    return [...this.rows.values()].flatMap((row) => [...row.values()]);
  }
}
