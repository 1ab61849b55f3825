// A data identifier (ANSI MH10.8.2) or a caption before a barcode's one value. These take cleaned text.
import { orRefusal, Refusal } from '../text/errors.ts';
import { namesOnePanel, type Label, type LabelContext } from './label.ts';
import { readPlain } from './plain.ts';

/** No label holds a colon or a bracket, so these cannot be a part of one. */
const CAPTION = /^(?:\(\d{0,2}[A-Z]\)(?:[A-Z/.#]+:)?|(?:[A-Z/.#]+|序列?[号號])[:=]|SERIAL(?:NO\.?|#)?)/;
/** Whatever form its value has, such a code is not the panel's own. */
const OF_NO_PANEL =
  /^(?:\((?![13]?S\))\d{0,2}[A-Z]\)|(?:LOT|BATCH|P\/?O|ORDER|INVOICE|PALLET|CARTON|BOX|CTN|C\/N)[A-Z.#]*[:=])/;
const IDENTIFIERS = ['S/N', 'C/N', 'P/N', 'SN', '1P', '1S', '3S', '4S', '5S', 'S', 'P'];
const OF_A_MODEL = ['P/N', '1P', 'P'];

/** What may stand behind each identifier that the text starts with. */
export function behindIdentifier(id: string): string[] {
  if (CAPTION.test(id)) return [id.replace(CAPTION, '')];
  return IDENTIFIERS.filter((one) => id.startsWith(one)).map((one) => id.slice(one.length));
}

/** A model whose sheet defines no carton label may still come in cartons that are labelled as its maker's others are. */
export function readValue(id: string, context: LabelContext): Label {
  const own = orRefusal(() => readPlain(id, context));
  if (!(own instanceof Refusal)) return own;
  const any = context.profile?.labels.carton ? own : orRefusal(() => readPlain(id, { ...context, profile: undefined }));
  if (any instanceof Refusal || any.kind !== 'carton') throw own;
  return any;
}

function readBehind(id: string, context: LabelContext): Label | Refusal | undefined {
  const readings = IDENTIFIERS.filter((one) => id.startsWith(one)).flatMap((identifier) => {
    const read = orRefusal(() => readValue(id.slice(identifier.length), context));
    const isModel = !(read instanceof Refusal) && read.kind === 'model';
    if (OF_A_MODEL.includes(identifier) !== isModel) return [];
    // A serial with no fields may well start with SN.
    return identifier === 'SN' && context.profile && !context.profile.labels.serial ? [] : read;
  });
  return readings.find((read) => !(read instanceof Refusal)) ?? readings.at(-1);
}

/** S before a carton ID has a serial's length, and can have its form. */
function choose(whole: Label, behind: Label, { recordedAs, profile }: LabelContext): Label {
  if (behind.kind === 'model' || (behind.kind === 'carton' && recordedAs?.(behind.id) === 'carton')) return behind;
  const hasNoForm = profile && !profile.labels.serial;
  if (hasNoForm && behind.kind === 'serial' && recordedAs?.(behind.id) === 'panel') return behind;
  if (hasNoForm || behind.kind === 'panel-id' || !namesOnePanel(whole) || recordedAs?.(whole.id) === 'panel')
    return whole;
  throw new Refusal('scan.two-readings', { serial: whole.id, kind: behind.kind, id: behind.id });
}

/** A barcode of one value, with or without an identifier. */
export function readOneValue(id: string, context: LabelContext): Label {
  const [caption] = CAPTION.exec(id) ?? [];
  // A serial with no fields may itself start with the word.
  if (caption && (/\W/.test(caption) || !context.profile || context.profile.labels.serial)) {
    const value = readValue(id.slice(caption.length), context);
    if (namesOnePanel(value) && OF_NO_PANEL.test(id)) throw new Refusal('scan.other-caption', { caption });
    return value;
  }
  const { dataIdentifiers } = context;
  const whole = orRefusal(() => readPlain(id, context));
  // Some models' names start with S.
  if (!(whole instanceof Refusal) && whole.kind === 'model') return whole;
  const behind = dataIdentifiers === 'never' ? undefined : readBehind(id, context);
  if (behind === undefined || (behind instanceof Refusal && dataIdentifiers !== 'always')) {
    if (!(whole instanceof Refusal)) return whole;
    // The reading that got as far as a wrong character says more than a wrong length does.
    throw behind && whole.reason.key === 'label.length' && behind.reason.key !== 'label.length' ? behind : whole;
  }
  if (behind instanceof Refusal) throw behind;
  return whole instanceof Refusal || dataIdentifiers === 'always' ? behind : choose(whole, behind, context);
}
