name: BUF08821
source: TI SBOS438C, and the sheets of its siblings
unconfirmed:
  - The commit and reload bytes and the write counter are stated only for its siblings
  - A commit is recalled to need 250 µs before the STOP, which the station does not hold. It waits 10 ms after the STOP
  - A user of the BUF16821 reports that a commit of this form stored nothing
  - Bank 0 is taken to be the one with BKSEL low
  - No write-protect pin was seen in the pages to hand
address: 0x74 # 0x75 with A0 high.
bits: 10
set: { prefix: [0x12], bytes: 2, flags: 0x8000 } # Without bit 15 the output does not follow.
read: { pointer: 0x12, bytes: 2 }
commit: { prefix: [0x12], bytes: 2, flags: 0x4000 }
programmingMs: 10
programmingSupply: { rail: avdd, min: 9, max: 20 }
banks: { count: 2, pin: BKSEL, settleMs: 1 }
reload: { write: [0x52], waitMs: 1 }
writeProtect: null
endurance:
  writes: 16
  reserve: 2
  # After a reload. 0 means no write or one, and n means n + 1.
  counter: { pointer: 0x3F, bytes: 2, mask: 0x0F, plus: 1 }
