# yaml-language-server: $schema=./profile.schema.json
model: V420DK1-PS1
description: 42-inch UHD open cell
datasheet: Innolux, version 2.0, 2013-06
panelsPerCarton: { value: 13, section: "10.1" }
warnings: { show: [hot-plug, open-cell], section: "8.1" }

video:
  link: LVDS, 4 channels
  bits: 10
  outputHz: 60
  native: { width: 3840, height: 2160 }
  section: "6.1"
  assumed: The sheet does not say whether 24 and 30 Hz input gives 60 or 120 Hz output. The 60 Hz maxima are the tighter
  modes:
    - { width: 3840, height: 2160, refreshHz: 30, test: true }
    - { width: 3840, height: 2160, refreshHz: 24, test: true }
    - { width: 1920, height: 1080, refreshHz: 50 }
    - { width: 1920, height: 1080, refreshHz: 60 }
    - { width: 1920, height: 1080, refreshHz: 100 }
    - { width: 1920, height: 1080, refreshHz: 120 }
  notes:
    - "Hsync and Vsync are needed, both positive"
    - "1920x1080 is scaled, which destroys the inversion pattern"
  settleMs: { value: 100, assumed: A few frames through the bridge and the liquid crystal }

rails:
  vcc:
    volts: { min: 10.8, typ: 12, max: 13.2, absoluteMax: 13.5, section: "2.3.1, 3.1" }
    tripA: { value: 2.8, assumed: A steady current above the rush limit is a short }
    dip: { fraction: 0.85, maxMs: 10, assumed: As in the sheets that give it }
    riseMs: { name: T1, min: 0.5, max: 10, assumed: &lost "The timing figure is lost from our copy: the strictest reading of four Innolux sheets" }

sequence:
  up:
    - { on: vcc, after: { vcc-off: { name: T4, min: 500, assumed: *lost } } }
    - { on: options, after: { vcc: { name: T7, min: 0, max: 50, assumed: *lost } } }
    - { on: video, after: { vcc: { name: T2, min: 0, max: 50, assumed: *lost } } }
    - { on: panelBus, after: { video: { name: T13, min: 1850, assumed: *lost } } }
    - { on: backlight, after: { video: { name: T5, min: 2000, assumed: *lost } } }
  down:
    - { off: backlight }
    - { off: panelBus }
    - { off: video, after: { backlight: { name: T6, min: 200, assumed: *lost } } }
    - { off: options }
    - off: vcc
      after:
        video: { name: T3, min: 0, max: 50, assumed: *lost }
        options: { name: T8, min: 0, max: 50, assumed: *lost }

optionPins:
  SELLVDS: { line: option1, level: high, section: "5.1 note 3" } # High is VESA, low is JEIDA.
  LD_EN: { line: option2, level: low, section: "5.1 note 7" }
  2D/3D: { line: option3, level: low, section: "5.1 note 5" } # Low is 2D.

backlight:
  kind: light-box
  settleMs: { min: 300, assumed: The light box is the plant's own }

i2c:
  commands:
    # The sheet's address 0xE0 is the 8-bit form of 0x70. It draws no ACK after the last byte, but a NACK
    # there is assumed to be a fault: set allowDataNack if good panels prove otherwise.
    demo-on: { address: 0x70, write: [0x26, 0x38, 0x65, 0x16, 0, 0, 0, 0, 1], undo: demo-off, section: "A.1" }
    demo-off: { address: 0x70, write: [0x26, 0x38, 0x65, 0x16, 0, 0, 0, 0, 0], section: "A.1" }

localDimming:
  pin: { name: LD_EN, enabledAt: high }
  demo: demo-on
  section: "5.1 note 7, appendix A"
  assumed: LD_EN changes only while the backlight is off, as on its sibling

vcom:
  pattern: { name: column-inversion, section: "5.4" }
  window: { from: 0.2, to: 0.8, assumed: "The sheet gives none, and a far-off Vcom puts DC across the liquid crystal" }
  settleMs: { value: 150, assumed: The sheet gives no settling time }

conditions:
  ambientC: { min: 23, max: 27, section: "7.1" }
  humidityPercent: { min: 40, max: 60, section: "7.1" }
  rushEdgeMs: { value: 0.47, section: "3.1 note 2" }
  greyToGrey: { levels: [0, 124, 252, 380, 508, 636, 764, 892, 1023], section: "7.2 note 4" }

lvdsFormat: { pin: SELLVDS, vesaAt: high, section: "5.1 note 3, 5.2" }

threeD:
  pin: 2D/3D
  onAt: high
  syncLine: option4 # L/R, pin 27. L/R_O, pin 5, goes to the input glassesLeft.
  mode: { width: 1920, height: 1080, refreshHz: 120 }
  section: "5.1 notes 2, 5 and 6, 6.1.4"

warmUpMinutes: { value: 60, section: "7.1" }

limits:
  # At 12 V and 60 Hz output.
  icc-white: { min: 0.375, typ: 0.75, max: 0.9, unit: A, section: "3.1", assumed: { min: &floor "Half of typical: no minimum is given, yet an unplugged panel draws nothing" } }
  icc-black: { min: 0.37, typ: 0.74, max: 0.85, unit: A, section: "3.1", assumed: { min: *floor } }
  icc-stripe: { min: 0.84, typ: 1.68, max: 1.96, unit: A, section: "3.1", assumed: { min: *floor } }
  power-white: { typ: 9, max: 10.8, unit: W, section: "3.1" }
  power-black: { typ: 8.88, max: 10.2, unit: W, section: "3.1" }
  power-stripe: { typ: 20.16, max: 23.52, unit: W, section: "3.1" }
  # At 12 V and 120 Hz output.
  at-120hz-icc-white: { min: 0.395, typ: 0.79, max: 0.94, unit: A, section: "3.1", assumed: &fast "The sheet's rows are for 120 Hz output, which is taken to go with 120 Hz input. The minima are half of typical" }
  at-120hz-icc-black: { min: 0.39, typ: 0.78, max: 0.92, unit: A, section: "3.1", assumed: *fast }
  at-120hz-icc-stripe: { min: 0.87, typ: 1.74, max: 2.1, unit: A, section: "3.1", assumed: *fast }
  at-120hz-power-white: { typ: 9.48, max: 11.28, unit: W, section: "3.1", assumed: *fast }
  at-120hz-power-black: { typ: 9.36, max: 11.04, unit: W, section: "3.1", assumed: *fast }
  at-120hz-power-stripe: { typ: 20.88, max: 25.2, unit: W, section: "3.1", assumed: *fast }
  # The rest.
  rush-current: { max: 2.8, unit: A, section: "3.1" }
  ripple: { max: 1.2, unit: V, section: "3.1 note 1" }
  mapping-error: { min: -25, max: 25, unit: "%", assumed: "A misread grey is within a quarter of the light of the one that its bits spell" }
  flicker: { max: 10, marginalMax: 5, unit: "%", assumed: No sheet gives a flicker limit }
  transmittance: { min: 4.05, typ: 4.5, unit: "%", section: "7.2", assumed: &box "The sheet's figure is for Innolux's backlight, not the plant's light box" }
  transmittance-variation: { max: 1.3, unit: "", section: "7.2", assumed: *box }
  contrast: { min: 3500, typ: 5000, unit: "", section: "7.2", assumed: *box }
  response-time: { typ: 6.5, max: 13, unit: ms, section: "7.2" }
  # Angles at a contrast of 20.
  viewing-angle-left: { min: 80, typ: 88, unit: °, section: "7.2" }
  viewing-angle-right: { min: 80, typ: 88, unit: °, section: "7.2" }
  viewing-angle-up: { min: 80, typ: 88, unit: °, section: "7.2" }
  viewing-angle-down: { min: 80, typ: 88, unit: °, section: "7.2" }
  # Computed from spectra under illuminant C, which a probe behind a light box does not measure.
  # They are recorded, and judged only against an override that the plant sets. Section 1.2 gives blue x as 0.134.
  red-x: { min: 0.629, typ: 0.659, max: 0.689, unit: "", judged: false, section: "7.2" }
  red-y: { min: 0.295, typ: 0.325, max: 0.355, unit: "", judged: false, section: "7.2" }
  green-x: { min: 0.247, typ: 0.277, max: 0.307, unit: "", judged: false, section: "7.2" }
  green-y: { min: 0.558, typ: 0.588, max: 0.618, unit: "", judged: false, section: "7.2" }
  blue-x: { min: 0.103, typ: 0.133, max: 0.163, unit: "", judged: false, section: "7.2" }
  blue-y: { min: 0.085, typ: 0.115, max: 0.145, unit: "", judged: false, section: "7.2" }
  white-x: { min: 0.282, typ: 0.312, max: 0.342, unit: "", judged: false, section: "7.2" }
  white-y: { min: 0.332, typ: 0.362, max: 0.392, unit: "", judged: false, section: "7.2" }

labels:
  firstYear: { value: 2012, assumed: Earlier than the first sheet that we know of }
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
  panel-id:
    section: "9.1"
    fields:
      - { name: prefix, literal: T }
      - { name: internal, length: 12 }

# For `profile coverage`.
otherRequirements:
  - { what: "Size, weight, active area and surface", section: "1.2, 1.3", status: not-tested, reason: "The station has no gauge or scale" }
  - { what: "Picture’s orientation", section: "1.2", status: not-tested, reason: "No recipe shows a pattern with a top and a bottom" }
  - { what: "Storage and operating temperature and humidity, and surface temperature", section: "2.1", status: not-tested, reason: "It needs a climate chamber" }
  - { what: "Absolute maximum ratings", section: "2.3", status: not-tested, reason: "They are never approached on purpose" }
  - { what: "Logic levels of the control pins", section: "3.1", status: declared, reason: "The fixture’s buffers give 3.3 V and 0 V. The thresholds are not searched" }
  - { what: "LVDS levels and termination", section: "3.1", status: declared, reason: "The video bridge makes them" }
  - { what: "Clock, blanking, jitter, skew and spread spectrum", section: "6.1", status: declared, reason: "The video bridge makes one timing for each mode. Their ranges are not swept" }
  - { what: "10-bit grey scale", section: "5.3", status: not-tested, reason: "The station paints 8 bits" }
  - { what: "Smooth fall of Vcc, and no floating input", section: "6.2 notes 5 and 6", status: declared, reason: "The load switch discharges the rail, and the buffers drive every pin" }
  - { what: "Dark, windless room", section: "7.1", status: declared, reason: "The plant’s booth gives it. No instrument reads it" }
  - { what: "Hsync and Vsync are positive", section: "6.1 note 6", status: declared, reason: "The video bridge does it" }
  - { what: "L/R changes with every frame", section: "5.1 note 6", status: not-tested, reason: "The fixture’s outputs cannot follow the video, so three-d holds each level" }
  - { what: "Polariser’s direction, for 3D glasses", section: "7.2 note 7", status: not-tested, reason: "It needs an analyser in front of the probe" }
  - { what: "I2C timing", section: "A.2", status: declared, reason: "The adapter runs at 400 kHz or less" }
  - { what: "Storage and shelf life", section: "2.2", status: not-tested, reason: "They are the warehouse’s" }

recipes:
  line:
    - { type: supply-current, patterns: [black, stripe, white] }
    - { type: local-dimming, retries: 1 }
    - { type: vcom }
    - { type: optics, retries: 1, onFail: continue }
    - { type: visual, patterns: [white, black, red, green, blue, grey] }
  audit:
    - { type: supply-current, patterns: [black, stripe, white] }
    - { type: local-dimming, retries: 1 }
    - { type: warm-up }
    - { type: ambient }
    - { type: vcom }
    - { type: optics, retries: 1, onFail: continue }
    - { type: uniformity, retries: 1, onFail: continue }
    - { type: grey-to-grey, onFail: continue }
    - { type: power-on }
    - { type: supply-range, onFail: continue }
    - { type: lvds-format, onFail: continue }
    - { type: input-modes, onFail: continue }
    - { type: three-d, onFail: continue }
    - type: typed # It asks only for what the oscilloscope has not measured.
      measurements: [response-time, viewing-angle-left, viewing-angle-right, viewing-angle-up, viewing-angle-down, rush-current]
      onFail: continue
    - type: visual
      patterns: [white, black, red, green, blue, cyan, magenta, yellow, dark-grey, grey, ramp, checkerboard]
