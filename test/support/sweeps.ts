// `npm test` tries each behaviour a few times. `npm run test:sweeps` runs the same tests at full size.
export const IS_SWEEP = process.env.TEST_SWEEPS === '1';

export const sized = (quick, full) => (IS_SWEEP ? full : quick);

/** `test` in the sweeps; in a quick run the test shows as skipped. */
export const sweep = IS_SWEEP ? test : test.skip;

/** The whole list in the sweeps, and otherwise one item in `step`. */
export const thinned = (list, step) => list.filter((_, i) => IS_SWEEP || i % step === 0);
