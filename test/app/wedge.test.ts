import { afterEach, describe, expect, it, vi } from 'vitest';
import { Wedge } from '../../app/scanning/wedge.ts';
import { afterSilence } from '../../renderer/scanning/silence.ts';

const SERIAL = 'AB12C345BJ10042';
const PLAIN = { type: 'keydown', code: '', altKey: false, ctrlKey: false, shiftKey: false, metaKey: false };

/** Keys at a steady gap. `stalls` gives other gaps, by the index of the key that comes late. */
function keyboard() {
  const wedge = new Wedge();
  let timeStamp = 10_000;
  const press = (key, gapMs = 5, repeat = false) =>
    wedge.feed({ ...PLAIN, key, repeat, timeStamp: (timeStamp += gapMs) });
  const type = (text, gapMs, stalls = {}) => [...text].forEach((key, index) => press(key, stalls[index] ?? gapMs));
  return { wedge, press, type, pause: () => wedge.take((timeStamp += wedge.pauseMs)) };
}

describe('a scanner or a person', () => {
  it.each([
    ['a scan with one long stall', SERIAL, 5, { 7: 1200 }, true],
    ['a scan with stalls from its start', SERIAL, 5, { 1: 400, 2: 90, 6: 300, 9: 200, 14: 700 }, true],
    ['a scan with a sluggish start', SERIAL, 30, { 1: 120, 2: 90, 3: 70, 4: 80 }, true],
    ['a scan slowed throughout', SERIAL, 50, {}, true],
    ['a short badge with a stall', 'E10015', 5, { 3: 500 }, true],
    ['a command at any speed', 'CMDREPRINT', 400, {}, true],
    ['a command with a prefix, in lower case', ']C0cmdpass', 400, {}, true],
    ['a harness at any speed', 'HARNESSS500DJ2KS5', 400, {}, true],
    ['a quantity at any speed', 'QTY120', 400, {}, true],
    ['a fast typist’s serial', SERIAL, 80, { 2: 20, 5: 25, 12: 15 }, false],
    ['fingers rolling over a short word', 'WO12', 20, { 2: 150 }, false],
    ['a short word at a pace too slow to tell', 'WO1234', 50, {}, false],
    ['typing that a scan follows', `WO-${SERIAL}`, 5, { 1: 150, 2: 200, 3: 900 }, false],
    ['words about a harness', 'harness 2 worn', 120, {}, false],
    ['a work order like a command', 'CMD-1', 120, {}, false],
    ['a work order that starts like one', 'CMD2026', 120, {}, false],
    ['more than any label', 'CMD'.repeat(1400), 120, {}, false],
  ])('tells %s', (_what, text, gapMs, stalls, byScanner) => {
    const { type, press } = keyboard();
    type(text, gapMs, stalls);
    expect(press('Enter')).toEqual({ kind: 'scan', text: text.slice(0, 4097), byScanner });
  });

  it('asks for a true burst where no terminator comes', () => {
    const byScanner = (text, gapMs, stalls) => {
      const { type, pause } = keyboard();
      type(text, gapMs, stalls);
      return pause().byScanner;
    };
    expect([byScanner(SERIAL, 5, { 7: 500 }), byScanner(SERIAL, 50), byScanner('CMDPASS', 200)]).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('does not take a held key for a scanner', () => {
    const { press } = keyboard();
    press('0');
    for (let count = 0; count < 11; count++) press('0', 25, true);
    expect(press('Enter')).toEqual({ kind: 'scan', text: '000000000000', byScanner: false });
  });
});

describe('the pause that ends a scan', () => {
  it('follows how the scanner ended its last one', () => {
    const { wedge, type, press, pause } = keyboard();
    const pauses = [() => press('Enter'), pause, pause, () => (pause(), press('Enter', 200)), pause].map((end) => {
      type(SERIAL, 5, { 0: 3000 });
      const { pauseMs } = wedge;
      end();
      return pauseMs;
    });
    expect(pauses).toEqual([600, 1500, 150, 150, 1500]);
  });

  it('is long in a text field, and learns nothing from a person', () => {
    const { wedge, type, press } = keyboard();
    wedge.inField = true;
    type('WO', 5);
    expect(wedge.pauseMs).toBe(1500);
    type('1234', 150);
    press('Enter');
    wedge.inField = false;
    type(SERIAL, 5, { 0: 3000 });
    expect(wedge.pauseMs).toBe(600);
  });
});

describe('a silence', () => {
  afterEach(() => (vi.restoreAllMocks(), vi.useRealTimers()));

  it.each([
    ['on time', 0, 100],
    ['late once, and keys may be queued', 1, 250],
    ['always late', 99, 850],
  ])('ends when its timer is %s', (_how, stalls, endsAtMs) => {
    vi.useFakeTimers({ now: 0, toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    let stalledMs = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => Date.now() + stalledMs);
    let endedAt;
    afterSilence(100, () => (endedAt = Date.now()));
    for (let count = 0; count < 10; count++) {
      if (count < stalls) stalledMs += 500;
      vi.advanceTimersToNextTimer();
    }
    expect(endedAt).toBe(endsAtMs);
  });
});
