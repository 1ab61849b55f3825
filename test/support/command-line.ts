import { tempFolder } from './bench.ts';
import { cliJson } from './cli.ts';

/** The command line on a data folder of its own. `run` gives the outcome, or the refusal's code. */
export function commandLine(files = {}) {
  const data = tempFolder(files);
  const json = async (...args) => (await cliJson(...args, '--data', data)).json;
  const run = async (model, serial, ...flags) => {
    const { outcome, error } = await json('run', '--sim', '--fast', '--model', model, '--serial', serial, ...flags);
    return outcome ?? error.code;
  };
  return { json, run, data };
}
