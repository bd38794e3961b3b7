/** How long a broker gets to hand a message back, beyond the round trip. */
const PATIENCE_MS = 2000;
const RETRY_MS = 5000;
/** An access list can be changed under a standing connection. */
const RECHECK_MS = 60_000;

export interface Sent {
  topic: string;
  payload: string;
  retain: boolean;
}

/** A broker allows or denies all of a board's entities of one platform alike, so reading one of them back is enough. */
const kindOf = (topic: string): string => topic.replace(/\/[^/]+\/config$/, '');

/** An access list drops messages in silence. Only reading some of our own back shows it. */
export class ReadBack {
  private readonly checkedAt = new Map<string, number>();
  private readonly awaited = new Map<string, { sent: Sent; at: number; isMissed: boolean }>();

  /** The topics whose messages have not come back. */
  get missed(): string[] {
    return [...this.awaited].flatMap(([topic, { isMissed }]) => (isMissed ? topic : []));
  }

  /** Tells whether this message is to be read back, and so needs a subscription. */
  onSending(sent: Sent, now: number): boolean {
    const awaited = this.awaited.get(sent.topic);
    // A retry must never bring back an older state.
    if (awaited) awaited.sent = sent;
    const kind = kindOf(sent.topic);
    if (awaited || Math.abs(now - (this.checkedAt.get(kind) ?? -Infinity)) < RECHECK_MS) return false;
    this.checkedAt.set(kind, now);
    this.awaited.set(sent.topic, { sent, at: now, isMissed: false });
    return true;
  }

  /** Stops waiting for a topic's message, which has come back or no longer matters. Tells whether it was awaited. */
  settle(topic: string): boolean {
    return this.awaited.delete(topic);
  }

  /**
   * Takes the time at which an answered ping left, so that a slow line is not taken for a refusal.
   * Gives the messages to try again.
   */
  onProof(provenAt: number): Sent[] {
    const again: Sent[] = [];
    for (const awaited of this.awaited.values()) {
      if (provenAt - awaited.at > PATIENCE_MS) awaited.isMissed = true;
      if (provenAt - awaited.at < RETRY_MS) continue;
      awaited.at = provenAt;
      again.push(awaited.sent);
    }
    return again;
  }
}
