// A Stryker plugin that leaves the wording of messages alone: any text with a space in it.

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
