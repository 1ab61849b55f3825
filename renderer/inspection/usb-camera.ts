import { computed, reactive, watch } from 'vue';
import { useStation } from '../connection/station.ts';

declare class MediaStreamTrackProcessor {
  constructor(init: { track: MediaStreamTrack; maxBufferSize: number });
  readonly readable: ReadableStream<VideoFrame>;
}

/** Assumed: those that were exposed, or on their way, before the pattern had settled. */
const STALE_FRAMES = 2;
/** A multiple of three, so that each piece is whole base64. */
const PIECE_BYTES = 750_000;
/** More than any camera has, so that it gives its best. */
const LARGEST = { width: { ideal: 8000 }, height: { ideal: 6000 }, resizeMode: 'none' };

/** Why a camera is not open, by its slot. */
const troubles = reactive(new Map<number, string>());
export const cameraTrouble = computed(() => [...troubles.values()][0]);

const describe = (error: unknown) =>
  (error instanceof Error ? error.message || error.name : String(error)).slice(0, 400);

async function openCamera(name: string | null): Promise<MediaStreamTrack> {
  const { mediaDevices } = navigator;
  const list = async () => (await mediaDevices.enumerateDevices()).filter(({ kind }) => kind === 'videoinput');
  // A browser gives the cameras' names only once it has been allowed to open one.
  if ((await list()).some(({ label }) => !label))
    (await mediaDevices.getUserMedia({ video: true })).getTracks().forEach((track) => track.stop());
  const all = await list();
  const [chosen, another] = all.filter(({ label }) => label.toLowerCase().includes(name?.toLowerCase() ?? ''));
  if (all.length === 0) throw new Error('No camera is plugged in');
  if (!chosen || another)
    throw new Error(`Set camera.cameraName to one of: ${all.map(({ label }) => label).join('; ')}`);
  const [track] = (
    await mediaDevices.getUserMedia({ video: { ...LARGEST, deviceId: { exact: chosen.deviceId } } })
  ).getTracks();
  if (!track) throw new Error('The camera gives no video');
  return track;
}

/** The frame's own bytes. A canvas would clip its levels. */
async function freshFrame(camera: MediaStreamTrack) {
  const track = camera.clone();
  const reader = new MediaStreamTrackProcessor({ track, maxBufferSize: 1 }).readable.getReader();
  let frame: VideoFrame | undefined;
  try {
    for (let read = 0; read <= STALE_FRAMES; read++) {
      frame?.close();
      frame = (await reader.read()).value;
    }
    if (!frame?.format || !frame.visibleRect) throw new Error('The camera has stopped. Plug it in again');
    const content = new Uint8Array(frame.allocationSize());
    await frame.copyTo(content);
    const { width, height } = frame.visibleRect;
    return { content, about: { format: frame.format, width, height, fullRange: frame.colorSpace.fullRange ?? false } };
  } finally {
    frame?.close();
    await reader.cancel();
    track.stop();
  }
}

const base64Of = (bytes: Uint8Array<ArrayBuffer>) =>
  new Promise<string>((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,/, ''));
    reader.readAsDataURL(new Blob([bytes]));
  });

/** Keeps a slot's camera open while the settings name one, as opening takes seconds, and sends the frames that are asked for. */
function useCameraOf(slot: number): void {
  const station = useStation();
  const state = () => station.latest?.slots[slot - 1];
  const unseen = () => false;
  let opening: Promise<MediaStreamTrack | undefined> = Promise.resolve(undefined);

  function reopen(): typeof opening {
    return (opening = opening.then(async (old) => {
      old?.stop();
      const wanted = state()?.usbCamera;
      try {
        const track = wanted ? await openCamera(wanted.name) : undefined;
        track?.addEventListener('ended', () => void reopen());
        troubles.delete(slot);
        return track;
      } catch (error) {
        troubles.set(slot, describe(error));
        return undefined;
      }
    }));
  }

  async function send(id: number): Promise<void> {
    try {
      const track = (await opening) ?? (await reopen());
      if (!track) throw new Error(troubles.get(slot));
      const { content, about } = await freshFrame(track);
      for (let offset = 0; offset < content.length; offset += PIECE_BYTES) {
        const base64 = await base64Of(content.subarray(offset, offset + PIECE_BYTES));
        if (
          !(await station.call('camera.frame', { id, ...about, bytes: content.length, offset, base64, slot }, unseen))
        )
          return;
      }
    } catch (error) {
      await station.call('camera.failed', { id, detail: describe(error), slot }, unseen);
    }
  }

  watch(() => JSON.stringify(state()?.usbCamera ?? null), reopen, { immediate: true });
  watch(
    () => state()?.frameRequest,
    (id) => id && send(id),
  );
  navigator.mediaDevices?.addEventListener('devicechange', () => troubles.has(slot) && void reopen());
}

export function useUsbCameras(): void {
  const station = useStation();
  let served = 0;
  watch(
    () => station.latest?.slots.length ?? 0,
    (count) => {
      while (served < count) useCameraOf(++served);
    },
  );
}
