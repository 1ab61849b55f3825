// The command line under stand-in.js, which on Windows has the console in its place.
import { loadCli } from './load-cli.js';

if (process.env.PANEL_STATION_RELAYED_CONSOLE) process.stdout.isTTY = true;
// Like the signal itself, this ends a command that does not listen for it.
process.on('message', (message) => message === 'SIGINT' && (process.emit('SIGINT') || process.exit(3)));
process.channel?.unref();
loadCli();
