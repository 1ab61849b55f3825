import { expect } from './support.ts';

export const reachStep = (page, step) => expect(page.getByTestId('setup')).toHaveAttribute('data-step', step);

export async function next(page, step) {
  await page.getByRole('button', { name: /^(Next|Skip)$/ }).click();
  await reachStep(page, step);
}

export async function createEngineer(page) {
  await page.getByLabel('Name').fill('Engineer 1');
  await page.getByLabel('PIN', { exact: true }).fill('4711');
  await page.getByLabel('PIN again').fill('4711');
  await page.getByRole('button', { name: 'Create' }).click();
  await expect(page.getByRole('heading', { name: 'Engineer 1 is the engineer' })).toBeVisible();
}
