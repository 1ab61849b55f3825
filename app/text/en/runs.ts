/** Why a run did not pass. These keys are stored in records, so none may be renamed or removed. */
export const runs = {
  'panel.short': 'Short on {rail}: {amps} A. Power was cut at once.',
  'panel.no-ack': 'The panel did not answer on I2C at {address}. Check its cable.',
  'panel.wrong-reply': 'The panel answered {name} with {found} instead of {expected}.',
  'panel.no-picture': 'The panel shows no picture.',
  'panel.flicker': 'The least flicker found is {flicker} %, which is over the limit.',
  'panel.flicker-seen': 'The operator found no Vcom without flicker.',
  'panel.vcom-flat': 'The flicker curve is flat at {flicker} %: Vcom has no effect.',
  'panel.vcom-edge': 'The least flicker is at code {code}, on the edge of the safe window, {from} to {to}.',
  'panel.vcom-spent': 'The Vcom chip is nearly spent, with {used} of {writes} writes used, so it was not written.',
  'panel.vcom-not-stored':
    'The Vcom chip holds {stored} after {code} was committed. It may be write-protected or spent.',
  'fault.probe-dark': 'The probe sees no light. Take its cap off, and put it on the picture.',
  'panel.overload': 'The panel kept drawing {amps} A from {rail}, far more than a good one.',
  'panel.no-contact': 'No contact: the panel draws no current from {rail}.',
  'fault.no-contact': 'No current flowed from {rail}. The harness may be loose.',
  'fault.meter-stuck':
    'The {rail} meter reads {amps} A with the power off, so it cannot be trusted. Check its shunt and wiring.',
  'fault.input-stuck':
    'The input “{input}” was on before the panel had power, so it proves nothing. Check its wire and its polarity.',
  'fault.probe-frozen': 'The probe gave exactly the same reading twice, so it has stopped measuring. Plug it in again.',
  'fault.probe-off-picture':
    'The probe reads the same on white and on grey. Put it on the picture, and check that the picture changes.',
  'fault.flicker-lost':
    'The probe sees no flicker at a Vcom that must flicker. Check that it is on the picture, and that the inversion pattern shows.',
  'fault.vcom-unproven':
    'The flicker does not rise on both sides of code {code}, so nothing was written. Check that the probe is on the picture, and that the inversion pattern shows.',
  'fault.probe-no-period':
    'The probe finds nothing periodic in the light, so its flicker figure means nothing. Check video.outputHz in the profile, and that the inversion pattern shows.',
  'fault.vcom-supply':
    '{rail} is at {volts} V, and the Vcom chip programs only at {min} to {max} V, so nothing was written.',
  'fault.vcom-never-stored':
    'The {chip} holds {stored} after {code} was committed, and no panel of this model has kept a commit here yet. Check its descriptor, its write protection and its programming supply before you spend another write.',
  'fault.wrong-harness': 'The harness is for {found}, not {model}. The panel was not powered. Change the harness.',
  'fault.unknown-harness':
    'The harness’s ID reads {code}, which is no harness of this fixture. The panel was not powered. Plug in the harness for {model}.',
  'fault.pwm-stopped': 'The PWM chip stopped by itself. Check its supply.',
  'fault.light-box-dark': 'The light box did not light. Check it and its switch.',
  'fault.light-box-dim':
    'The bare light box read {lv} cd/m², and must give at least {min}. Check the box and the probe. Type no thousands separator.',
  'fault.light-box-reference': 'A transmittance of {percent} % cannot be right. Read the bare light box again.',
  'fault.black-unreadable':
    'Black read {lv} cd/m², below the probe’s range. Zero the probe, and check that local dimming is off.',
  'fault.probe-no-value': 'The probe gave no value. Check its position and its settings.',
  'abort.operator': 'The operator stopped the test.',
  'abort.emergency-stop': 'The emergency stop was pressed.',
  'abort.unseated': 'The panel was lifted from its seat.',
  'abort.shutdown': 'The station was told to shut down.',
  'abort.window-closed': 'The window was closed.',
  'abort.screen-crashed': 'The screen crashed.',
  'abort.internal-error': 'The station stopped on an internal error.',
  'abort.crash': 'The station stopped during this run, and closed it at its next start.',
  'abort.storage': 'A result could not be saved.',
  'abort.powered-down': 'The panel has been powered down.',
  'abort.console-idle': 'The console was left alone for ten minutes.',
  'abort.step-over': 'The step has ended.',
  'fault.unexpected': 'Unexpected error: {detail}',
  'fault.device': '{device}: {detail}',
  'fault.timeout': '{device} did not answer within {ms} ms. Check its cable and power.',
  'fault.nack': 'No device answers at I2C address {address}. Check its power, address straps and wiring.',
  'fault.not-fitted': 'This panel needs “{part}”, which the fixture in station.yaml does not have.',
  'fault.supply':
    'The {rail} supply gives {volts} V, outside {min} to {max} V. The panel was not powered. Set the supply.',
  'fault.rail': '{rail} measured {volts} V, outside {min} to {max} V. Check the supply and the load switch.',
  'fault.watchdog': 'The station stalled for {ms} ms, so the fixture’s watchdog cut the power.',
  'fault.interval':
    '{measurement} was {ms} ms, outside the datasheet’s range, so the power-up was stopped. Check that the PC and its I2C adapter are not too busy or slow.',
  'fault.too-slow':
    'An I2C transfer takes {ms} ms on this PC, which is too slow to keep {measurement} within {max} ms. The panel was not powered. Run Bring-up → Check devices.',
  'fault.too-slow-to-watch':
    'An I2C transfer takes {ms} ms on this PC, which is too slow to watch over a panel. The panel was not powered. Run Bring-up → Check devices.',
  'fault.still-live': '{rail} still measures {volts} V.',
  'fault.still-on': 'Still on: {lines}.',
  'fault.off-unconfirmed': 'Power could not be confirmed off. {detail}',
  'fault.no-display': 'The panel’s display output is missing. Connect the video bridge and extend the desktop onto it.',
  'fault.not-painted': 'The pattern window did not paint. Check that it is open and visible on the panel’s display.',
  'fault.display-name':
    'No display is named “{name}”. Connect the video bridge, or set displayName to one of these: {present}.',
  'fault.operators-display':
    'The panel’s display would be the operator’s own. Connect the video bridge, extend the desktop onto it, and set displayName.',
  'fault.display-place':
    'The pattern window is {found}, but the panel’s display is {wanted}. Check that nothing keeps windows from full screen.',
  'fault.display-levels':
    'The PC is changing the picture on the panel’s display. {detail}. Turn that off in its display settings.',
  'fault.picture-lost':
    'The pattern window was hidden, covered or changed. Leave it in full screen on the panel’s display, with no other window there.',
  'abort.sleep': 'The PC went to sleep.',
  'abort.screen-locked': 'The PC’s screen was locked, or its screen saver started.',
  'abort.several-serials': 'The scanned code went on with more serials, so it was not this panel’s label.',
  'abort.input-ended': 'The command’s input ended, so nobody could answer.',
  'fault.display-mode': 'The panel’s display runs at {found}. Set it to {wanted}.',
  'fault.step-timeout': 'The step did not finish within {seconds} s.',
  'fault.step-missing': 'A step of the recipe left no record.',
  'fault.no-limit': 'The profile has no limit “{name}”.',
  'fault.no-picture-yet': 'The operator saw no picture. The cable may be loose.',
  'fault.other-pattern':
    'The probe does not see the {pattern} picture. Check the tester’s patterns, and that the probe is on the panel.',
  'fault.no-bus-yet': 'No I2C command is sent until the operator has confirmed a picture.',
  'fault.i2c-lead': 'The panel was silent on I2C, with its picture off or the adapter’s lead loose. Check both.',
  'fault.program': 'The program “{name}” went wrong. {detail}',
  'fault.instrument-reply': 'The instrument “{name}” answered {query} with “{reply}”. {detail}.',
  'fault.files-too-large':
    'With {name}, this run’s files would come to more than {megabytes} MB. Make them smaller, or raise maxRunFilesMB.',
};
