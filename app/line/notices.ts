import { reasonOf } from '../text/errors.ts';
import type { Message } from '../text/message.ts';

export interface Notice {
  id: number;
  tone: 'quiet' | 'refusal';
  message: Message;
}

/** The station's one line to the operator. Scans answer here, as a serial scanner has no caller to reject. */
export class Notices {
  current: Notice | null = null;
  private count = 0;

  constructor(private readonly onChange: () => void) {}

  tell(message: Message, tone: Notice['tone'] = 'quiet'): void {
    this.current = { id: ++this.count, tone, message };
    this.onChange();
  }

  refuse(error: unknown): void {
    this.tell(reasonOf(error), 'refusal');
  }

  clear(): void {
    if (!this.current) return;
    this.current = null;
    this.onChange();
  }
}
