name: ISL45041
source: Intersil FN6189, without its page on the bus format
unconfirmed:
  - The set, read and commit bytes are recalled, not read. Check them on a scrap board
  - So is the polarity of WP, and whether it also blocks a volatile write is unknown
  - Its endurance is unknown, and 100 writes are assumed
address: 0x4F
bits: 7
# It has no register pointer, and any even byte programs its EEPROM. Never probe it with a write.
set: { bytes: 1, shift: 1, flags: 0x01 }
read: { bytes: 1, shift: 1 }
commit: { bytes: 1, shift: 1, flags: 0x00 }
programmingMs: 100
programmingSupply: { rail: avdd, min: 10.8, max: 18 } # It works from 4.5 V, but stores nothing there.
gapMs: 0.2
writeProtect: { pin: WP, protectsAt: low }
endurance: { writes: 100, reserve: 10 }
