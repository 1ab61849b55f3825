import type { Tester } from '../line/tester.ts';
import type { Slot } from '../slots/slot.ts';
import { message, type Message } from '../text/message.ts';
import { slotLineView, type ReadReadiness } from './line-view.ts';
import { liveRunOf } from './live-run.ts';
import type { ServedSlot, Services } from './services.ts';

/** Why testing has stopped although the panel is off. */
function haltOf({ power: { switchFault } }: Slot, { storageFailure }: Tester): Message | null {
  if (storageFailure) return message('station.storage', { detail: storageFailure });
  return switchFault ? message('station.switch-fault', { detail: switchFault }) : null;
}

function cameraView({ number, owners, parts, simulation, frames }: ServedSlot) {
  const { camera, simulator } = parts.settings().config;
  const holdsCamera = camera?.kind === 'usb' && (!simulation || simulator.realCamera) && owners.camera === number;
  return {
    /** The screen keeps this camera open. */
    usbCamera: holdsCamera ? { name: camera.cameraName ?? null } : null,
    frameRequest: (owners.camera === number && frames.request) || null,
  };
}

/** What the state itself tells of the first slot too. */
export function slotView({ tester }: Services, slot: ServedSlot) {
  const { power, prompts, patterns, simulation } = slot;
  return {
    power: { state: power.stateForHands, lockCause: power.lockCause ?? null },
    halt: haltOf(slot, tester),
    askingPlant: tester.asking.get(slot) ?? null,
    busy: slot.busy,
    run: liveRunOf(slot),
    console: slot.console.view(),
    lightBox: slot.lightBox.reference ?? null,
    prompt: prompts.open ?? null,
    /** It has had its pass, and waits out its viewing time. */
    heldPrompt: prompts.held ?? null,
    ...cameraView(slot),
    patternRequest: patterns.request ?? null,
    bench: simulation?.view() ?? null,
  };
}

/** What only `slots` tells. */
export function placeView({ router, notes }: Services, slot: ServedSlot, readiness: ReadReadiness) {
  const { number, prompts, borrowed, seat, owners } = slot;
  return {
    number,
    /** The slot whose pattern window feeds it. */
    display: owners.display,
    ageing: slot.isAgeing,
    /** A question that is not open yet comes by itself to `operator`, and must be fetched by a `visit`. */
    waitsFor: prompts.isWaiting ? (prompts.isPatient ? 'visit' : 'operator') : (borrowed.waitingFor ?? null),
    seated: seat.seated ?? null,
    line: slotLineView(router, slot, readiness),
    elsewhere: notes.of(slot).elsewhere,
  } as const;
}
