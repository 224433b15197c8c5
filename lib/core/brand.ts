// Recognizes a BigNumber in the layers below the class.

/**
 * The property that marks BigNumber's prototype. It comes from `Symbol.for`, so that two installed
 * copies of the package accept each other's numbers, which `instanceof` would not.
 */
export const BRAND = Symbol.for('openssl-bignumber.BigNumber');

export function isBigNumber(value: unknown): value is { value: unknown } {
  return (value as { [BRAND]?: unknown } | null | undefined)?.[BRAND] === true;
}
