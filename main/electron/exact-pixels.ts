import { app } from 'electron';

const KEEP_X11 = '--ozone-platform=x11';

/** Must run before Electron is ready. */
export function askForExactPixels(): void {
  // Colour management would change the levels that reach the panel.
  app.commandLine.appendSwitch('force-color-profile', 'srgb');
  // Under desktop scaling a window's bounds are rounded, and miss the display's by a pixel. The screens scale with their window.
  app.commandLine.appendSwitch('force-device-scale-factor', '1');
}

/** On Wayland an app cannot place its windows, and Electron chooses it before any of this code runs. True if this start must end. */
export function restartedOnX11(): boolean {
  const onWayland = process.platform === 'linux' && process.env.XDG_SESSION_TYPE === 'wayland';
  if (!onWayland || process.argv.some((arg) => arg.startsWith('--ozone-platform='))) return false;
  // An AppImage's mount point goes with this process.
  app.relaunch({ execPath: process.env.APPIMAGE ?? process.execPath, args: [...process.argv.slice(1), KEEP_X11] });
  return true;
}
