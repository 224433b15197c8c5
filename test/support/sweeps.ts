// Chooses the size of a test. `npm test` tries each behaviour a few times, and `npm run test:sweeps`
// ("the sweeps") runs the same tests at full size.

/** `full` in the sweeps, and otherwise `quick`. */
export const sized = (quick, full) => (process.env.TEST_SWEEPS === '1' ? full : quick);

/** The whole list in the sweeps, and otherwise one of every `step` items. */
export const thinned = (list, step) => list.filter((_, i) => i % sized(step, 1) === 0);

const skipped = Object.assign((...args) => test.skip(...args), {
  each: test.skip.each,
  concurrent: test.skip,
});

/** Like `test`, with `each` and `concurrent`. It runs only in the sweeps, and otherwise shows as skipped. */
export const sweep = sized(skipped, test);
