declare module 'node-gyp-build' {
  const load: { resolve(root: string): string };
  export = load;
}
