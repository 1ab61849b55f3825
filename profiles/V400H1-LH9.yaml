# yaml-language-server: $schema=./profile.schema.json
model: V400H1-LH9
description: 40-inch FHD CCFL module
datasheet: Chimei Innolux, version 2.1, 2011-01
panelsPerCarton: { value: 5, section: "9.1" }
warnings: { show: [hot-plug, high-voltage], section: "10.1, 10.2" }

video:
  link: LVDS, 4 channels
  bits: 10
  outputHz: 120
  native: { width: 1920, height: 1080 }
  section: "6.1"
  modes:
    - { width: 1920, height: 1080, refreshHz: 120, test: true }
    - { width: 1920, height: 1080, refreshHz: 100 }
  notes:
    - "DE-only mode: hold Hsync and Vsync low"
  settleMs: { value: 100, assumed: A few frames through the bridge and the liquid crystal }

rails:
  vcc:
    volts: { min: 10.8, typ: 12, max: 13.2, absoluteMax: 13.5, section: "2.3.1, 3.1" }
    tripA: { value: 4.48, assumed: A steady current above the rush limit is a short }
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
  LVDS_SEL: { line: option1, level: high, section: "5.1 note 2" } # High is VESA, low is JEIDA.
  WP: { line: option4, level: plant, assumed: The sheet does not give its polarity }

backlight:
  kind: inverter
  settleMs: { min: 1000, section: "3.2.1 note 2" }
  notes:
    - "The inverter gives 910 Vrms ± 7 % at 45 to 49 kHz, and dims at 135 to 165 Hz with a duty of 15 % or more (3.2.2)"
    - "Lamp detect is 5 V or more when lit, and 1.5 V or less when open (3.2.2)"

conditions:
  ambientC: { min: 23, max: 27, section: "7.1" }
  humidityPercent: { min: 40, max: 60, section: "7.1" }
  rushEdgeMs: { value: 0.47, section: "3.1 note 2" }
  greyToGrey: { levels: [0, 63, 127, 191, 255], section: "7.2 note 3" }

lvdsFormat: { pin: LVDS_SEL, vesaAt: high, section: "5.1 note 2, 5.5" }

warmUpMinutes: { value: 60, section: "7.2 note 6" }

limits:
  # At 12 V and 120 Hz.
  icc-white: { min: 0.485, typ: 0.97, max: 1.261, unit: A, section: "3.1", assumed: { min: &floor "Half of typical: no minimum is given, yet an unplugged panel draws nothing", max: &ceiling "1.3 times typical: no maximum is given" } }
  icc-black: { min: 0.22, typ: 0.44, max: 0.572, unit: A, section: "3.1", assumed: { min: *floor, max: *ceiling } }
  icc-stripe: { min: 0.555, typ: 1.11, max: 1.443, unit: A, section: "3.1", assumed: { min: *floor, max: *ceiling } }
  rush-current: { max: 4.48, unit: A, section: "3.1" }
  ripple: { max: 1.2, unit: V, assumed: "A tenth of Vcc, as in the four sheets that give it" }
  mapping-error: { min: -25, max: 25, unit: "%", assumed: "A misread grey is within a quarter of the light of the one that its bits spell" }
  lamp-current: { min: 14, typ: 14.5, max: 15, unit: mA, section: "3.2.1" }
  luminance: { min: 400, typ: 500, unit: cd/m², section: "7.2" }
  white-variation: { max: 1.3, unit: "", section: "7.2" }
  crosstalk: { max: 4, unit: "%", section: "7.2", assumed: The limit is the sheet's but the figure of its geometry is lost }
  contrast: { min: 4600, typ: 6500, unit: "", section: "7.2" }
  response-time: { typ: 4.5, max: 9, unit: ms, section: "7.2" }
  # Angles at a contrast of 20.
  viewing-angle-left: { min: 80, typ: 88, unit: °, section: "7.2" }
  viewing-angle-right: { min: 80, typ: 88, unit: °, section: "7.2" }
  viewing-angle-up: { min: 80, typ: 88, unit: °, section: "7.2" }
  viewing-angle-down: { min: 80, typ: 88, unit: °, section: "7.2" }
  red-x: { min: 0.6, typ: 0.63, max: 0.66, unit: "", section: "7.2" }
  red-y: { min: 0.293, typ: 0.323, max: 0.353, unit: "", section: "7.2" }
  green-x: { min: 0.26, typ: 0.29, max: 0.32, unit: "", section: "7.2" }
  green-y: { min: 0.567, typ: 0.597, max: 0.627, unit: "", section: "7.2" }
  blue-x: { min: 0.118, typ: 0.148, max: 0.178, unit: "", section: "7.2" }
  blue-y: { min: 0.019, typ: 0.049, max: 0.079, unit: "", section: "7.2" }
  white-x: { min: 0.25, typ: 0.28, max: 0.31, unit: "", section: "7.2" }
  white-y: { min: 0.26, typ: 0.29, max: 0.32, unit: "", section: "7.2" }
  gamut: { typ: 72, unit: "%", judged: false, section: "7.2" }

labels:
  firstYear: { value: 2008, assumed: Earlier than the first sheet that we know of }
  serial:
    section: "8.1" # Its heading shows 14 characters; its table gives 15.
    fields:
      - { name: internal, length: 2 }
      - { name: revision, length: 2 }
      - { name: internal, length: 3 }
      - &year { name: year, alphabet: "0123456789" }
      - &month { name: month, alphabet: "123456789ABC" }
      - &day { name: day, alphabet: "123456789ABCDEFGHJKLMNPQRSTVWXY" }
      - { name: line }
      - &sequence { name: sequence, length: 4, alphabet: "0123456789" }
  customer:
    section: "8.1"
    fields:
      - { name: supplier, literal: CM }
      - { name: modelCode, literal: 40H19 }
      - name: revision
        alphabet: ABCDEFGHI
        meanings: { A: C1, B: C2, C: C3, D: C4, E: C5, F: C6, G: C7, H: C8, I: C9 }
      - name: sourceIc
        # Spelt as in the sheet.
        meanings: &makers {
          1: Century, 2: CLL, 3: Demos, 4: Epson, 5: Fujitsu, 6: Himax, 7: Hitachi, 8: Hynix,
          9: LDI, A: Matsushita, B: NEC, C: Novatec, D: OKI, E: Philips, F: Renasas, G: Samsung,
          H: Sanyo, I: Sharp, J: TI, K: Topro, L: Toshiba, M: Windbond }
      - { name: gateIc, meanings: *makers }
      - { name: cellSite, length: 2, meanings: &sites { TN: TN, CN: CN } } # Tainan; CN is from related sheets.
      - { name: cellLine, alphabet: "0123456789ABC" }
      - { name: moduleSite, length: 2, meanings: *sites }
      - { name: moduleLine, alphabet: "0123456789ABC" }
      - *year
      - *month
      - *day
      - *sequence

# For `profile coverage`.
otherRequirements:
  - { what: "Size, weight, active area and surface", section: "1.4, 1.5", status: not-tested, reason: "The station has no gauge or scale" }
  - { what: "Storage and operating temperature and humidity, and surface temperature", section: "2.1", status: not-tested, reason: "It needs a climate chamber" }
  - { what: "Storage and shelf life", section: "2.2", status: not-tested, reason: "They are the warehouse’s" }
  - { what: "Absolute maximum ratings", section: "2.3", status: not-tested, reason: "They are never approached on purpose" }
  - { what: "Logic levels of the control pins", section: "3.1", status: declared, reason: "The fixture’s buffers give 3.3 V and 0 V. The thresholds are not searched" }
  - { what: "LVDS levels and termination", section: "3.1", status: declared, reason: "The video bridge makes them" }
  - { what: "Clock, blanking, jitter, skew and spread spectrum", section: "6.1", status: declared, reason: "The video bridge makes one timing for each mode. Their ranges are not swept" }
  - { what: "10-bit grey scale", section: "5.6", status: not-tested, reason: "The station paints 8 bits" }
  - { what: "Smooth fall of Vcc, and no floating input", section: "6.2 note 5", status: declared, reason: "The load switch discharges the rail, and the buffers drive every pin" }
  - { what: "Dark, windless room", section: "7.2 note 6", status: declared, reason: "The plant’s booth gives it. No instrument reads it" }
  - { what: "ODSEL chooses 100 or 120 Hz", section: "6.1 note 6", status: not-tested, reason: "The pin table in 5.1 has no such pin, so 100 Hz is tried without it" }
  - { what: "Hsync and Vsync are held low", section: "6.1 note 1", status: declared, reason: "The video bridge does it" }
  - { what: "Lamps’ voltage, starting voltage, frequency and symmetry", section: "3.2.1, 3.2.2", status: declared, reason: "The plant’s inverter makes them" }
  - { what: "Lamps dim at 135 to 165 Hz, down to 15 %", section: "3.2.2", status: not-tested, reason: "The station only switches the inverter" }
  - { what: "Lamp detect is low with a lamp’s connector open", section: "3.2.2", status: not-tested, reason: "No connector is opened at over 1000 V. It is read as lit" }
  - { what: "50,000 hours of life", section: "3.2.1", status: not-tested, reason: "It is a type test" }
  - { what: "Shock and vibration", section: "2.1", status: not-tested, reason: "It is a type test" }
  - { what: "Safety standards", section: "10.3", status: not-tested, reason: "They are the maker’s certificates" }

recipes:
  line:
    - { type: supply-current, patterns: [black, stripe, white] }
    - { type: backlight }
    - { type: optics, retries: 1, onFail: continue }
    - { type: visual, patterns: [white, black, red, green, blue, grey] }
  audit:
    - { type: supply-current, patterns: [black, stripe, white] }
    - { type: backlight }
    - { type: warm-up }
    - { type: ambient }
    - { type: optics, retries: 1, onFail: continue }
    - { type: uniformity, retries: 1, onFail: continue }
    - { type: crosstalk, retries: 1, onFail: continue }
    - { type: grey-to-grey, onFail: continue }
    - { type: power-on }
    - { type: supply-range, onFail: continue }
    - { type: lvds-format, onFail: continue }
    - { type: input-modes, onFail: continue }
    - type: typed # It asks only for what the oscilloscope has not measured.
      measurements: [response-time, viewing-angle-left, viewing-angle-right, viewing-angle-up, viewing-angle-down, rush-current, lamp-current]
      onFail: continue
    - type: visual
      patterns: [white, black, red, green, blue, cyan, magenta, yellow, dark-grey, grey, ramp, checkerboard]
