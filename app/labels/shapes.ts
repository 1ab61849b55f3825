import { orRefusal, Refusal } from '../text/errors.ts';
import { dateWindow } from './date-code.ts';
import type { LabelContext, LabelledModel } from './label.ts';
import { schemesOf } from './plain.ts';
import { readScheme } from './read-scheme.ts';
import { lengthOf, widthOf, type LabelScheme } from './scheme.ts';

export type ShapeKind = 'serial' | 'customer' | 'carton';

const escaped = (text: string) => text.replace(/[^0-9A-Z]/g, '\\$&');

function patternOf({ fields }: LabelScheme): RegExp {
  const parts = fields.map(({ name, literal, alphabet, length }) => {
    const part = literal ? escaped(literal) : `[${escaped(alphabet)}]{${length}}`;
    return ['year', 'month', 'day'].includes(name) ? `(${part})` : part;
  });
  return new RegExp(`^${parts.join('')}$`);
}

/** Says what a text is without saying why not, so it is quick enough to ask of every word in a file. */
export class LabelShapes {
  /** Of serials and customer barcodes. */
  readonly panelLengths: number[];
  readonly lengths: number[];
  private readonly shapes;

  constructor(private readonly context: LabelContext) {
    // A panel ID has too little form to be known among other words.
    this.shapes = schemesOf(context.profiles).flatMap(({ profile, kind, scheme }) =>
      kind === 'panel-id'
        ? []
        : {
            profile,
            kind,
            scheme,
            length: lengthOf(scheme),
            pattern: patternOf(scheme),
            dates: new Map<string, boolean>(),
          },
    );
    const lengthsOf = (shapes: { length: number }[]) => [...new Set(shapes.map(({ length }) => length))];
    this.lengths = lengthsOf(this.shapes);
    this.panelLengths = lengthsOf(this.shapes.filter(({ kind }) => kind !== 'carton'));
  }

  /** Takes cleaned text. With a model, only its labels count. */
  kindOf(id: string, model?: LabelledModel): ShapeKind | undefined {
    return this.shapeOf(id, model)?.kind;
  }

  /** How many of its last characters count the panels. */
  sequenceLength(id: string): number | undefined {
    const last = this.shapeOf(id)?.scheme.fields.at(-1);
    return last?.name === 'sequence' ? widthOf(last) : undefined;
  }

  private shapeOf(id: string, model?: LabelledModel) {
    const { today, earliestDate } = this.context;
    return this.shapes.find(({ profile, scheme, length, pattern, dates }) => {
      const match = length === id.length && (!model || model === profile) && pattern.exec(id);
      if (!match) return false;
      const date = match.slice(1).join();
      if (!dates.has(date)) {
        const read = orRefusal(() => readScheme(scheme, id, dateWindow(profile.labels, today, earliestDate)));
        dates.set(date, !(read instanceof Refusal));
      }
      return dates.get(date);
    });
  }
}
