import { useHotkey } from '../scanning/hotkeys.ts';

/** The function keys that are free. With Shift, they give eight more. */
const CODE_KEYS = ['F1', 'F3', 'F5', 'F6', 'F7', 'F8', 'F10', 'F12'];

export const UNDO_KEY = 'Delete';

export function keyOfCode(index: number): string | undefined {
  const key = CODE_KEYS[index % CODE_KEYS.length];
  return [key, `⇧${key}`][Math.floor(index / CODE_KEYS.length)];
}

/** It also keeps these keys from a browser, where F5 would reload the screen and so end the run. */
export function useCodeKeys(choose: (index: number) => unknown): void {
  CODE_KEYS.forEach((key, index) =>
    useHotkey(key, ({ shiftKey }) => choose(index + (shiftKey ? CODE_KEYS.length : 0))),
  );
}
