// A Stryker plugin that keeps messages from being mutated. Any text with a space counts as a message.

/** @typedef {{ type: string, value?: string, quasis?: { value: { raw: string } }[] }} Node */

/** @param {Node} node */
const textOf = ({ type, value, quasis }) =>
  type === 'StringLiteral' ? value : quasis?.map((part) => part.value.raw).join('');

export const strykerPlugins = [
  {
    kind: 'Ignore',
    name: 'wording',
    value: {
      /** @param {{ node: Node }} path */
      shouldIgnore: ({ node }) => (textOf(node)?.includes(' ') ? 'Wording' : undefined),
    },
  },
];
