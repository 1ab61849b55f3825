import { describe } from '../text/errors.ts';

export interface Check {
  device: string;
  ok: boolean;
  /** What was found, or what is wrong and how to fix it. */
  detail: string;
  /** Figures behind the detail, for programs. */
  measured?: object;
}

export async function check(device: string, probe: () => Promise<string> | string): Promise<Check> {
  try {
    return { device, ok: true, detail: await probe() };
  } catch (error) {
    return { device, ok: false, detail: describe(error) };
  }
}
