import { computed, inject, ref, type InjectionKey, type Ref } from 'vue';
import type { ArgsOf } from '../../app/api/api.ts';
import type { FileProblem } from '../../app/files/yaml-file.ts';
import { message } from '../../app/text/message.ts';
import { useStation } from '../connection/station.ts';

/** What the station found wrong with the last save. */
export const REFUSED: InjectionKey<Ref<FileProblem[]>> = Symbol('refused');

/** Null removes a key. False if it was refused, and then `refused` says where. */
export async function saveSettings(changes: Record<string, unknown>, refused: Ref<FileProblem[]>): Promise<boolean> {
  const station = useStation();
  const saved = await station.act('settings.change', { changes } as ArgsOf<'settings.change'>);
  refused.value = saved ? [] : (station.details as FileProblem[]).filter(({ file }) => file.endsWith('station.yaml'));
  // The form has no lines, so the file's place would only be in the way.
  if (refused.value[0])
    station.problem = message('settings.refused', { detail: refused.value.map((one) => one.message).join('. ') });
  return saved !== undefined;
}

/** Gives a way to ask why the setting at a path was refused. */
export function useRefusals() {
  const problems = inject(REFUSED, ref([]));
  const byPath = computed(() => new Map(problems.value.map(({ path, message }) => [path, message])));
  return (path: string): string | undefined => byPath.value.get(path);
}

/** A comma is a decimal mark only where it cannot separate thousands. Other text goes as it is, for the station to refuse. */
export function numberOrText(text: string): number | string {
  const number = /^\s*[-+]?[1-9]\d{0,2},\d{3}\s*$/.test(text) || !text.trim() ? NaN : Number(text.replace(',', '.'));
  return Number.isFinite(number) ? number : text;
}
