import { unknownName, type Complain } from '../files/schema-parts.ts';
import { conflictsIn, describeConflict } from '../power/schedule.ts';
import { converterOf, converterRailOf, logicRailOf, type Profile } from '../profiles/profile.ts';
import { MAX_RAILS } from '../profiles/rails.ts';
import { falling, intervalsOf, orderOf, sameEdge, type Interval } from '../profiles/sequence.ts';

const QUICKEST_TRANSFER_MS = 0.1;
const LISTS = [
  ['up', true],
  ['down', false],
] as const;

/** Each signal that this panel must switch, and those that it may. */
function signalsOf(profile: Profile) {
  const { rails, optionPins, i2c, vcom } = profile;
  const needed = [
    ...Object.keys(rails),
    ...(Object.keys(optionPins).length > 0 ? ['options'] : []),
    'video',
    ...(vcom || Object.keys(i2c.commands).length > 0 ? ['panelBus'] : []),
    ...(converterOf(profile) ? ['pwm'] : []),
    'backlight',
  ];
  return { needed, allowed: [...new Set([...needed, 'panelBus'])] };
}

function checkRails(profile: Profile, complain: Complain): void {
  const [names, feed] = [Object.keys(profile.rails), converterRailOf(profile)];
  if (names.length > MAX_RAILS) complain(['rails'], `A panel has at most ${MAX_RAILS} rails`);
  if (names.every((name) => name === feed))
    complain(['rails'], 'Give a rail for the panel’s logic, apart from the backlight’s');
  const problem = feed !== undefined && unknownName('rail', feed, profile.rails);
  if (problem) complain(['backlight', 'rail'], `${problem}. Name the converter’s under backlight.rail`);
}

function checkMembers(profile: Profile, complain: Complain): void {
  const { needed, allowed } = signalsOf(profile);
  const anywhere = LISTS.flatMap(([, on]) => orderOf(profile.sequence, on)).filter((signal) =>
    allowed.includes(signal),
  );
  for (const [list, on] of LISTS) {
    const order = orderOf(profile.sequence, on);
    order.forEach((signal, at) => {
      if (!allowed.includes(signal))
        complain(['sequence', list, at], `This panel has no "${signal}". Allowed: ${allowed.join(', ')}`);
      else if (order.indexOf(signal) < at) complain(['sequence', list, at], `"${signal}" is in this list twice`);
    });
    for (const signal of new Set([...needed, ...anywhere]))
      if (!order.includes(signal)) complain(['sequence', list], `Add { ${on ? 'on' : 'off'}: ${signal} } to this list`);
  }
}

const DARK = 'The backlight alone goes off while an option pin changes';
const changesOptions = ({ localDimming, vcom, optionPins }: Profile) =>
  localDimming?.pin !== undefined || (vcom !== undefined && Object.keys(optionPins).length > 0);

/** What no datasheet may reorder: each `inner` is on only while its `outer` is. */
function nestingOf(profile: Profile): [outer: string, inner: string, why: string][] {
  const [logic, feed = ''] = [logicRailOf(profile), converterRailOf(profile)];
  const unpowered = 'No signal may be driven into an unpowered part';
  return [
    [logic, 'options', unpowered],
    [logic, 'video', unpowered],
    [feed, 'pwm', unpowered],
    [feed, 'backlight', unpowered],
    ['video', 'panelBus', 'The station speaks only to a panel that has a picture'],
    ['video', 'backlight', 'A panel is lit only while it has a picture'],
    [changesOptions(profile) ? 'pwm' : '', 'backlight', DARK],
  ];
}

function checkOrder(profile: Profile, complain: Complain): void {
  const [up, down] = [orderOf(profile.sequence, true), orderOf(profile.sequence, false)];
  const requireBefore = (order: string[], first: string, second: string, why: string) => {
    const [list, at] = [order === up ? 'up' : 'down', order.indexOf(second)];
    if (at >= 0 && order.indexOf(first) > at)
      complain(['sequence', list, at], `${why}: put "${first}" before "${second}"`);
  };
  for (const [outer, inner, why] of nestingOf(profile)) {
    requireBefore(up, outer, inner, why);
    requireBefore(down, inner, outer, why);
  }
  requireBefore(up, 'panelBus', 'backlight', 'Mode commands are sent in the dark');
}

function intervalProblem(profile: Profile, { name, from, to, span }: Interval, earlier: Interval[]): string | false {
  const order = orderOf(profile.sequence, from.on);
  if (!order.includes(from.signal))
    return `The sequence has no "${from.signal}". Allowed: ${order.join(', ')}, each also with -on or -off`;
  if (from.on === to.on && order.indexOf(from.signal) >= order.indexOf(to.signal))
    return `An interval starts from an earlier edge. For the time since the last power-${to.on ? 'down' : 'up'}, write "${from.signal}-${to.on ? 'off' : 'on'}"`;
  if (from.on !== to.on && span.max !== undefined)
    return 'This time depends on the operator, so the station cannot keep a max. Give only a min';
  if (changesOptions(profile) && sameEdge(from, falling('backlight')) && span.max !== undefined)
    return `${DARK}, for longer than this max. Leave the pin as it is: take it out of localDimming`;
  return (
    earlier.some((other) => other.name === name) &&
    `The name "${name}" is taken. Each interval is recorded under its own, such as ${name}b`
  );
}

function checkIntervals(profile: Profile, complain: Complain): void {
  intervalsOf(profile.sequence).forEach((interval, at, all) => {
    const problem = intervalProblem(profile, interval, all.slice(0, at));
    if (problem) complain(interval.path, problem);
  });
}

function checkMaxima(profile: Profile, complain: Complain): void {
  for (const { path, span } of conflictsIn(profile, () => 0, QUICKEST_TRANSFER_MS))
    complain([...path, 'max'], describeConflict(span));
}

/** True if it is sound. Each stage relies on those before it. */
export function checkSequence(profile: Profile, complain: Complain): boolean {
  return [checkRails, checkMembers, checkOrder, checkIntervals, checkMaxima].every((stage) => {
    let sound = true;
    stage(profile, (path, text) => {
      sound = false;
      complain(path, text);
    });
    return sound;
  });
}
