import { withVisibleSeparators } from '../../app/labels/separators.ts';
import { Wedge, type Keyed } from '../../app/scanning/wedge.ts';
import { afterSilence } from './silence.ts';

export interface ScanHandlers {
  physicalKeys(): boolean;
  onScan(text: string): void;
  onInputMethod(): void;
  onSwappedKeys(text: string): void;
}

/** Long enough for the rest of a scan to arrive, if this Enter was its prefix. */
const LONE_ENTER_MS = 120;
const NOT_TEXT = ['checkbox', 'radio', 'button', 'submit', 'file', 'range'];

type TextField = HTMLInputElement | HTMLTextAreaElement;

const isTextField = (target: EventTarget | null): target is TextField =>
  target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && !NOT_TEXT.includes(target.type));

function setText(field: TextField, text: string): void {
  field.value = text;
  field.dispatchEvent(new Event('input'));
}

/** Enter and Space are held back until they prove to be a person's. They never press a button that judges a panel. */
function pressFocused(): void {
  const focused = document.activeElement;
  if (
    focused instanceof HTMLElement &&
    focused.matches('button, a, summary, input') &&
    !focused.closest('[data-judges]')
  )
    focused.click();
}

/**
 * Reads scans from the whole window, before any element sees their keys. Outside a text field
 * no input method runs, which is why the scan prompt has no field in focus.
 */
export function captureScans(handlers: ScanHandlers): void {
  const wedge = new Wedge();
  let cancelWait: (() => void) | undefined;
  /** The field that is being typed into, as it was before. */
  let typedInto: { field: TextField; before: string } | undefined;

  /** In a text field, a person's typing is no scan. A field marked `data-takes-scans` keeps it. */
  function finish({ text, byScanner }: Keyed): boolean {
    const typed = typedInto;
    typedInto = undefined;
    // A field drops control characters, and the station cannot find a 2D code's fields without them.
    if (typed && byScanner && typed.field.matches('[data-takes-scans]') && withVisibleSeparators(text) !== text)
      setText(typed.field, typed.before + withVisibleSeparators(text));
    if (typed && (!byScanner || typed.field.matches('[data-takes-scans], [type=password]'))) return false;
    if (typed) setText(typed.field, typed.before);
    if (text === ' ') pressFocused();
    else if (text.trim().length > 1) handlers[wedge.swappedYz ? 'onSwappedKeys' : 'onScan'](text);
    return true;
  }

  function endByPause(): void {
    cancelWait?.();
    finish(wedge.take(performance.now()));
  }

  function onKey(event: KeyboardEvent): void {
    const field = isTextField(event.target) ? event.target : undefined;
    if (field && !wedge.pending && event.type === 'keydown') typedInto = { field, before: field.value };
    if (!field && event.type === 'keydown') typedInto = undefined;
    wedge.inField = field !== undefined;
    wedge.physicalKeys = handlers.physicalKeys();
    const meaning = wedge.feed(event);
    if (meaning.kind === 'other') return;

    cancelWait?.();
    if (meaning.kind === 'input-method' && !field?.matches(':not([data-takes-scans])')) handlers.onInputMethod();
    const taken = meaning.kind === 'scan' ? finish(meaning) : !field || 'separates' in meaning;
    if (taken) {
      event.preventDefault();
      event.stopPropagation();
    }
    if (meaning.kind === 'lone-enter' && !field) cancelWait = afterSilence(LONE_ENTER_MS, pressFocused);
    if (meaning.kind === 'swallow') cancelWait = afterSilence(wedge.pauseMs, endByPause);
  }

  addEventListener('keydown', onKey, { capture: true });
  addEventListener('keyup', onKey, { capture: true });
  // A click ends the typing, which must not become the start of the next scan.
  addEventListener('pointerdown', () => typedInto && wedge.pending && endByPause(), { capture: true });
}
