import type { Clock } from '../time/clock.ts';
import { ignore } from '../time/concurrency.ts';

/** Between two questions of one step, another slot must not step in. Longer than a paint and a camera's look. */
const LINGER_MS = 3000;
/** Assumed: the least in which someone turns to another panel, and looks at it. */
const TURN_MS = 1000;

/** One slot's questions. */
export interface Asker {
  /** Its question can wait for as long as it likes, and does so until someone comes to that slot. */
  readonly isPatient: boolean;
  present(): void;
  withdraw(): void;
}

/** One operator answers one question at a time. This decides whose. */
export class Attention<One extends Asker = Asker> {
  holder: One | undefined;
  /** The holder, or else the one before. */
  last: One | undefined;
  /** With one slot there is nobody to wait for. */
  isAlone = true;
  /** How many questions that were showing have come to an end. */
  ended = 0;

  private waiting: One[] = [];
  private isAsking = false;
  private cancelLinger = ignore;
  private turned: { from: One; at: number } | undefined;
  private asked = 0;

  constructor(private readonly clock: Clock) {}

  /** The one whose question was showing a moment ago. A press now was most likely meant for that. */
  get justLeft(): One | undefined {
    return this.turned && this.clock.now() < this.turned.at + TURN_MS ? this.turned.from : undefined;
  }

  /** No two slots' questions have the same. */
  nextId(): number {
    return ++this.asked;
  }

  isWaiting(one: One): boolean {
    return this.waiting.includes(one);
  }

  request(one: One): void {
    if (this.holder === one && (this.isAlone || !one.isPatient)) return this.grant(one);
    this.drop(one);
    this.waiting.push(one);
    this.review();
  }

  /** Its question has been answered, or called off. Another may follow. */
  finished(one: One): void {
    this.waiting = this.waiting.filter((other) => other !== one);
    if (this.holder !== one) return;
    this.ended++;
    this.isAsking = false;
    this.cancelLinger();
    if (!this.isAlone) this.cancelLinger = this.clock.at(this.clock.now() + LINGER_MS, () => this.letGo(one), 'loose');
  }

  /** No question follows. */
  letGo(one: One): void {
    if (this.holder !== one || this.isAsking) return;
    this.drop(one);
    this.review();
  }

  /** The operator has gone to this slot. The question that was showing waits its turn again. */
  turnTo(one: One): void {
    if (this.isWaiting(one)) this.grant(one);
    else if (this.holder !== one) this.putAside();
    if (this.holder === one) this.turned = undefined;
  }

  /** A patient question goes back to waiting for a visit. */
  putAside(): void {
    if (this.isAlone || !this.isAsking || !this.holder?.isPatient) return;
    this.displace();
    this.review();
  }

  private review(): void {
    const next = this.waiting.find(({ isPatient }) => this.isAlone || !isPatient);
    if (next && (!this.holder || (this.isAsking && this.holder.isPatient))) this.grant(next);
  }

  private grant(one: One): void {
    if (this.holder !== one) this.displace();
    this.drop(one);
    if (this.last && this.last !== one) this.turned = { from: this.last, at: this.clock.now() };
    this.holder = this.last = one;
    this.isAsking = true;
    one.present();
  }

  private displace(): void {
    const { holder, isAsking } = this;
    if (!holder) return;
    this.drop(holder);
    if (!isAsking) return;
    holder.withdraw();
    this.waiting.unshift(holder);
  }

  private drop(one: One): void {
    this.waiting = this.waiting.filter((other) => other !== one);
    if (this.holder !== one) return;
    this.cancelLinger();
    this.holder = undefined;
    this.isAsking = false;
  }
}
