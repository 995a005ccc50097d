import type { Mailbox } from '@optigraph/core';

/** One job's letters on one worker. Each has a key, under which at most one is under way. */
export class Inbox {
  readonly close: () => void;
  private readonly mailbox: Mailbox;
  private readonly address: string;
  private readonly arrived: Map<string, unknown> = new Map();
  private readonly awaited: Map<string, { resolve(content: unknown): void; reject(error: Error): void }> = new Map();
  private readonly handlers: Map<string, (content: never) => void> = new Map();
  private failure?: Error;

  constructor(mailbox: Mailbox, address: string) {
    this.mailbox = mailbox;
    this.address = address;
    this.close = mailbox.listen(address, (letter) => this.take(...(letter as [string, unknown])));
  }

  send(worker: number, key: string, content?: unknown): void {
    this.mailbox.send(worker, this.address, [key, content]);
  }

  receive<Content>(key: string): Promise<Content> {
    return new Promise((resolve, reject) => {
      if (this.failure) reject(this.failure);
      else if (!this.arrived.has(key)) this.awaited.set(key, { resolve, reject });
      else resolve(this.arrived.get(key) as Content);
      this.arrived.delete(key);
    });
  }

  /** For the letters that nobody waits for. */
  handle<Content>(key: string, handler: (content: Content) => void): void {
    this.handlers.set(key, handler);
  }

  /** Ends all waiting, now and later. */
  fail(error: Error): void {
    this.failure ??= error;
    for (const { reject } of this.awaited.values()) reject(error);
    this.awaited.clear();
  }

  private take(key: string, content: unknown): void {
    const receive = this.handlers.get(key) ?? this.awaited.get(key)?.resolve;
    this.awaited.delete(key);
    if (receive) receive(content as never);
    else this.arrived.set(key, content);
  }
}
