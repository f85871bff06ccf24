const MOST_NAMED = 1000;

/** What an undo has done, row by row. */
export class UndoOutcome {
  restored = 0;
  deleted = 0;
  keptCount = 0;
  /** The first of the rows that stay as they are. `reason` completes "It stays, because …". */
  readonly kept: { id: string; name: string; reason: string }[] = [];

  keep(id: string, name: string | null, reason: string): void {
    if (this.keptCount++ < MOST_NAMED) this.kept.push({ id, name: name ?? id, reason });
  }
}

export const CHANGED_SINCE = "it has been changed since";
