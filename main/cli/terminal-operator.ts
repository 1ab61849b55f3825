import readline from 'node:readline';
import { TesterPower } from '../../app/external/power.ts';
import { entryOf } from '../../app/files/schema-parts.ts';
import { BUILT_IN_DEFECTS } from '../../app/inspection/defects.ts';
import { MIDDLE } from '../../app/inspection/places.ts';
import type { Point } from '../../app/patterns/pattern.ts';
import { asksYesOrNo, codesIn, fits, isInstruction } from '../../app/prompts/fitting.ts';
import { answerSchema, type Answer, type Prompt } from '../../app/prompts/prompt.ts';
import type { Slot } from '../../app/slots/slot.ts';
import { Refusal } from '../../app/text/errors.ts';
import { firstOf } from '../../app/time/concurrency.ts';
import type { Station } from '../station/station.ts';
import { ENGLISH } from '../../app/text/languages.ts';
import { translator } from '../../app/translation/translator.ts';

const { promptText, t } = translator(() => ENGLISH);

const percentAt = ({ x, y }: Point = MIDDLE) => `${Math.round(100 * x)} % across and ${Math.round(100 * y)} % down`;

function howToAnswer(prompt: Prompt): string {
  switch (prompt.kind) {
    case 'visual':
    case 'defect':
      return `Type ${'isNamed' in prompt ? 'undo' : 'pass'}, or one of: ${prompt.codes?.join(', ')}`;
    case 'place':
      return 'Type the percent across and the percent down, such as 35 60, or undo to go back';
    case 'finding':
      return `It is ${percentAt(prompt.ring)}. Type fail if it is there, or pass`;
    case 'bad-picture':
      return [
        t(`picture.${prompt.problem}`),
        prompt.detail && `${prompt.detail}.`,
        'Type pass to go on by eye, or fail to take it again',
      ]
        .filter(Boolean)
        .join(' ');
    case 'place-probe':
      return `It is ${percentAt(prompt.point)}. Then type pass`;
    case 'set-mode':
      return 'Then type yes, or no if it has no such mode';
    case 'number':
      return prompt.unit;
    case 'tune':
      return `The code is ${prompt.code}. Type a step such as -4, or pass, or fail`;
    default:
      return isInstruction(prompt) ? 'Then type pass' : 'Type yes or no';
  }
}

const YES_AND_NO = { y: 'pass', yes: 'pass', n: 'fail', no: 'fail' };

function parseAnswer(prompt: Prompt | undefined, line: string): Answer | undefined {
  const word = line.trim().toLowerCase();
  const codes = prompt ? codesIn(prompt) : [];
  const [x, y] =
    /^([\d.]+) +([\d.]+)$/
      .exec(word)
      ?.slice(1)
      .map((percent) => Number(percent) / 100) ?? [];
  const guesses = [
    { kind: prompt && asksYesOrNo(prompt) ? entryOf(YES_AND_NO, word) : undefined },
    { kind: word },
    { kind: 'defect', defect: [...codes, ...BUILT_IN_DEFECTS].find((code) => code.toLowerCase() === word) },
    { kind: prompt?.kind === 'place' ? 'pass' : undefined, at: { x, y } },
    { kind: 'nudge', by: Number(word) },
    { kind: 'number', text: word },
  ];
  return guesses
    .map((guess) => answerSchema.safeParse(guess).data)
    .find((answer) => prompt && answer && fits(prompt, answer));
}

/** Asks a real run's questions on the terminal. `ended` aborts once no answer can come. */
export function promptOnTerminal(
  station: Station,
  slot: Slot,
  stopping: AbortSignal,
): { ended: AbortSignal; close(): void } {
  const { prompts, power } = slot;
  const inputEnded = new AbortController();
  /** Only a person can switch a plant's tester off, so they are told now. The station's own fixture times out by itself. */
  const abortUnanswerable = () => {
    if (inputEnded.signal.aborted && prompts.open && power instanceof TesterPower && power.state === 'on')
      station.slots.abort('abort.input-ended');
  };
  let asked = 0;
  const unsubscribe = station.publisher.subscribe(({ slots }) => {
    const prompt = slots[slot.number - 1]?.prompt;
    if (prompts.isWaiting) station.slots.attention.turnTo(prompts);
    if (prompt && prompt.id !== asked) console.error(`${promptText(prompt)} ${howToAnswer(prompt)}`);
    asked = prompt?.id ?? asked;
    abortUnanswerable();
  });
  const lines = readline.createInterface({ input: process.stdin });
  lines.on('line', (line) => {
    try {
      const answer = parseAnswer(prompts.showing, line);
      if (!answer) throw new Refusal('prompt.unfit');
      prompts.answer(asked, answer);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      console.error([error.message, prompts.open && howToAnswer(prompts.open)].join(' ').trim());
    }
  });
  lines.on('close', () => {
    inputEnded.abort();
    abortUnanswerable();
  });
  return {
    ended: firstOf(inputEnded.signal, stopping),
    close() {
      unsubscribe();
      lines.close();
    },
  };
}
