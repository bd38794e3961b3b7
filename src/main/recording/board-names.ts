import { uniqueName } from '../../shared/board';

/** What boards are called in a recording, by their lasting ids. Readers join files by these names. */
export class BoardNames {
  /** A recorder goes on asking by the id under which it began to watch. */
  private readonly newIds = new Map<string, string>();

  constructor(
    public given: Record<string, string> = {},
    private readonly onChange?: (given: Record<string, string>) => void,
  ) {}

  /** Boards that share a name keep their numbers, whichever of them comes first. */
  of(askedId: string, ownName: string): string {
    const id = this.newIds.get(askedId) ?? askedId;
    const { [id]: known, ...others } = this.given;
    if (known === ownName || known?.replace(/ \(\d+\)$/, '') === ownName) return known;
    const name = uniqueName(ownName, Object.values(others));
    this.given = { ...others, [id]: name };
    this.onChange?.(this.given);
    return name;
  }

  changeId(from: string, to: string): void {
    for (const [old, id] of this.newIds) if (id === from) this.newIds.set(old, to);
    this.newIds.set(from, to).delete(to);
    const { [from]: name, ...others } = this.given;
    if (name !== undefined) this.given = { ...others, [to]: name };
    this.onChange?.(this.given);
  }
}
