# yaml-language-server: $schema=./profile.schema.json
model: V400HJ6-PE1
description: 40-inch FHD open cell
datasheet: Innolux, version 2.1, 2016-09
panelsPerCarton: { value: 16, section: "9.1" } # 15 for the second cell type: give the job that size
warnings: { show: [hot-plug, open-cell, protective-film], section: "7.1" }

video:
  link: LVDS, 2 channels
  bits: 8
  outputHz: 60
  native: { width: 1920, height: 1080 }
  section: "5.1"
  modes:
    - { width: 1920, height: 1080, refreshHz: 60, test: true }
    - { width: 1920, height: 1080, refreshHz: 50 }
  notes:
    - "DE-only mode"
  settleMs: { value: 100, assumed: A few frames through the bridge and the liquid crystal }

rails:
  vcc:
    volts: { min: 10.8, typ: 12, max: 13.2, absoluteMax: 13.5, section: "2.3.1, 3.1" }
    tripA: { value: 3, assumed: A steady current above the rush limit is a short }
    dip: { fraction: 0.85, maxMs: 10, section: "5.3" }
    riseMs: { name: T1, min: 0.5, max: 10, section: "5.3" }

sequence:
  up:
    - { on: vcc, after: { vcc-off: { name: T4, min: 500, section: "5.3" } } }
    - { on: options, after: { vcc: { name: T7, min: 0, max: 200, section: "5.3" } } }
    - { on: video, after: { vcc: { name: T2, min: 0, max: 200, section: "5.3" } } }
    - { on: panelBus }
    - { on: backlight, after: { video: { name: T5, min: 500, section: "5.3" } } }
  down:
    - { off: backlight }
    - { off: panelBus }
    - { off: video, after: { backlight: { name: T6, min: 100, section: "5.3" } } }
    - { off: options }
    - off: vcc
      after:
        video: { name: T3, min: 0, section: "5.3" }
        options: { name: T8, min: 0, section: "5.3" }

optionPins:
  SELLVDS: { line: option1, level: high, section: "4.1 note 3" } # High is VESA, low is JEIDA.

backlight:
  kind: light-box
  settleMs: { min: 300, assumed: The light box is the plant's own }

vcom:
  pattern: { name: column-inversion, assumed: The figure in 4.4 is lost from our copy }
  window: { from: 0.2, to: 0.8, assumed: "The sheet gives none, and a far-off Vcom puts DC across the liquid crystal" }
  settleMs: { value: 150, assumed: The sheet gives no settling time }

conditions:
  ambientC: { min: 23, max: 27, section: "6.1" }
  humidityPercent: { min: 40, max: 60, section: "6.1" }
  rushEdgeMs: { value: 0.47, section: "3.1 note 2" }
  greyToGrey: { levels: [0, 31, 63, 95, 127, 159, 191, 223, 255], section: "6.2 note 5" }

lvdsFormat: { pin: SELLVDS, vesaAt: high, section: "4.1 note 3, 4.2" }

warmUpMinutes: { value: 60, section: "6.1" }

limits:
  # At 12 V and 60 Hz output.
  icc-white: { min: 0.325, typ: 0.65, max: 0.7, unit: A, section: "3.1", assumed: { min: &floor "Half of typical: no minimum is given, yet an unplugged panel draws nothing" } }
  icc-black: { min: 0.205, typ: 0.41, max: 0.44, unit: A, section: "3.1", assumed: { min: *floor } }
  icc-stripe: { min: 0.3, typ: 0.6, max: 0.65, unit: A, section: "3.1", assumed: { min: *floor } }
  power-white: { typ: 7.5, max: 8.1, unit: W, section: "3.1" }
  power-black: { typ: 4.7, max: 5.1, unit: W, section: "3.1" }
  power-stripe: { typ: 6.9, max: 7.5, unit: W, section: "3.1" }
  rush-current: { max: 3, unit: A, section: "3.1" }
  ripple: { max: 1.2, unit: V, section: "3.1 note 1" }
  mapping-error: { min: -25, max: 25, unit: "%", assumed: "A misread grey is within a quarter of the light of the one that its bits spell" }
  flicker: { max: 10, marginalMax: 5, unit: "%", assumed: No sheet gives a flicker limit }
  transmittance: { min: 5.4, typ: 6, unit: "%", section: "6.2", assumed: &box "The sheet's figure is for Innolux's backlight, not the plant's light box" }
  transmittance-variation: { max: 1.3, unit: "", section: "6.2", assumed: *box }
  contrast: { min: 3500, typ: 5000, unit: "", section: "6.2", assumed: *box }
  response-time: { typ: 9.5, max: 19, unit: ms, section: "6.2" }
  # Angles at a contrast of 10.
  viewing-angle-left: { min: 80, typ: 89, unit: °, section: "6.2" }
  viewing-angle-right: { min: 80, typ: 89, unit: °, section: "6.2" }
  viewing-angle-up: { min: 80, typ: 89, unit: °, section: "6.2" }
  viewing-angle-down: { min: 80, typ: 89, unit: °, section: "6.2" }
  # Computed from spectra under illuminant C, which a probe behind a light box does not measure.
  # They are recorded, and judged only against an override that the plant sets.
  red-x: { min: 0.629, typ: 0.659, max: 0.689, unit: "", judged: false, section: "6.2" }
  red-y: { min: 0.295, typ: 0.325, max: 0.355, unit: "", judged: false, section: "6.2" }
  green-x: { min: 0.25, typ: 0.28, max: 0.31, unit: "", judged: false, section: "6.2" }
  green-y: { min: 0.56, typ: 0.59, max: 0.62, unit: "", judged: false, section: "6.2" }
  blue-x: { min: 0.108, typ: 0.138, max: 0.168, unit: "", judged: false, section: "6.2" }
  blue-y: { min: 0.073, typ: 0.103, max: 0.133, unit: "", judged: false, section: "6.2" }
  white-x: { min: 0.279, typ: 0.309, max: 0.339, unit: "", judged: false, section: "6.2" }
  white-y: { min: 0.315, typ: 0.345, max: 0.375, unit: "", judged: false, section: "6.2" }

labels:
  firstYear: { value: 2014, assumed: Earlier than the first sheet that we know of }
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
  panel-id:
    section: "8.1"
    fields:
      - { name: prefix, literal: T }
      - { name: fab, alphabet: "12345678", assumed: The figure that places the fab is lost }
      - { name: internal, length: 10 }

# For `profile coverage`.
otherRequirements:
  - { what: "Size, weight, active area and surface", section: "1.2, 1.3", status: not-tested, reason: "The station has no gauge or scale" }
  - { what: "Picture’s orientation", section: "1.2", status: not-tested, reason: "No recipe shows a pattern with a top and a bottom" }
  - { what: "Storage and operating temperature and humidity, and surface temperature", section: "2.1", status: not-tested, reason: "It needs a climate chamber" }
  - { what: "Absolute maximum ratings", section: "2.3", status: not-tested, reason: "They are never approached on purpose" }
  - { what: "Logic levels of the control pins", section: "3.1", status: declared, reason: "The fixture’s buffers give 3.3 V and 0 V. The thresholds are not searched" }
  - { what: "LVDS levels and termination", section: "3.1", status: declared, reason: "The video bridge makes them" }
  - { what: "Clock, blanking, jitter, skew and spread spectrum", section: "5.1", status: declared, reason: "The video bridge makes one timing for each mode. Their ranges are not swept" }
  - { what: "Smooth fall of Vcc, and no floating input", section: "5.3 notes 5 and 6", status: declared, reason: "The load switch discharges the rail, and the buffers drive every pin" }
  - { what: "Dark, windless room", section: "6.1", status: declared, reason: "The plant’s booth gives it. No instrument reads it" }
  - { what: "Drivers below 100 °C", section: "2.3.1 note 2", status: not-tested, reason: "The station has no thermometer on the panel. An scpi step can read one" }
  - { what: "Mini-LVDS eye", section: "5.2", status: not-tested, reason: "It is inside the cell" }
  - { what: "Storage and shelf life", section: "2.2", status: not-tested, reason: "They are the warehouse’s" }

recipes:
  line:
    - { type: supply-current, patterns: [black, stripe, white] }
    - { type: vcom }
    - { type: optics, retries: 1, onFail: continue }
    - { type: visual, patterns: [white, black, red, green, blue, grey] }
  audit:
    - { type: supply-current, patterns: [black, stripe, white] }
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
    - type: typed # It asks only for what the oscilloscope has not measured.
      measurements: [response-time, viewing-angle-left, viewing-angle-right, viewing-angle-up, viewing-angle-down, rush-current]
      onFail: continue
    - type: visual
      patterns: [white, black, red, green, blue, cyan, magenta, yellow, dark-grey, grey, ramp, checkerboard]
