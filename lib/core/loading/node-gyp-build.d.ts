declare module 'node-gyp-build' {
  const load: { (root: string): unknown; resolve(root: string): string };
  export = load;
}
