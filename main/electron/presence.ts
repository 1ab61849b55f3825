import { powerMonitor, powerSaveBlocker } from 'electron';
import { Abort } from '../../app/text/errors.ts';
import type { TextKey } from '../../app/text/message.ts';

const LOOK_EVERY_MS = 500;

/** A screen saver counts too. */
const isLocked = () => powerMonitor.getSystemIdleState(1) === 'locked';

export function requireUnlocked(): void {
  if (isLocked()) throw new Abort('abort.screen-locked');
}

/** Keeps the PC awake. If it sleeps or locks all the same, a powered panel loses its picture, and must go down. */
export function stayAwake(isPowered: () => boolean, abort: (why: TextKey) => void): void {
  powerSaveBlocker.start('prevent-display-sleep');
  powerMonitor.on('suspend', () => abort('abort.sleep'));
  powerMonitor.on('lock-screen', () => abort('abort.screen-locked'));
  // Linux has no event for a lock, and no system has one for a screen saver.
  setInterval(() => isPowered() && isLocked() && abort('abort.screen-locked'), LOOK_EVERY_MS).unref();
}
