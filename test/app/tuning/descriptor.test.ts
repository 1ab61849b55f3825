import { describe, expect, it } from 'vitest';
import { codeIn, frameFor, vcomChipSchema } from '../../../app/vcom/descriptor.ts';
import { VcomRegister } from '../../../app/vcom/register.ts';
import { BUF08821, ISL45041 } from '../../support/tuning-rig.ts';

const problemsOf = (chip) =>
  (vcomChipSchema.safeParse(chip).error?.issues ?? []).map(({ path, message }) => `${path.join('.')}: ${message}`);
const changed = (chip, part, change) => ({ ...chip, [part]: { ...chip[part], ...change } });

describe('a chip’s descriptor', () => {
  it.each([BUF08821, ISL45041])('is accepted for the $name', (chip) => expect(problemsOf(chip)).toEqual([]));

  it.each([
    ['set', { shift: 2 }, /^set: .* do not fit in 1 bytes/],
    ['read', { shift: 2 }, /^read: .* do not fit in 1 bytes/],
    ['commit', { flags: 0x100 }, /^commit: .* do not fit in 1 bytes/],
    ['set', { flags: 0x81 }, /^set.flags: The flags overlap the code/],
    ['set', { flags: 0x03 }, /^set.flags: The flags overlap the code/],
    ['set', { flags: 0 }, /^commit: A "set" could be taken for a "commit"/],
    ['commit', { shift: 0, flags: 0x80 }, /^commit: A "set" could be taken for a "commit"/],
    ['read', { pointer: 2 }, /^read.pointer: The chip would take these bytes for a "commit"/],
    ['reload', { write: [2], waitMs: 0 }, /^reload.write: The chip would take/],
    ['endurance', { counter: { pointer: 2, bytes: 1, mask: 1, plus: 0 } }, /^endurance.counter.pointer: The chip/],
    ['endurance', { reserve: 100 }, /^endurance.reserve: Keep fewer in reserve/],
  ])('is refused with a %s of %j', (part, change, problem) => {
    const problems = problemsOf(changed(ISL45041, part, change));
    expect(problems[0]).toMatch(problem);
    expect(new Set(problems).size).toBe(problems.length);
  });

  it.each(['buf08821', '../BUF08821', 'BUF08821 '])('is refused with the name "%s"', (name) => {
    expect(problemsOf({ ...BUF08821, name })).toEqual([expect.stringMatching(/^name: Use 2 to 32 capitals/)]);
  });

  it('has no prefix and nothing unconfirmed, unless it says so', () => {
    const chip = vcomChipSchema.parse({ ...changed(ISL45041, 'set', { prefix: undefined }), unconfirmed: undefined });
    expect([chip.set.prefix, chip.unconfirmed]).toEqual([[], []]);
  });

  it('may reload with several bytes, but not with none', () => {
    const problemsWith = (write) => problemsOf(changed(BUF08821, 'reload', { write })).length;
    expect([problemsWith([0x52, 0]), problemsWith([])]).toEqual([0, 1]);
  });

  it('may keep all but one write in reserve', () => {
    expect(problemsOf(changed(ISL45041, 'endurance', { reserve: 99 }))).toEqual([]);
  });
});

describe('a frame', () => {
  it('carries the code as the chip’s sheet draws it', () => {
    expect(frameFor(BUF08821.set, 0x2a5)).toEqual([0x12, 0x82, 0xa5]);
    expect(frameFor(BUF08821.commit, 0x2a5)).toEqual([0x12, 0x42, 0xa5]);
    expect([frameFor(ISL45041.set, 70), frameFor(ISL45041.commit, 70)]).toEqual([[141], [140]]);
  });

  it('is known by its prefix and its flags', () => {
    const codeOf = (...bytes) => codeIn(BUF08821, BUF08821.commit, bytes);
    expect([codeOf(0x12, 0x43, 0xff), codeOf(0x12, 0x83, 0xff), codeOf(0x13, 0x43, 0xff), codeOf(0x12)]).toEqual([
      1023,
      undefined,
      undefined,
      undefined,
    ]);
    expect(codeIn(ISL45041, ISL45041.set, [141])).toBe(70);
  });
});

describe('a chip’s register', () => {
  function registerOf(chip, reply = []) {
    const log = [];
    const panel = {
      bus: {
        write: async (...args) => log.push(['write', ...args]),
        read: async (...args) => (log.push(['read', ...args]), reply),
      },
      program: async (...args) => log.push(['program', ...args]),
    };
    return { register: new VcomRegister(chip, panel, async (ms) => log.push(ms)), log };
  }

  it('reads its code without the bits around it', async () => {
    const { register, log } = registerOf(BUF08821, [0xfe, 0xa5]);
    expect([await register.read(), log]).toEqual([0x2a5, [['read', 0x74, 2, 0x12], 0]]);
  });

  it('leaves the chip its gap after each transfer', async () => {
    const { register, log } = registerOf(ISL45041, [141]);
    await register.set(3);
    expect([await register.read(), log]).toEqual([70, [['write', 0x4f, [7]], 0.2, ['read', 0x4f, 1, undefined], 0.2]]);
  });

  it('reloads where it can, and waits for that', async () => {
    const [buf, isl] = [registerOf(BUF08821), registerOf(ISL45041)];
    await Promise.all([buf.register.reload(), isl.register.reload()]);
    expect(buf.log).toEqual([['write', 0x74, [0x52]], 1]);
    expect(isl.log).toEqual([]);
  });

  it('counts n as n + 1 writes, where the chip counts', async () => {
    expect(await registerOf(BUF08821, [0xff, 0xf4]).register.writesUsed()).toBe(5);
    expect(await registerOf(ISL45041).register.writesUsed()).toBeUndefined();
  });

  it('commits as a write that needs programming time', async () => {
    const { register, log } = registerOf(ISL45041);
    await register.commit(70);
    expect(log).toEqual([['program', 0x4f, [140], 100]]);
  });
});
