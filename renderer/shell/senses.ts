import { watch } from 'vue';
import { useStation } from '../connection/station.ts';

/** Hz for each note. A pass rises, and nothing else does. */
const TUNES = {
  pass: [880, 1320],
  fail: [220, 220, 165],
  error: [440, 330, 440],
  aborted: [330],
  refusal: [260, 260],
  look: [660, 660],
  turn: [660],
};
const NOTE_SECONDS = 0.14;

let audio: AudioContext | undefined;

function play(notes: number[]): void {
  const context = (audio ??= new AudioContext());
  void context.resume();
  notes.forEach((frequency, index) => {
    const tone = new OscillatorNode(context, { type: 'triangle', frequency });
    const at = context.currentTime + index * NOTE_SECONDS;
    tone.connect(context.destination);
    tone.start(at);
    tone.stop(at + 0.85 * NOTE_SECONDS);
  });
}

/** The operator is looking at the panel, not at the screen. */
export function useSounds(): void {
  const station = useStation();
  const sound = (tune: keyof typeof TUNES | undefined) => tune && station.latest?.sounds && play(TUNES[tune]);
  watch(
    () => station.latest?.slots.map(({ run }) => run?.verdict && { id: run.id, outcome: run.verdict.outcome }),
    (now = [], before) => sound(now.find((verdict, at) => before && verdict && verdict.id !== before[at]?.id)?.outcome),
  );
  watch(
    () => station.state?.prompt?.id,
    // These come in place of the next pattern, and a hand that is in its rhythm would not notice.
    () => ['finding', 'bad-picture'].includes(station.state?.prompt?.kind ?? '') && sound('look'),
  );
  watch(
    () => station.hasSeveral && station.latest?.attended,
    (slot) => slot && sound('turn'),
  );
  watch(
    () => station.latest?.notice?.id,
    () => station.latest?.notice?.tone === 'refusal' && sound('refusal'),
  );
}

/** For the browser. Electron's main process does this itself. */
export function keepScreenAwake(): void {
  const request = () => void navigator.wakeLock?.request('screen').catch(() => undefined);
  document.addEventListener('visibilitychange', request);
  request();
}
