const rail = (address, shuntOhms, riseMs, supply) => ({
  meter: { address, shuntOhms },
  supply,
  riseMs,
  dischargeMs: 50,
});

export const FIXED_FIXTURE = {
  buses: { fixture: { adapter: 'i2c-dev', bus: 91 }, panel: { adapter: 'i2c-dev', bus: 92 } },
  vcc: rail(0x40, 0.01, 2, { kind: 'fixed', maxA: 6 }),
  vbl: rail(0x41, 0.005, 25, { kind: 'fixed', maxA: 12 }),
  pwm: { address: 0x42 },
};

/** For the simulated bench, which opens no real port. */
export const SCPI_FIXTURE = {
  ...FIXED_FIXTURE,
  vcc: rail(0x40, 0.01, 2, { kind: 'rigol-dp800', serialPort: 'SIM1' }),
  vbl: rail(0x41, 0.005, 25, { kind: 'keysight-n5700', host: '127.0.0.1' }),
};

export const USB_FIXTURE = {
  ...SCPI_FIXTURE,
  buses: { fixture: { adapter: 'mcp2221', serialNumber: '0001' }, panel: { adapter: 'mcp2221', serialNumber: '0002' } },
};

/** No supply's own protection acts, and none can be switched off. */
export const FIXED_USB_FIXTURE = { ...FIXED_FIXTURE, buses: USB_FIXTURE.buses };

/** Windows, with an adapter that is slower than usual. */
export const SLOW_PC = { usbRoundTripMs: 4, timerTickMs: 15.6 };
