import fc from 'fast-check';

/** `deeds` gives each one's weight, act and arguments, by its name. */
export const anyDeedOf = (deeds) =>
  fc.oneof(
    ...Object.entries(deeds).map(([name, [weight, act, ...args]]) => ({
      weight,
      arbitrary: fc.tuple(...args).map((values) => ({
        check: () => true,
        run: (_model, world) => Promise.resolve(act(world, ...values)).then(() => world.observe()),
        toString: () => `${name}(${values.join(', ')})`,
      })),
    })),
  );
