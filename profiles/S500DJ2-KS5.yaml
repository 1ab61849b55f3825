# yaml-language-server: $schema=./profile.schema.json
model: S500DJ2-KS5
description: 50-inch UHD LED module
datasheet: Innolux, version 2.3, 2024-09
panelsPerCarton: { value: 9, section: "9.1" }
warnings: { show: [hot-plug, protective-film], section: "7.1" }

video:
  link: V-by-One, 8 lanes
  bits: 10
  outputHz: 60
  native: { width: 3840, height: 2160 }
  section: "5.1.1"
  modes:
    - { width: 3840, height: 2160, refreshHz: 60, test: true }
    - { width: 3840, height: 2160, refreshHz: 50 }
    - { width: 3840, height: 2160, refreshHz: 45, minHz: 45 } # The ends of its range of rates.
    - { width: 3840, height: 2160, refreshHz: 63, maxHz: 63 }
  notes:
    - "V-by-One must settle in under 10 ms (T16)"
  settleMs: { value: 100, assumed: A few frames through the bridge and the liquid crystal }

rails:
  vcc:
    volts: { min: 10.8, typ: 12, max: 13.2, absoluteMax: 13.5, section: "2.3.1, 3.1" }
    tripA: { value: 4, assumed: A steady current above the rush limit is a short }
    dip: { fraction: 0.85, maxMs: 10, assumed: As in the sheets that give it }
    riseMs: { name: T1, min: 0.5, max: 10, section: "5.4" }
  vbl:
    volts: { min: 22.8, typ: 24, max: 25.2, absoluteMax: 30, section: "2.3.2, 3.2.1" }
    tripA: { value: 9, assumed: A steady current above the inrush peak is a short }
    riseMs: { min: 20, section: "3.2.2" }

sequence:
  up:
    - { on: vcc, after: { vcc-off: { name: T4, min: 500, section: "5.4" } } }
    - { on: video, after: { vcc: { name: T2, min: 0, section: "5.4" } } }
    - { on: panelBus }
    - { on: vbl }
    - { on: pwm, after: { vbl: { name: vbl-to-pwm, min: 300, assumed: &step "3.2.2 gives Ton, Ton1 and Toff of 300 ms and TPWM of 100 ms, but their edges are lost" } } }
    - on: backlight
      after:
        pwm: { name: pwm-to-blon, min: 300, assumed: *step }
        backlight-off: { name: blon-off-time, min: 300, assumed: *step }
        video: { name: T5, min: 350, section: "5.4" }
  down:
    - { off: backlight }
    - { off: pwm, after: { backlight: { name: blon-to-pwm, min: 300, assumed: *step } } }
    - { off: vbl, after: { pwm: { name: pwm-to-vbl, min: 300, assumed: *step } } }
    - { off: panelBus }
    - { off: video, after: { backlight: { name: T6, min: 100, section: "5.4" } } }
    - { off: vcc, after: { video: { name: T3, min: 0, section: "5.4" } } }

backlight:
  kind: converter
  rail: vbl
  settleMs: { min: 300, assumed: "PWM must not change while the backlight turns on, for which 3.2.2 gives no length" }
  pwmHz: { min: 150, typ: 160, max: 170, section: "3.2.2" }
  duty: { min: 5, max: 100, test: 100, forbidden: [{ above: 97, below: 100 }], section: "3.2.1" }

# Its I2C commands are in Innolux's private application note. Add yours under i2c.commands.

conditions:
  ambientC: { min: 23, max: 27, section: "6.1" }
  humidityPercent: { min: 40, max: 60, section: "6.1" }
  rushEdgeMs: { value: 0.47, section: "3.1 note 2" }
  inrushEdgeMs: { value: 20, section: "3.2.1 note 3" }
  greyToGrey: { levels: [0, 124, 252, 380, 508, 636, 764, 892, 1023], section: "6.2 note 3" }

warmUpMinutes: { value: 60, section: "6.1" }

limits:
  # At 12 V and 60 Hz output.
  icc-white: { min: 0.835, typ: 1.67, max: 2, unit: A, section: "3.1", assumed: { min: &floor "Half of typical: no minimum is given, yet an unplugged panel draws nothing" } }
  icc-black: { min: 0.445, typ: 0.89, max: 1.07, unit: A, section: "3.1", assumed: { min: *floor } }
  icc-stripe: { min: 0.875, typ: 1.75, max: 2.11, unit: A, section: "3.1", assumed: { min: *floor } }
  power-white: { typ: 19.18, max: 21.1, unit: W, section: "3.1" }
  power-black: { typ: 10.34, max: 11.37, unit: W, section: "3.1" }
  power-stripe: { typ: 20.19, max: 22.21, unit: W, section: "3.1" }
  rush-current: { max: 4, unit: A, section: "3.1" }
  ripple: { max: 1.2, unit: V, section: "3.1 note 1" }
  backlight-current: { min: 1.82, typ: 3.64, max: 3.83, unit: A, section: "3.2.1", assumed: { min: *floor } }
  backlight-power: { typ: 87.36, max: 91.73, unit: W, section: "3.2.1" }
  backlight-inrush: { max: 9, unit: A, section: "3.2.1" }
  dimming-frequency: { min: 95, max: 170, unit: Hz, section: "3.2.1" }
  pwm-light: { min: 30, unit: "%", assumed: "Of the light that its duty should give. The sheet vouches for 5 % duty only electrically" }
  pwm-spread: { max: 20, unit: "%", assumed: "The sheet gives no figure for a steady light" }
  dimming-error: { min: -10, max: 10, unit: "%", judged: false, assumed: "Only recorded: PWM dims only with local dimming off, which cannot be ensured here" }
  luminance: { min: 400, typ: 500, unit: cd/m², section: "6.2" }
  white-variation: { max: 1.3, unit: "", section: "6.2" }
  crosstalk: { max: 4, unit: "%", section: "6.2", assumed: The limit is the sheet's but the figure of its geometry is lost }
  contrast: { min: 2800, typ: 4000, unit: "", section: "6.2", assumed: There is no public way to switch local dimming off }
  response-time: { typ: 9.5, max: 19, unit: ms, section: "6.2" }
  # Angles at a contrast of 10.
  viewing-angle-left: { min: 80, typ: 89, unit: °, section: "6.2" }
  viewing-angle-right: { min: 80, typ: 89, unit: °, section: "6.2" }
  viewing-angle-up: { min: 80, typ: 89, unit: °, section: "6.2" }
  viewing-angle-down: { min: 80, typ: 89, unit: °, section: "6.2" }
  red-x: { min: 0.64, typ: 0.67, max: 0.7, unit: "", section: "6.2" }
  red-y: { min: 0.28, typ: 0.31, max: 0.34, unit: "", section: "6.2" }
  green-x: { min: 0.24, typ: 0.27, max: 0.3, unit: "", section: "6.2" }
  green-y: { min: 0.62, typ: 0.65, max: 0.68, unit: "", section: "6.2" }
  blue-x: { min: 0.122, typ: 0.152, max: 0.182, unit: "", section: "6.2" }
  blue-y: { min: 0.025, typ: 0.055, max: 0.085, unit: "", section: "6.2" }
  white-x: { min: 0.25, typ: 0.28, max: 0.31, unit: "", section: "6.2" }
  white-y: { min: 0.26, typ: 0.29, max: 0.32, unit: "", section: "6.2" }
  gamut: { typ: 88, unit: "%", judged: false, section: "6.2" }
  colour-temperature: { typ: 10000, unit: K, judged: false, section: "6.2" }

labels:
  firstYear: { value: 2020, assumed: Earlier than the first sheet that we know of }
  serial:
    section: "8.1"
    fields:
      - { name: internal, length: 2 }
      - { name: revision, length: 2 }
      - { name: internal, length: 3 }
      - &year { name: year, alphabet: "0123456789" }
      - &month { name: month, alphabet: "123456789ABC" }
      - &day { name: day, alphabet: "123456789ABCDEFGHJKLMNPQRSTVWXY" }
      - { name: line }
      - { name: sequence, length: 4, alphabet: "0123456789" }
  carton:
    section: "8.2"
    assumed: Positions 1 to 7 are laid out as in the serial
    fields:
      - { name: internal, length: 2 }
      - { name: revision, length: 2 }
      - { name: internal, length: 3 }
      - *year
      - *month
      - *day
      - { name: internal, length: 4 }

# For `profile coverage`.
otherRequirements:
  - { what: "Size, weight, active area and surface", section: "1.3, 1.4", status: not-tested, reason: "The station has no gauge or scale" }
  - { what: "Picture’s orientation", section: "1.3", status: not-tested, reason: "No recipe shows a pattern with a top and a bottom" }
  - { what: "Storage and operating temperature and humidity, and surface temperature", section: "2.1", status: not-tested, reason: "It needs a climate chamber" }
  - { what: "Storage and shelf life", section: "2.2", status: not-tested, reason: "They are the warehouse’s" }
  - { what: "Absolute maximum ratings", section: "2.3", status: not-tested, reason: "They are never approached on purpose" }
  - { what: "Logic levels of the control pins", section: "3.1", status: declared, reason: "The fixture’s buffers give 3.3 V and 0 V. The thresholds are not searched" }
  - { what: "V-by-One levels and termination", section: "3.1", status: declared, reason: "The video bridge makes them" }
  - { what: "Clock, blanking, jitter, skew and spread spectrum", section: "5.1 to 5.3", status: declared, reason: "The video bridge makes one timing for each mode. Their ranges are not swept" }
  - { what: "10-bit grey scale", section: "4.3", status: not-tested, reason: "The station paints 8 bits" }
  - { what: "Smooth fall of Vcc, and no floating input", section: "5.4", status: declared, reason: "The load switch discharges the rail, and the buffers drive every pin" }
  - { what: "Dark, windless room", section: "6.1", status: declared, reason: "The plant’s booth gives it. No instrument reads it" }
  - { what: "Levels, edges and impedance of BLON and PWM", section: "3.2.2", status: declared, reason: "The fixture’s buffers make them" }
  - { what: "ERR opens on a converter fault", section: "3.2.2 note 4", status: not-tested, reason: "No fault is provoked. ERR is read as normal" }
  - { what: "Light bar’s voltage", section: "2.3.2", status: not-tested, reason: "It is inside the module" }
  - { what: "30,000 hours of life", section: "3.2.1", status: not-tested, reason: "It is a type test" }
  - { what: "V-by-One settles within 10 ms (T16)", section: "5.4", status: declared, reason: "The video bridge does it" }
  - { what: "Variable refresh rate", section: "5.1.1", status: not-tested, reason: "The station sends fixed rates" }
  - { what: "HTPDN", section: "4.1 note 6", status: not-tested, reason: "It is grounded inside the panel, so it shows nothing" }
  - { what: "I2C commands", section: "1.2", status: not-tested, reason: "Only Innolux’s application note lists them. Add yours to i2c.commands" }
  - { what: "240 hours of hot and cold storage, and the package’s drop and vibration", section: "2.1.1", status: not-tested, reason: "The panel is off for them. Test it before and after" }
  - { what: "Safety standards", section: "7.3", status: not-tested, reason: "They are the maker’s certificates" }

recipes:
  line:
    - { type: supply-current, patterns: [black, stripe, white] }
    - { type: link-lock }
    - { type: backlight }
    - { type: optics, retries: 1, onFail: continue }
    - { type: dimming, duties: [50], onFail: continue }
    - { type: visual, patterns: [white, black, red, green, blue, grey] }
  audit:
    - { type: supply-current, patterns: [black, stripe, white] }
    - { type: link-lock }
    - { type: backlight }
    - { type: warm-up }
    - { type: ambient }
    - { type: optics, retries: 1, onFail: continue }
    - { type: dimming, duties: [75, 50, 20], onFail: continue }
    - { type: uniformity, retries: 1, onFail: continue }
    - { type: crosstalk, retries: 1, onFail: continue }
    - { type: grey-to-grey, onFail: continue }
    - { type: power-on }
    - { type: supply-range, onFail: continue }
    - { type: pwm-range, onFail: continue }
    - { type: input-modes, onFail: continue }
    - type: typed # It asks only for what the oscilloscope has not measured.
      measurements: [response-time, viewing-angle-left, viewing-angle-right, viewing-angle-up, viewing-angle-down, rush-current, backlight-inrush]
      onFail: continue
    - type: visual
      patterns: [white, black, red, green, blue, cyan, magenta, yellow, dark-grey, grey, ramp, checkerboard]
  # The reliability tests of 2.1.1, in the plant's chamber. The sheet gives no on and off times for its starts.
  ageing-hot:
    - &currents-before { type: supply-current, name: currents-before, patterns: [black, stripe, white] }
    - &lock { type: link-lock }
    - &visual-before { type: visual, name: visual-before, patterns: [white, black, red, green, blue, grey] }
    - { type: soak, hours: 500, chamberC: 50 }
    - &currents-after { type: supply-current, name: currents-after, patterns: [black, stripe, white] }
    - &visual-after { type: visual, name: visual-after, patterns: [white, black, red, green, blue, grey] }
  ageing-cold: [*currents-before, *lock, *visual-before, { type: soak, hours: 240, chamberC: 0 }, *currents-after, *visual-after]
  ageing-humid:
    - *currents-before
    - *lock
    - { type: optics, name: optics-before, retries: 1 }
    - *visual-before
    - { type: soak, hours: 500, chamberC: 50, chamberPercent: 80 }
    - *currents-after
    - { type: optics, name: optics-after, retries: 1, onFail: continue }
    - { type: compare, measurements: [luminance, contrast], mostPercent: { value: 20, section: "2.1.1 note 3" }, onFail: continue }
    - *visual-after
  hot-start: [*currents-before, *lock, *visual-before, { type: power-cycle, cycles: 5, storeHours: 2, chamberC: 60 }, *currents-after, *visual-after]
  cold-start: [*currents-before, *lock, *visual-before, { type: power-cycle, cycles: 5, storeHours: 2, chamberC: -20 }, *currents-after, *visual-after]
