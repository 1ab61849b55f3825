# yaml-language-server: $schema=./profile.schema.json
model: V400DJ1-KS5
description: 40-inch UHD LED module
datasheet: Innolux, version 2.0, 2014-12
panelsPerCarton: { value: 7, section: "10.1" }
warnings: { show: [hot-plug, protective-film], section: "8.1" }

video:
  link: V-by-One, 8 lanes
  bits: 10
  outputHz: 60
  native: { width: 3840, height: 2160 }
  section: "6.1"
  modes:
    - { width: 3840, height: 2160, refreshHz: 60, test: true }
    - { width: 3840, height: 2160, refreshHz: 50 }
    - { width: 3840, height: 2160, refreshHz: 30 }
    - { width: 3840, height: 2160, refreshHz: 24, minHz: 23.6, maxHz: 24.5 }
    - { width: 1920, height: 1080, refreshHz: 50 }
    - { width: 1920, height: 1080, refreshHz: 60 }
    - { width: 1920, height: 1080, refreshHz: 100 }
    - { width: 1920, height: 1080, refreshHz: 120 }
  notes:
    - "V-by-One must settle in under 10 ms (T16)"
    - "The typical 24 Hz timing in 6.1.7 gives 59.4 MHz, below the 70 MHz minimum"
    - "6.1.8 says 1920x1080 and means 3840x2160"
  settleMs: { value: 100, assumed: A few frames through the bridge and the liquid crystal }
  blackAfterModeChangeMs: { value: 650, section: "6.4 note 6" }

rails:
  vcc:
    volts: { min: 10.8, typ: 12, max: 13.2, absoluteMax: 13.5, section: "2.3.1, 3.1" }
    tripA: { value: 3.5, assumed: A steady current above the rush limit is a short }
    dip: { fraction: 0.85, maxMs: 10, section: "6.4" }
    riseMs: { name: T1, min: 0.5, max: 10, section: "6.4" }
  vbl:
    volts: { min: 22.8, typ: 24, max: 25.2, absoluteMax: 30, section: "2.3.2, 3.2.1" }
    tripA: { value: 3.9, assumed: A steady current above the inrush peak is a short }
    riseMs: { min: 20, section: "3.2.2" }

sequence:
  up:
    - { on: vcc, after: { vcc-off: { name: T4, min: 500, section: "6.4" } } }
    - { on: options, after: { vcc: { name: T7, min: 0, assumed: &inside "Inside T2 and T3, as in the sheets that give it" } } }
    - { on: video, after: { vcc: { name: T2, min: 0, section: "6.4" } } }
    - { on: panelBus, after: { video: { name: T13, min: 1850, section: "6.4" } } } # Its edges are inferred.
    - { on: vbl }
    - { on: pwm, after: { vbl: { name: vbl-to-pwm, min: 300, assumed: &step "3.2.2 gives Ton, Ton1 and Toff of 300 ms and TPWM of 100 ms, but their edges are lost" } } }
    - on: backlight
      after:
        pwm: { name: pwm-to-blon, min: 300, assumed: *step }
        backlight-off: { name: blon-off-time, min: 300, assumed: *step }
        video: { name: T5, min: 2000, section: "6.4" }
  down:
    - { off: backlight }
    - { off: pwm, after: { backlight: { name: blon-to-pwm, min: 300, assumed: *step } } }
    - { off: vbl, after: { pwm: { name: pwm-to-vbl, min: 300, assumed: *step } } }
    - { off: panelBus }
    - { off: video, after: { backlight: { name: T6, min: 100, section: "6.4" } } }
    - { off: options }
    - off: vcc
      after:
        video: { name: T3, min: 0, section: "6.4" }
        options: { name: T8, min: 0, assumed: *inside }

optionPins:
  LD_EN: { line: option2, level: low, section: "5.1 note 2" } # Pin 22. Section 7.1 says pin 42, which is ground.

backlight:
  kind: converter
  rail: vbl
  settleMs: { min: 300, assumed: "PWM must not change while the backlight turns on, for which 3.2.2 gives no length" }
  pwmHz: { min: 150, typ: 160, max: 170, section: "3.2.2" }
  duty: { min: 0, max: 100, test: 100, forbidden: [{ above: 97, below: 100 }], section: "3.2.1" }

# Its I2C commands are in Innolux's private application note. Add yours under i2c.commands.

localDimming: { pin: { name: LD_EN, enabledAt: high }, section: "5.1 note 2" }

conditions:
  ambientC: { min: 23, max: 27, section: "7.1" }
  humidityPercent: { min: 40, max: 60, section: "7.1" }
  rushEdgeMs: { value: 0.47, section: "3.1 note 2" }
  inrushEdgeMs: { value: 20, section: "3.2.1 note 3" }
  greyToGrey: { levels: [0, 124, 252, 380, 508, 636, 764, 892, 1023], section: "7.2 note 3" }

warmUpMinutes: { value: 60, section: "7.1" }

limits:
  # At 12 V and 60 Hz output.
  icc-white: { min: 0.484, typ: 0.968, max: 1.157, unit: A, section: "3.1", assumed: { min: &floor "Half of typical: no minimum is given, yet an unplugged panel draws nothing" } }
  icc-black: { min: 0.49, typ: 0.98, max: 1.175, unit: A, section: "3.1", assumed: { min: *floor } }
  icc-stripe: { min: 1.202, typ: 2.404, max: 2.907, unit: A, section: "3.1", assumed: { min: *floor } }
  power-white: { typ: 11.621, max: 13.884, unit: W, section: "3.1" }
  power-black: { typ: 11.765, max: 14.102, unit: W, section: "3.1" }
  power-stripe: { typ: 28.843, max: 34.882, unit: W, section: "3.1" }
  # At 12 V and 120 Hz output.
  at-120hz-icc-white: { min: 0.545, typ: 1.09, max: 1.301, unit: A, section: "3.1", assumed: &fast "The sheet's rows are for 120 Hz output, which is taken to go with 120 Hz input. The minima are half of typical" }
  at-120hz-icc-black: { min: 0.585, typ: 1.17, max: 1.403, unit: A, section: "3.1", assumed: *fast }
  at-120hz-icc-stripe: { min: 1.155, typ: 2.31, max: 2.796, unit: A, section: "3.1", assumed: *fast }
  at-120hz-power-white: { typ: 13.075, max: 15.616, unit: W, section: "3.1", assumed: *fast }
  at-120hz-power-black: { typ: 14.04, max: 16.832, unit: W, section: "3.1", assumed: *fast }
  at-120hz-power-stripe: { typ: 27.72, max: 33.556, unit: W, section: "3.1", assumed: *fast }
  # The rest.
  rush-current: { max: 3.5, unit: A, section: "3.1" } # Our scan reads "35".
  ripple: { max: 1.2, unit: V, section: "3.1 note 1" }
  backlight-current: { min: 0.8, typ: 1.6, max: 1.9, unit: A, section: "3.2.1", assumed: { min: *floor } }
  backlight-power: { typ: 37.9, max: 43.6, unit: W, section: "3.2.1" } # Note 2 gives the maximum after an hour lit.
  backlight-inrush: { max: 3.9, unit: A, section: "3.2.1" }
  dimming-frequency: { min: 470, typ: 480, max: 490, unit: Hz, section: "3.2.1" }
  pwm-light: { min: 30, unit: "%", assumed: "Of the light that its duty should give. The sheet vouches for 5 % duty only electrically" }
  pwm-spread: { max: 20, unit: "%", assumed: "The sheet gives no figure for a steady light" }
  dimming-error: { min: -10, max: 10, unit: "%", assumed: "Luminance follows the PWM duty, to within 10 % of full" }
  local-dimming-current: { max: 90, unit: "%", assumed: "On black, local dimming cuts the backlight current by a tenth or more" }
  luminance: { min: 280, typ: 350, unit: cd/m², section: "7.2" }
  white-variation: { max: 1.3, unit: "", section: "7.2" }
  crosstalk: { max: 4, unit: "%", section: "7.2", assumed: The limit is the sheet's but the figure of its geometry is lost }
  contrast: { min: 3500, typ: 5000, unit: "", section: "7.2" }
  response-time: { typ: 8.5, max: 17, unit: ms, section: "7.2" }
  # Angles at a contrast of 10.
  viewing-angle-left: { min: 80, typ: 89, unit: °, section: "7.2" }
  viewing-angle-right: { min: 80, typ: 89, unit: °, section: "7.2" }
  viewing-angle-up: { min: 80, typ: 89, unit: °, section: "7.2" }
  viewing-angle-down: { min: 80, typ: 89, unit: °, section: "7.2" }
  red-x: { min: 0.64, typ: 0.67, max: 0.7, unit: "", section: "7.2" }
  red-y: { min: 0.277, typ: 0.307, max: 0.337, unit: "", section: "7.2" }
  green-x: { min: 0.229, typ: 0.259, max: 0.289, unit: "", section: "7.2" }
  green-y: { min: 0.618, typ: 0.648, max: 0.678, unit: "", section: "7.2" }
  blue-x: { min: 0.121, typ: 0.151, max: 0.181, unit: "", section: "7.2" }
  blue-y: { min: 0.024, typ: 0.054, max: 0.084, unit: "", section: "7.2" }
  white-x: { min: 0.25, typ: 0.28, max: 0.31, unit: "", section: "7.2" }
  white-y: { min: 0.26, typ: 0.29, max: 0.32, unit: "", section: "7.2" }
  gamut: { typ: 88, unit: "%", judged: false, section: "7.2" }
  colour-temperature: { typ: 10000, unit: K, judged: false, section: "7.2" }

labels:
  firstYear: { value: 2013, assumed: Earlier than the first sheet that we know of }
  serial:
    section: "9.1"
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
    section: "9.2"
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
  - { what: "Clock, blanking, jitter, skew and spread spectrum", section: "6.1 to 6.3", status: declared, reason: "The video bridge makes one timing for each mode. Their ranges are not swept" }
  - { what: "10-bit grey scale", section: "5.4", status: not-tested, reason: "The station paints 8 bits" }
  - { what: "Smooth fall of Vcc, and no floating input", section: "6.4 notes 5 and 7", status: declared, reason: "The load switch discharges the rail, and the buffers drive every pin" }
  - { what: "Dark, windless room", section: "7.1", status: declared, reason: "The plant’s booth gives it. No instrument reads it" }
  - { what: "Levels, edges and impedance of BLON and PWM", section: "3.2.2", status: declared, reason: "The fixture’s buffers make them" }
  - { what: "ERR opens on a converter fault", section: "3.2.2 note 4", status: not-tested, reason: "No fault is provoked. ERR is read as normal" }
  - { what: "Light bar’s voltage", section: "2.3.2", status: not-tested, reason: "It is inside the module" }
  - { what: "30,000 hours of life", section: "3.2.1", status: not-tested, reason: "It is a type test" }
  - { what: "V-by-One settles within 10 ms (T16)", section: "6.4", status: declared, reason: "The video bridge does it" }
  - { what: "I2C commands for modes and local dimming", section: "5.1 notes 7 and 8", status: not-tested, reason: "Only Innolux’s application note lists them. Add yours to i2c.commands" }
  - { what: "Shock and vibration", section: "2.1", status: not-tested, reason: "It is a type test" }
  - { what: "Safety standards", section: "8.3", status: not-tested, reason: "They are the maker’s certificates" }

recipes:
  line:
    - { type: supply-current, patterns: [black, stripe, white] }
    - { type: link-lock }
    - { type: backlight }
    - { type: optics, retries: 1, onFail: continue }
    - { type: dimming, duties: [50], onFail: continue }
    - { type: visual, patterns: [white, black, red, green, blue, grey] }
    - { type: local-dimming }
  audit:
    - { type: supply-current, patterns: [black, stripe, white] }
    - { type: link-lock }
    - { type: htpdn }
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
    - { type: mode-change, onFail: continue }
    - type: typed # It asks only for what the oscilloscope has not measured.
      measurements: [response-time, viewing-angle-left, viewing-angle-right, viewing-angle-up, viewing-angle-down, rush-current, backlight-inrush]
      onFail: continue
    - type: visual
      patterns: [white, black, red, green, blue, cyan, magenta, yellow, dark-grey, grey, ramp, checkerboard]
    - { type: local-dimming }
