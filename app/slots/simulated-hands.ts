import { EMPTY_LOOKS } from './seat-watch.ts';
import type { Slot } from './slot.ts';

/** The simulated bench's hands leave the seat empty until the station has seen it so. */
export async function changeSimulatedPanel({ seat, simulation }: Slot): Promise<void> {
  await simulation?.changePanel(async () => {
    for (let look = 0; look < EMPTY_LOOKS; look++) await seat.look();
  });
}
