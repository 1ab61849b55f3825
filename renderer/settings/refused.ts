import { computed, inject, ref, type InjectionKey, type Ref } from 'vue';
import type { FileProblem } from '../../app/files/yaml-file.ts';

/** What the station found wrong with the last save. */
export const REFUSED: InjectionKey<Ref<FileProblem[]>> = Symbol('refused');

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
