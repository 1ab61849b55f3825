import { english, message, type Message, type Params, type TextKey } from './message.ts';

class Explained extends Error {
  readonly reason: Message;

  constructor(key: TextKey, params?: Params) {
    super(english(message(key, params)));
    this.reason = message(key, params);
  }
}

/** Input that was not accepted. Nothing was changed. */
export class Refusal extends Explained {
  /** Machine-readable detail, such as each mistake in a file. */
  problems?: unknown[];

  with(problems: unknown[]): this {
    this.problems = problems;
    return this;
  }
}

/** For input that may be read another way if this one fails. */
export function orRefusal<T>(attempt: () => T): T | Refusal {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** The station's fault: the outcome is `error`. */
export class StationFault extends Explained {}

/** The panel's fault: the outcome is `fail`. */
export class PanelFault extends Explained {}

/** A person or the operating system ended the run: the outcome is `aborted`. */
export class Abort extends Explained {}

export const describe = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function reasonOf(error: unknown): Message {
  return error instanceof Explained ? error.reason : message('fault.unexpected', { detail: describe(error) });
}

/** An error as it crosses to a screen or to the CLI's JSON. */
export interface ErrorReport {
  code: string;
  message: string;
  reason: Message;
  problems?: unknown[];
}

export function reportOf(error: unknown): ErrorReport {
  const reason = reasonOf(error);
  const problems = error instanceof Refusal ? error.problems : undefined;
  return { code: reason.key, message: english(reason), reason, ...(problems && { problems }) };
}
