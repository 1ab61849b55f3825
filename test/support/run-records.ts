export const measurementsOf = (run) =>
  Object.fromEntries(run.steps.flatMap((step) => step.measurements).map((one) => [one.name, one]));
export const stepsOf = (run) => run.steps.map((step) => `${step.name} ${step.outcome}`);
