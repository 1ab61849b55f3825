import type { RunSummary } from '../runs/record.ts';
import { describeCause, describeGrade } from '../runs/explain.ts';
import { localTime } from '../shifts/schedule.ts';

const MAX_FIELD_LENGTH = 60;

/** Every byte but plain ASCII goes as a hex escape, so that no text can be a command. */
function field(text: string): string {
  const bytes = new TextEncoder().encode([...text.replace(/\p{Cc}/gu, ' ')].slice(0, MAX_FIELD_LENGTH).join(''));
  const escaped = [...bytes].map((byte) => {
    const character = String.fromCharCode(byte);
    return byte < 0x7f && !'_^~\\'.includes(character) ? character : `_${byte.toString(16).toUpperCase()}`;
  });
  return `^FH^FD${escaped.join('')}^FS`;
}

/** Below the barcode, where two small lines fit. Steps come first among the checks, so a long list loses only the usual ones. */
function externalPowerLines({ checksNotMade }: RunSummary): string[] {
  const [first = '', second = ''] =
    `EXTERNAL POWER. Not checked: ${checksNotMade.join(', ')}`.match(/.{1,57}(?: |$)/g) ?? [];
  const isWhole = second.endsWith(checksNotMade.at(-1) ?? '');
  return [first, isWhole ? second : `${second}..`].map(
    (line, index) => `^FO30,${312 + 22 * index}^A0N,20,18${field(line)}`,
  );
}

/** ZPL for a label of about 75 × 45 mm at 203 dpi. */
export function resultLabel(run: RunSummary): string {
  const lines = [
    `${run.model}  #${run.attempt}  ${localTime(run.startedAt, run.shift.timeZone)}`,
    `${run.station}${run.slot > 1 ? `  slot ${run.slot}` : ''}  ${run.operator ?? ''}`,
    run.purpose === 'golden' ? 'GOLDEN PANEL: DO NOT SHIP' : describeCause(run),
  ];
  const grade = run.purpose === 'golden' ? '' : describeGrade(run);
  return [
    '^XA^CI28',
    `^FO30,20^A0N,60,60${field(run.outcome.toUpperCase() + (run.simulated ? ' SIMULATED' : ''))}`,
    ...lines.map((line, index) => `^FO30,${90 + 32 * index}^A0N,26,26${field(line)}`),
    // A pass has no cause, so its grade takes that line.
    ...(grade ? [`^FO30,152^A0N,42,38${field(grade)}`] : []),
    ...(run.externalPower ? externalPowerLines(run) : []),
    // In Code 128 data, > starts a control code.
    `^FO30,200^BY2^BCN,80,Y,N,N${field(run.serial.replaceAll('>', '>0'))}`,
    '^XZ\n',
  ].join('\n');
}
