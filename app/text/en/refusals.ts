/** Why input was not accepted. Each key is also the refusal's `code`, which is a public interface. */
export const refusals = {
  'label.too-long': 'The scan is longer than {max} characters, so it is no label. Scan the panel’s serial.',
  'label.length': 'The label has {length} characters. Allowed: {allowed}. Scan it again.',
  'label.character': 'Position {position} ({field}) is “{found}”. Allowed: {allowed}.',
  'label.swapped':
    'Position {position} ({field}) is “{found}”. Allowed: {allowed}. A German keyboard layout swaps Y and Z: set the scanner and the PC to the same layout.',
  'label.no-such-date': 'Position {position}: there is no day {day} in month {month}. Allowed: a real date.',
  'label.no-year':
    'Position {position} (year) is “{found}”, and no such year has a day {day} in month {month} from {from} to {to}. Check the label and the PC’s date.',
  'label.unknown-code': 'Position {position} ({field}) is “{found}”, which the profile does not list.',
  'label.layout-french':
    '“{text}” was typed through a French (AZERTY) keyboard layout. Set the scanner and the PC to the same layout.',
  'label.layout-german':
    '“{text}” was typed through a German (QWERTZ) keyboard layout, which swaps Y and Z. Set the scanner to US, and turn on physical keys under Settings.',
  'label.layout-other':
    '“{text}” was typed through a non-English keyboard layout. Switch the PC’s keyboard to English.',
  'label.input-method':
    'An input method turned the scan into “{text}”. Switch the PC’s keyboard to English and scan again.',
  'label.other-model': 'This barcode belongs to a {found}, and the station is set up for {model}.',
  'label.not-a-serial':
    '{id} is a {kind} label, not a panel’s serial. If you scanned a serial, a character was lost: scan it again.',
  'scan.during-run': 'A panel is being tested. The scan was ignored.',
  'scan.input-method':
    'An input method is swallowing the scanner’s keys. Switch the keyboard to English and scan again.',
  'scan.no-job': 'Start a job first: scan its work order, or a model’s barcode.',
  'scan.twice': 'Scanned twice. The second scan was ignored.',
  'scan.unknown-command': '{id} is no barcode that works here and now.',
  'job.work-order':
    'A work order has up to 40 letters, digits and ASCII signs, and does not start with CMD or HARNESS.',
  'job.other-model': 'Work order {workOrder} has already tested {model}. Use another work order.',
  'job.harness': 'Fit the harness for {model}, and scan the barcode on it.',
  'job.wrong-harness': 'Wrong harness. This one is for {found}, and would destroy a {model}.',
  'carton.short': 'Carton {id} is {count} short. {missing}',
  'carton.outside': 'This panel is not counted in carton {id}, which is full or does not list it.',
  'panel-id.conflict':
    'Panel ID {panelId} is linked to serial {serial}. Check both labels. If the link is wrong, a lead can remove it.',
  'panel-id.required': 'Scan the panel ID first, then the serial.',
  'hold.held': '{serial} is on hold ({list}), and was not powered. Set it aside for the lead.',
  'standing.held': '{serial} is on hold ({list}), so its pass does not stand. Set it aside for the lead.',
  'standing.failed':
    '{serial} has a failure that this pass does not clear. Test it again with the recipe that it failed.',
  'standing.other-model': '{serial} passed as a {model}, but is on record as a {found}. Test it as that.',
  'standing.withdrawn':
    'A wrong label was linked to {serial}, or its record was altered, so this pass is withdrawn. Test it again.',
  'hold.other-list': '{serial} is not held by {list}. It is held by: {lists}.',
  'hold.blind-serial':
    'Some holds are on serials, but {model} panels have been tested under their customer barcode alone. A held one among them still stands as passed. Check their labels.',
  'hold.blind-customer':
    'Some holds are on customer barcodes, but {model} panels have been tested under their serial alone. A held one among them still stands as passed. Check their labels.',
  'hold.none': '{serial} is not on hold.',
  'gate.left-seated':
    'The seat has not been empty since {serial} was tested. Lift the panel out, seat the new one, and scan again.',
  'gate.seat-unknown':
    'The fixture does not answer, so nobody saw {serial} leave the seat. Check its cable, lift the panel out, and scan again.',
  'gate.other-model':
    '{serial} is on record as a {found}, and the station is set up for {model}. It was not powered. If the record is wrong, a lead can correct it.',
  'gate.other-golden':
    '{serial} is the golden panel of {found}, and the station is set up for {model}. It was not powered.',
  'gate.label-conflict':
    '{label} is linked to {serial}. Check both labels. If the link is wrong, a lead can remove it.',
  'gate.label-needed': 'Scan this panel’s {kind} too.',
  'gate.label-for-hold': 'Scan this panel’s {kind} too. A hold list names panels by that label.',
  'gate.label-for-record': 'Scan this panel’s {kind} too. Panels of this model have been tested under that label.',
  'gate.other-label-option': '{detail} Give it with --other-label.',
  'gate.line-stop': 'The line is stopped, as {step} keeps failing. A lead must release it at the station’s screen.',
  'gate.failure-stands':
    '{serial} failed {step} in “{failedIn}”, and “{recipe}” does not repeat that check. Test it with “{failedIn}” again, or have a lead clear the failure.',
  'gate.retest-passed': '{serial} has already passed. A lead must approve another test.',
  'gate.retest-limit': '{serial} has used up its retests. A lead must approve another.',
  'gate.failure-beyond-tester':
    '{serial} failed {step} in “{failedIn}”, and “{recipe}” on the plant’s tester does not repeat that check. Test it as it was tested then, or have a lead clear the failure.',
  'gate.route-refused': 'The MES refuses {serial}: {detail}',
  'gate.route-unreachable':
    'The MES could not be asked about {serial}. {detail} Scan it again, or have a lead let it through.',
  'gate.lifted': '{serial} was lifted while the plant was being asked. Seat it, and scan it again.',
  'panel.unknown': 'Nothing is on record about {label}. Check the label.',
  'panel.not-linked': '{label} is not linked to a serial. Give the panel ID or the second label, not the serial.',
  'panel.no-failure': '{serial} has no open failure.',
  'trust.calibration-due': 'Calibration of {instrument} is due on {due}.',
  'trust.calibration-overdue':
    'Calibration of {instrument} was due on {due}. Testing is blocked until an engineer enters the new date.',
  'trust.golden': 'The golden panel must pass first in each shift. Test {serial}.',
  'trust.harness-worn': 'This harness has had {count} insertions. Ask the lead to replace it.',
  'trouble.scanner': 'The scanner is not connected. {detail}',
  'trouble.printer': 'The label was not printed, but the result is saved. {detail}',
  'trouble.settings': 'A settings file was edited and has mistakes, so the earlier settings stay in use. {detail}',
  'printer.nothing': 'There is no printer, or no result to print.',
  'people.sign-in': 'Sign in first: scan your badge.',
  'people.unknown': 'Nobody has that badge or name. Ask the lead.',
  'people.role': 'This needs the role: {role}.',
  'people.lapsed': 'Your rights have lapsed, as they were not used. Scan your badge and give your PIN again.',
  'people.wrong-pin': 'Wrong PIN. Try again.',
  'people.slowed': 'Too many wrong PINs. Wait {seconds} s.',
  'people.pin-format': 'A lead or an engineer needs a PIN of 4 to 12 digits.',
  'people.badge-format': 'A badge has 4 to 64 ASCII characters, and does not start with CMD or HARNESS.',
  'people.taken': 'Someone else has that name or badge. Choose another.',
  'people.last-engineer': 'The station needs an engineer. Add another one first.',
  'approval.badge': 'A lead must scan their badge first.',
  'approval.lifted': 'The panel was lifted, so the request for {serial} is dropped. Seat a panel and scan it again.',
  'approval.reason': 'Give a reason first.',
  'station.paused': 'The station is busy for a moment. Try again.',
  'model.unknown': 'There is no model “{model}”. Allowed: {allowed}.',
  'recipe.unknown': '{model} has no recipe “{recipe}”. Allowed: {allowed}.',
  'pattern.unknown': 'There is no pattern “{name}”. Allowed: {allowed}.',
  'command.unknown': 'The profile has no I2C command “{name}”. Allowed: {allowed}.',
  'shift.unknown': 'There is no shift “{name}”. Allowed: {allowed}.',
  'prompt.gone': 'No question is waiting for that answer.',
  'prompt.early-fail': 'That was not recorded, as no question is open. Scan it again at the next picture.',
  'prompt.late-fail':
    'That was not recorded, as no test is under way. If a panel with a defect has passed, call the lead and test it again.',
  'prompt.unfit': 'That does not answer this question.',
  'prompt.too-soon': 'Too soon. Do what it asks, look, and then answer.',
  'station.busy': 'A test is under way, or a panel is powered. Wait until it is off, or abort.',
  'station.locked': 'The station is locked until power is confirmed off. {detail}',
  'station.switch-fault':
    'A load switch did not open. {detail} Have an engineer repair the load switch before the next panel is plugged in.',
  'station.storage':
    'Results cannot be saved ({detail}), so testing has stopped. Free disk space or repair the disk, then try again.',
  'station.emergency-stop': 'The emergency stop is pressed. Release it and scan again.',
  'station.not-seated': 'No panel is seated. Seat it and scan again.',
  'station.no-fixture':
    'station.yaml describes no fixture. To start with the plant’s own tester, give “kind: external” under “fixture”. Or use the simulated bench with --sim.',
  'station.option-level':
    'The datasheet of {model} gives no level for pin {pin}. Set it under optionLevels in station.yaml.',
  'station.seated': 'A panel is seated. Take it off the light box first.',
  'station.vcom-chip':
    'No datasheet names the Vcom chip of {model}, so nothing is written to it. Name it under vcomChips in station.yaml.',
  'station.light-box-points':
    'This recipe reads points that the light box’s last reading lacks. An engineer must read the bare light box again, under Bring-up.',
  'label.free-form':
    'A serial of {model} has {min} to {max} letters and digits, at least one of them a digit. It may also hold . _ / and #.',
  'label.part-unchecked': 'The label’s part number, {part}, is no model’s name, so it was not checked against the job.',
  'scan.work-order': '{id} is a work order. Scan the panel’s serial.',
  'scan.several':
    'This code holds several serials ({count}), as a carton’s or a pallet’s does. Scan the panel’s own label.',
  'scan.two-readings':
    'This is either serial {serial}, or an identifier before {kind} {id}. Import the packing list, or have an engineer set dataIdentifiers to “always” or “never”.',
  'scan.no-serial': 'This {standard} code holds no serial and no carton ID. Scan the panel’s serial.',
  'scan.no-separators':
    'This {standard} code came without its separators, so its fields cannot be told apart. Set the scanner to send control characters (GS).',
  'scan.format': 'This ISO 15434 code has format {format}. Allowed: 05, 06, 12. Scan the panel’s serial.',
  'scan.other-caption':
    'This code starts with “{caption}”, so it is not the panel’s serial. Scan the panel’s own label.',
  'station.light-box':
    'The bare light box has not been read in the last {days} days. Have an engineer read it under Bring-up.',
  'input.number':
    '“{text}” is not a reading. Type a number above zero, such as 8.5 or 8,5, with no thousands separator.',
  'station.unfit': 'This fixture cannot test {model}. {detail}.',
  'station.no-program':
    'The recipe runs the program “{name}”, which station.yaml does not name. Add it under programs.',
  'station.no-instrument':
    'The recipe asks the instrument “{name}”, which station.yaml does not name. Add it under instruments.',
  'console.unpowered': 'Power the panel up first. Nothing may be driven into an unpowered panel.',
  'console.hex': 'Write the address and the bytes in hex, such as 70 and 26 38 65.',
  'sim.fault': 'A simulated {model} has no fault “{name}”. Allowed: {allowed}.',
  'sim.flag': '{flag} works only on the simulated bench. Add --sim.',
  'sim.not-simulated': 'This works only on the simulated bench.',
  'data.folder': 'The data folder {path} cannot be used ({detail}). Give a folder that you may write to.',
  'data.in-use': 'Another station is using {path}. Close it, or give another data folder.',
  'data.is-real': '{path} holds a real station’s records. Give another data folder for the simulated bench.',
  'data.is-simulated': '{path} holds simulated records. Add --sim, or give another data folder for real panels.',
  'file.invalid': '{problems}',
  'file.unreadable': '{file} cannot be read ({detail}). Check its name and permissions.',
  'file.unwritable': '{file} cannot be written ({detail}). Check its folder, and that no program has it open.',
  'file.too-large': '{file} is larger than {megabytes} MB. Split it.',
  'input.invalid': '{detail}',
  'input.usage': '{detail}. See panel-station --help.',
  'input.date': '“{text}” is not a date. Write it as YYYY-MM-DD.',
  'input.instant': '“{text}” is not an instant. Write it as 2026-03-01T08:30:00+08:00.',
  'input.date-ambiguous': 'The date “{text}” is ambiguous: it may be {date} or {other}. Write the one that you mean.',
  'input.implausible': '“{text}” {unit} cannot be right with a picture showing. Type {least} to {most}, in {unit}.',
  'serve.port': 'Port {port} cannot be used ({detail}). Give another with --port.',
  'report.range': 'The range starts on {from}, after its end on {to}. Swap them.',
  'run.unknown': 'There is no finished run of “{text}”.',
  'run.file-damaged':
    'The file {name} is missing from the records, or has been changed. Verify the records, which names its run, and restore a backup.',
  'task.cancelled': 'It was cancelled, and nothing was written.',
  'task.busy': 'Another export is running. Wait for it, or cancel it.',
  'demo.filled': 'This folder already has the demo week. Use a new folder for another.',
  'trouble.report': 'A shift report is waiting, and will be tried again. {detail}',
  'trouble.drift': '{measurement} of {model} is drifting towards its limit. Tell the lead.',
  'data.lost':
    '{file} is empty or gone, but this folder has had records. Put a backup back with “panel-station restore FILE”. To start afresh instead, delete {marker}.',
  'data.newer':
    '{file} was written by a newer Panel Station (format {found}; this one knows {known}). It was not changed. Install the newer version, or restore a backup from before the upgrade.',
  'data.damaged':
    '{file} is damaged or is not a station’s database ({detail}). It was not changed. Run "panel-station restore BACKUP" with your latest backup; that keeps this file too.',
  'data.upgrade-failed':
    '{file} could not be upgraded ({detail}), and is as it was. Check that its disk has room for a second copy, then start again.',
  'verify.damaged': 'The database is damaged: {detail}. Restore a backup.',
  'verify.altered': 'Altered: {record}. Compare it with a backup.',
  'verify.missing': 'Missing: {record}. Look for it in a backup.',
  'verify.gap': 'Missing: record {link} of the chain, which followed {record}. Look for it in a backup.',
  'verify.unsealed': 'Not in the chain, so not written by the station: {record}.',
  'verify.anchor':
    'No record has the hash {hash}. The chain was cut short or rewritten, or the hash is another station’s.',
  'file.station-own':
    '{file} is named like a station’s database or settings, and is not overwritten. Give another name.',
  'backup.exists': '{file} exists already. Give a new name, or a folder.',
  'restore.unsound':
    '{file} failed its check, so nothing was restored. {detail} Try an older backup. If only the chain is broken, --force restores it anyway.',
  'restore.damaged': '{file} is damaged, or is no backup, so nothing was restored ({detail}). Try another backup.',
  'restore.held':
    '{file} is open in another program, or may not be changed ({detail}). Nothing was restored. Close any report, database tool or virus scan that uses it, check its permissions, and try again.',
  'restore.itself': '{file} is the database in use. Give a backup.',
  'plant.not-text': '{file} is not UTF-8 or UTF-16 text. Save it again as UTF-8.',
  'plant.several-lines': '{file} has more than one line. Keep only the secret in it.',
  'plant.no-receiver': 'No receiver is set. Add plant.postgres or plant.http to station.yaml.',
  'plant.no-database': 'No plant database is set. Add plant.postgres to station.yaml.',
  'plant.unreachable': 'The plant database could not be read: {detail}',
  'plant.no-openhtf': 'OpenHTF records are exported by each station. Turn off “All stations”.',
  'trouble.backup': 'The daily backup needs attention. {detail}',
  'trouble.postgres': 'Results are saved here, and wait to go to the plant database. {detail}',
  'trouble.http': 'Results are saved here, and wait to go to the MES. {detail}',
  'trouble.parked': 'Results rejected by {address}: {count}. They are saved here. Tell the lead.',
  'language.unknown':
    'There is no language “{code}”. Allowed: {allowed}. Another needs its file in the data folder, under languages.',
  'external.still-on': 'The tester may still be on. Switch it off, and confirm that.',
  'external.nothing-left':
    'On the plant’s tester, no step of “{recipe}” is left for {model}. Add one to fixture.typed, or take one out of fixture.leaveOut.',
  'external.no-console': 'The console needs the station’s own fixture. Here the plant’s tester powers the panel.',
  'settings.not-exported': '{file} is not a station’s exported settings. {detail}. Nothing was changed.',
};
