import { aimAgain, answerAll, expect, inspect, scan } from './support.ts';

/** What people do at the screen of a simulated station. Each deed ends once the screen has answered it. */
export function atTheScreen(page) {
  let lastScan;
  const at = {
    button: (name) => page.getByRole('button', { name, exact: true }),
    heading: (name) => expect(page.getByRole('heading', { name })).toBeVisible(),
    verdict: (outcome) => expect(page.getByTestId('verdict')).toHaveAttribute('data-outcome', outcome),
    finish: async (outcome) => expect(await answerAll(page)).toBe(outcome),

    async scan(text, fault = undefined) {
      if (fault) await page.getByLabel('Next panel').selectOption(fault);
      if (text === lastScan) await aimAgain(page);
      await scan(page, (lastScan = text));
    },

    async signIn(role) {
      await at.scan('CMDSIGNOUT');
      await at.button(role).click();
      await expect(page.getByTestId('person')).toContainText(`Demo ${role.toLowerCase()}`);
    },

    async startJob(model, { recipe = 'line', cartonSize = '' } = {}) {
      await at.scan('CMDENDJOB');
      await page.getByLabel('Recipe').selectOption(recipe);
      await page.getByLabel('Per carton').fill(String(cartonSize));
      await page.getByRole('button', { name: model }).first().click();
      await page.getByTestId('job').waitFor();
      await at.scan(`HARNESS${model}`);
      await at.heading(/Scan the panel|Test the golden panel/);
    },

    async refused(label, why, fault = undefined) {
      await at.scan(label, fault);
      await expect(page.getByRole('alert')).toContainText(why);
      await expect(page.getByTestId('verdict')).toBeHidden();
    },

    /** Up to the run's first question, or its verdict. */
    async start(serial, fault = undefined) {
      // The last verdict is put away first, so that it cannot be taken for this run's.
      if (await page.getByTestId('verdict').isVisible()) await at.button('Details').click();
      await at.scan(serial, fault);
      await expect(page.getByTestId('prompt').or(page.getByTestId('verdict'))).toBeVisible();
    },

    async test(serial, outcome, fault = undefined) {
      await at.start(serial, fault);
      await at.finish(outcome);
    },

    async approve(reason) {
      await page.getByLabel('Badge').fill('DEMOLEAD');
      await page.getByLabel('Reason').fill(reason);
      await page.getByLabel('PIN').fill('1234');
      await at.button('Approve').click();
    },

    async hold(serial) {
      await at.button('Line').click();
      await at.button('Lists').click();
      await page.getByLabel('Kind of list').selectOption('hold');
      const file = { name: 'hold.csv', mimeType: 'text/csv', buffer: Buffer.from(`SN\n${serial}`) };
      await page.getByLabel('File').setInputFiles(file);
      await at.button('Import').click();
      await expect(page.getByText('On hold: 1')).toBeVisible();
    },

    async correctModel(serial, model, reason) {
      await at.button('Line').click();
      await at.button('Panels').click();
      await at.scan(serial);
      await page.getByLabel('Reason for a correction').fill(reason);
      await page.getByLabel('Model on record').selectOption(model);
      await inspect(page, 'panel-record');
      await at.button('Correct the model').click();
      await expect(page.getByLabel('Reason for a correction')).toBeEmpty();
      await at.button('Test').click();
    },
  };
  return at;
}
