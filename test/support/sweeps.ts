// Chooses the size of a test. `npm test` tries each behaviour a few times, and `npm run test:sweeps`
// ("the sweeps") runs the same tests at full size.
export const IS_SWEEP = process.env.TEST_SWEEPS === '1';

/** `full` in the sweeps, and otherwise `quick`. */
export const sized = (quick, full) => (IS_SWEEP ? full : quick);

/** Like `test`, but it runs only in the sweeps, and otherwise shows as skipped. */
export const sweep = IS_SWEEP ? test : test.skip;

/** The whole list in the sweeps, and otherwise one of every `step` items. */
export const thinned = (list, step) => list.filter((_, i) => IS_SWEEP || i % step === 0);
