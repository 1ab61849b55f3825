import { message } from '../../app/text/message.ts';
import { useStation } from './station.ts';

/** The file that was picked in a file field, as a call takes it. One that is too large is refused unread. */
export async function readChosenFile(event: Event, mostBytes: number) {
  const input = event.target as HTMLInputElement;
  const chosen = input.files?.[0];
  // So that the same file can be picked again, once it is mended.
  input.value = '';
  if (!chosen) return undefined;
  if (chosen.size > mostBytes) {
    useStation().problem = message('file.too-large', { file: chosen.name, megabytes: mostBytes / 1e6 });
    return undefined;
  }
  const reader = new FileReader();
  await new Promise((resolve) => ((reader.onloadend = resolve), reader.readAsDataURL(chosen)));
  return { name: chosen.name, base64: String(reader.result).split('base64,')[1] ?? '' };
}
