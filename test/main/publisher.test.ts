import { expect, it, onTestFinished, vi } from 'vitest';
import { openBench } from '../support/bench.ts';

/** A screen that has had its first state, and news for it from inside the second slot's timed window. */
async function newsInWindow() {
  const { station } = await openBench({ simulatedSlots: 2 });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setImmediate', 'performance'] });
  onTestFinished(() => void vi.useRealTimers());
  vi.spyOn(station.slots.at(1).parts.clock, 'now').mockImplementation(() => performance.now());
  const screen = vi.fn();
  station.publisher.subscribe(screen);
  screen.mockClear();
  const { window } = station.slots.all[1].power;
  window.open();
  onTestFinished(() => window.close());
  station.publisher.changed();
  return { screen, window, publisher: station.publisher, other: station.slots.at(1).power.window };
}

it('gives a screen nothing to draw during a 50 ms maximum, and the news after it', async () => {
  const { screen, window, publisher } = await newsInWindow();
  vi.advanceTimersByTime(25);
  publisher.urgent();
  vi.advanceTimersByTime(25);
  expect(screen).not.toHaveBeenCalled();
  window.close();
  vi.advanceTimersByTime(20);
  expect(screen).toHaveBeenCalledOnce();
});

it('spares a maximum that starts late in another slot’s, and not for ever', async () => {
  const { screen, other } = await newsInWindow();
  onTestFinished(() => other.close());
  const startAnother = () => {
    vi.advanceTimersByTime(80);
    other.open();
  };
  startAnother();
  vi.advanceTimersByTime(50);
  expect(screen).not.toHaveBeenCalled();
  other.open();
  for (let starts = 0; starts < 4; starts++) startAnother();
  expect(screen).toHaveBeenCalledOnce();
});

it('keeps a screen up to date through a window that stays open', async () => {
  const { screen, publisher } = await newsInWindow();
  vi.advanceTimersByTime(150);
  expect(screen).toHaveBeenCalledOnce();
  publisher.changed();
  vi.advanceTimersByTime(50);
  expect(screen).toHaveBeenCalledOnce();
  vi.advanceTimersByTime(100);
  expect(screen).toHaveBeenCalledTimes(2);
});
