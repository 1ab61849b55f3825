import { describe, expect, it } from 'vitest';
import { xrandrArgumentsFor } from '../../native/desktop/modes.ts';
import { driverOf, settingsFor } from '../../native/drivers/list.ts';
import { SimPorts } from '../../native/sim-devices/ports.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { TextChannel } from '../../native/transports/text-channel.ts';
import { scopeOf, VCC_VOLTS } from '../support/audit.ts';

const NEVER_ABORTED = new AbortController().signal;
const CAPTURE = { ranges: { 'vcc-volts': { low: -2, high: 14 } }, spanMs: 200, leastPoints: 1000 };

/** A scope of this make that gives these replies, and no error to any setting. */
function scripted(kind, replies) {
  const ports = new SimPorts(new VirtualClock());
  const sent = [];
  const handle = (command) => {
    sent.push(command);
    const reply = { 'SYST:ERR?': '+0,"No error"', ':CHAN1:PROB?': '1', ...replies }[command];
    return Array.isArray(reply) ? (reply.length > 1 ? reply.shift() : reply[0]) : reply;
  };
  const settings = settingsFor('oscilloscope').parse(scopeOf(kind, VCC_VOLTS));
  ports.instruments.set(`scope:${settings.port}`, {
    port: 'scope',
    commandEnd: '\n',
    device: { replyEnd: '\n', latencyMs: () => 1, handle },
  });
  const scope = driverOf('oscilloscope', settings).open(settings, { transports: ports, clock: ports.clock });
  return { scope, sent, capture: async () => (await (await scope.arm(CAPTURE, NEVER_ABORTED))())['vcc-volts'] };
}

// Codes 10 and 13 are line ends.
const BLOCK = `#14${String.fromCharCode(177, 10, 13, 202)}`;
const RIGOL = () => ({
  ...{ '*IDN?': 'RIGOL TECHNOLOGIES,DS1054Z,X,1', ':TRIG:STAT?': ['STOP', 'RUN', 'WAIT', 'TD', 'STOP'] },
  // As the manual's example, whose time step is rounded to nothing.
  ...{
    ':WAV:PRE?': '0,2,4,2,0.000000,-0.000006,0,0.008000,50,127',
    ':WAV:XINC?': '1e-1',
    ':WAV:YINC?': '8e-3',
    ':WAV:DATA?': BLOCK,
  },
});
const KEYSIGHT = () => ({
  ...{ '*IDN?': 'AGILENT TECHNOLOGIES,DSO-X 3024A,X,1', ':AER?': ['+0', '+1'], ':OPER:COND?': ['+4136', '+4128'] },
  ...{ ':WAV:PRE?': '+0,+0,+4,+1,+1.0E-01,-1.0E-02,+0,+8.0E-03,+5.0E-01,+128', ':WAV:DATA?': BLOCK },
});

describe('the makers’ formulas, behind a ×10 probe', () => {
  it.each([
    // (code − 50 − 127) × 0.008
    ['rigol', RIGOL, [0, -13.36, -13.12, 2]],
    // (code − 128) × 0.008 + 0.5
    ['keysight', KEYSIGHT, [8.92, -4.44, -4.2, 10.92]],
  ])('%s', async (kind, replies, volts) => {
    const { values, stepMs, clipped } = await scripted(kind, replies()).capture();
    expect([[...values], stepMs, clipped]).toEqual([volts.map((one) => expect.closeTo(one, 4)), 100, false]);
  });

  it('puts the middle of the range in the middle of the screen, by each maker’s sign', async () => {
    const offsets = Object.entries({ rigol: RIGOL, keysight: KEYSIGHT }).map(async ([kind, replies]) => {
      const { sent, capture } = scripted(kind, replies());
      await capture();
      return sent.filter((command) => /CHAN1:(OFFS|SCAL)/.test(command));
    });
    expect(await Promise.all(offsets)).toEqual([
      [':CHAN1:SCAL 0.2', ':CHAN1:OFFS -0.6'],
      [':CHAN1:SCAL 0.2', ':CHAN1:OFFS 0.6'],
    ]);
  });
});

it.each([
  ['never arms', { ':TRIG:STAT?': 'STOP' }, 'It does not arm'],
  ['never triggers', { ':TRIG:STAT?': 'WAIT' }, 'It did not trigger'],
  ['is another instrument', { '*IDN?': 'RIGOL TECHNOLOGIES,DP832,X,1' }, 'It is not a Rigol DS1000Z'],
  ['refuses a setting', { 'SYST:ERR?': '-222,"Data out of range"' }, 'It refused a setting'],
  ['sends too few samples', { ':WAV:DATA?': '#12ab' }, '2 samples instead of 4'],
  ['sends too many', { ':WAV:DATA?': '#9999999999' }, 'was asked for 4'],
  ['sends text for samples', { ':WAV:DATA?': 'Command error' }, 'where a block of samples belongs'],
  ['has a short preamble', { ':WAV:PRE?': '0,2,4' }, 'preamble belongs'],
  ['has no time step', { ':WAV:XINC?': '0.000000' }, 'for a capture of 200 ms'],
])('gives no trace from one that %s', (_what, changed, message) =>
  expect(scripted('rigol', { ...RIGOL(), ...changed }).capture()).rejects.toThrow(message),
);

it.each([0, 1, 255])('takes code %i for a clipped trace', async (code) => {
  const { clipped } = await scripted('rigol', {
    ...RIGOL(),
    ':WAV:DATA?': `#14aa${String.fromCharCode(code)}a`,
  }).capture();
  expect(clipped).toBe(true);
});

it.each([
  ['RIGOL TECHNOLOGIES,DS1202Z-E,X,1', 2, ':ACQ:MDEP 12000'],
  ['RIGOL TECHNOLOGIES,DHO802,X,1', 2, ':TIM:ROLL 0'],
  ['RIGOL TECHNOLOGIES,DHO924S,X,1', 4, ':ACQ:MDEP 1000'],
])('sets only the channels that a %s has', async (identity, count, command) => {
  const { sent, capture } = scripted('rigol', { ...RIGOL(), '*IDN?': identity });
  await capture();
  expect([sent.filter((one) => one.includes(':DISP')).length, sent.includes(command)]).toEqual([count, true]);
});

it('reads a block that comes a byte at a time, after the last one’s line end', async () => {
  let listener;
  const channel = new TextChannel({ listen: (given) => (listener = given), write: async () => undefined }, '\n');
  const reply = channel.queryBlock('?', 12);
  for (const byte of Buffer.from('\n#212\n\r#\n56789012\n', 'latin1')) listener.data(Uint8Array.of(byte));
  expect(Buffer.from(await reply).toString('latin1')).toBe('\n\r#\n56789012');
});

it.each([
  [[{ reads: 'volts' }], 'Give a "rail"'],
  [[VCC_VOLTS, VCC_VOLTS], 'read the same thing'],
  [[{ ...VCC_VOLTS, scale: 0 }], 'A scale of 0'],
])('refuses the channels %j', (channels, message) =>
  expect(settingsFor('oscilloscope').safeParse(scopeOf('rigol', ...channels)).error.issues[0].message).toContain(
    message,
  ),
);

it('finds a progressive mode of the panel’s own output in xrandr’s listing', () => {
  const mode = (id, flags, hz) =>
    `  1920x1080 (${id}) 148.500MHz ${flags}\n        h: width  1920 start 2008 end 2052 total 2200 skew    0 clock  67.50KHz\n        v: height 1080 start 1084 end 1089 total 1125           clock  ${hz}Hz\n`;
  const listing = `eDP-1 connected 1920x1080+0+0 (0x40) normal\n${mode('0x40', '', '50.00')}HDMI-1 connected 1920x1080+1920+0 (0x41) normal\n${mode('0x41', '*current', '60.00')}${mode('0x42', 'Interlace', '50.00')}${mode('0x43', '', '49.40')}${mode('0x44', '', '49.97')}`;
  const at = (refreshHz) =>
    xrandrArgumentsFor(listing, { x: 1920, y: 0, width: 1920, height: 1080 }, { width: 1920, height: 1080, refreshHz });
  expect([at(50), at(120)]).toEqual([['--output', 'HDMI-1', '--mode', '0x44'], undefined]);
});
