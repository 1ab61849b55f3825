import { barcodeOf, codesOffered } from '../inspection/codes.ts';
import type { Services } from './services.ts';

export function inspectionView({ settings, slots }: Services) {
  const { config, profiles } = settings();
  const { camera, inspection, simulator } = config;
  const { prompts, frames, simulation } = slots.current;
  const hasTables = profiles.some(({ grading }) => grading);
  const holdsCamera = camera?.kind === 'usb' && (!simulation || simulator.realCamera);
  return {
    /** It has had its pass, and waits out its viewing time. */
    heldPrompt: prompts.held ?? null,
    inspection: {
      hasTables,
      hasCamera: camera !== undefined,
      codes: codesOffered(inspection.defects, hasTables).map(({ code }) => {
        const own = inspection.defects.find((defect) => defect.code === code);
        return { code, barcode: barcodeOf(own ?? { code }), sample: own?.sample ?? null };
      }),
    },
    /** The screen keeps this camera open. */
    usbCamera: holdsCamera ? { name: camera.cameraName ?? null } : null,
    frameRequest: frames.request ?? null,
  };
}
