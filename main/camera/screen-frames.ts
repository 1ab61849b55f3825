import type { FramePiece, Frames } from '../../app/inspection/camera.ts';
import { Refusal } from '../../app/text/errors.ts';
import { follow, ignore, untilAborted } from '../../app/time/concurrency.ts';
import type { Raw, Source } from './orders.ts';

/** For the first piece, and then for each next one. */
const PATIENCE_MS = 5000;
/** 25 megapixels, at four bytes each. */
const MAX_FRAME_BYTES = 100e6;

interface Wanted {
  id: number;
  ending: AbortController;
  timer: NodeJS.Timeout;
  onFirst(): void;
  onWhole(raw: Raw): void;
  bytes?: Buffer;
  filled: number;
}

/** Asks the screen for a frame of the USB camera, and puts it together from its pieces. */
export class ScreenFrames implements Frames, Source {
  private wanted: Wanted | undefined;
  private asked = 0;

  constructor(private readonly onChange: () => void) {}

  get request(): number | undefined {
    return this.wanted?.id;
  }

  async take(signal: AbortSignal): Promise<{ raw: Promise<Raw> }> {
    const ending = new AbortController();
    const part = follow(signal, ending);
    const silence = new Error(
      'No screen has sent a picture. A USB camera works only while the operator’s screen is open',
    );
    const timer = setTimeout(() => ending.abort(silence), PATIENCE_MS);
    const wanted: Wanted = { id: ++this.asked, ending, timer, onFirst: ignore, onWhole: ignore, filled: 0 };
    const begun = new Promise<void>((resolve) => (wanted.onFirst = resolve));
    const raw = untilAborted(new Promise<Raw>((resolve) => (wanted.onWhole = resolve)), ending.signal).finally(() => {
      clearTimeout(timer);
      part();
      if (this.wanted === wanted) this.wanted = undefined;
    });
    this.wanted = wanted;
    this.onChange();
    await Promise.race([begun, raw]);
    return { raw };
  }

  receive({ id, format, width, height, fullRange, bytes, offset, base64 }: FramePiece): void {
    const { wanted } = this;
    // A second screen's pieces do not fit where the first one's have got to.
    if (wanted?.id !== id || offset !== wanted.filled) throw new Refusal('prompt.gone');
    if (bytes > MAX_FRAME_BYTES) return this.fail(id, `A frame of ${width}×${height} is too large`);
    wanted.bytes ??= Buffer.allocUnsafeSlow(bytes);
    wanted.filled += wanted.bytes.write(base64, offset, 'base64');
    wanted.timer.refresh();
    wanted.onFirst();
    if (wanted.filled === wanted.bytes.length)
      wanted.onWhole({ kind: 'frame', format, size: { width, height }, fullRange, bytes: wanted.bytes });
  }

  fail(id: number, detail: string): void {
    if (this.wanted?.id === id) this.wanted.ending.abort(new Error(detail));
  }
}
