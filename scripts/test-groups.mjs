// Which tests are the addon's, and so run at full size under the sanitizers.

/** The paths of all the other tests. They are of the kit's logic, or mostly run other programs. */
export const OTHER_TESTS = 'test/(parity|cli|compatibility|docs?[.-]|layers|examples/(?!realm))';
