import type { Warning } from '../base/errors.js';

export const MOST_OF_ONE_CODE = 8;

/** Gathers warnings: each once, and only a few of one code, however long the text. */
export class WarningList {
  private readonly messagesByCode = new Map<string, Set<string>>();

  add(code: string, message: string): void {
    const messages = this.messagesByCode.get(code) ?? new Set();
    this.messagesByCode.set(code, messages);
    messages.add(
      messages.size < MOST_OF_ONE_CODE || messages.has(message) ? message : `more ${code} warnings are left out`,
    );
  }

  toArray(): Warning[] {
    return [...this.messagesByCode].flatMap(([code, messages]) =>
      Array.from(messages, (message) => ({ code, message })),
    );
  }
}
