// What each binary asks of its host. For macOS and musl, which cannot run here, this is all the proof.
import { describeAll, install, macNodes, nodes, packageIn, succeed, tarball } from './project';

describeAll('the binaries', () => {
  let project;
  beforeAll(() => void (project = install(tarball)));

  const binary = (target, tag) =>
    packageIn(project, 'prebuilds', target, `openssl-bignumber${tag ? `.${tag}` : ''}.node`);
  const read = (...command) => succeed(project, command, { maxBuffer: 2 ** 28 });
  const symbols = (...args) =>
    read('llvm-nm', '--format=just-symbols', ...args)
      .split('\n')
      .map((name) => name.replace(/@.*/, ''));
  const nodeFor = (target) => nodes.find((each) => each.target === target).path;

  function expectAllExported(imports, exports) {
    const known = new Set(exports);
    expect(imports.filter((name) => name.includes('BN_')).length).toBeGreaterThan(100);
    expect(imports.filter((name) => !known.has(name))).toEqual([]);
  }

  test.each([
    ['linux-x64', 'glibc', 'elf64-x86-64'],
    ['linux-x64', 'musl', 'elf64-x86-64'],
    ['linux-arm64', 'glibc', 'elf64-littleaarch64'],
    ['linux-arm64', 'musl', 'elf64-littleaarch64'],
    ['win32-x64', 'mingw', 'coff-x86-64'],
    ['darwin-x64', '', 'mach-o 64-bit x86-64'],
    ['darwin-arm64', '', 'mach-o arm64'],
  ])('%s %s is %s, as is the Node that it is checked against', (target, tag, format) => {
    const host = target.startsWith('darwin') ? macNodes[target.split('-')[1]] : nodeFor(target);
    for (const file of [binary(target, tag), host])
      expect(read('llvm-objdump', '--section-headers', file)).toContain(`file format ${format}`);
  });

  describe.each(['linux-x64', 'linux-arm64'])('%s', (target) => {
    test.each(['glibc', 'musl'])(
      '%s: binds at load, is stripped, and exports only its entry',
      (libc) => {
        const elf = read('readelf', '--wide', '--dynamic', '--sections', binary(target, libc));
        expect([/\bNOW\b/.test(elf), elf.includes('.symtab')]).toEqual([true, false]);
        expect(symbols('--dynamic', '--defined-only', binary(target, libc))).toEqual([
          'napi_register_module_v1',
          'node_api_module_get_api_version_v1',
        ]);
      },
    );

    test('glibc: needs only glibc 2.17', () => {
      const elf = read('readelf', '--wide', '--version-info', '--dynamic', binary(target, 'glibc'));
      const versions = elf.match(/(?<=Name: )\S+/g);
      expect(versions.filter((name) => !/^GLIBC_2\.(\d|1[0-7])(\.|$)/.test(name))).toEqual([]);
      expect(
        elf
          .match(/(?<=Shared library: \[)[^\]]+/g)
          .filter((name) => !/^(lib(c|m|dl|pthread)\.so|ld-linux)/.test(name)),
      ).toEqual([]);
    });

    test("musl: needs only libc.so, and Node and Debian's musl export all that it imports", () => {
      const file = binary(target, 'musl');
      expect(read('readelf', '--dynamic', file).match(/(?<=Shared library: \[)[^\]]+/g)).toEqual([
        'libc.so',
      ]);
      // Node for glibc also defines some of the C++ runtime, which Node for musl need not.
      const fromNode = symbols('--dynamic', '--defined-only', nodeFor(target)).filter(
        (name) => !name.startsWith('_'),
      );
      const fromMusl = symbols('--dynamic', '--defined-only', '/usr/lib/x86_64-linux-musl/libc.so');
      expectAllExported(symbols('--dynamic', '--undefined-only', '--no-weak', file), [
        ...fromNode,
        ...fromMusl,
      ]);
    });
  });

  test.each(['arm64', 'x64'])(
    'darwin-%s: needs only libSystem, and Node exports the rest',
    (arch) => {
      const file = binary(`darwin-${arch}`);
      const headers = read('llvm-objdump', '--macho', '--private-headers', file);
      expect([headers.match(/(?<=name )\/\S+\.dylib/g), /minos (\S+)/.exec(headers)[1]]).toEqual([
        ['/usr/lib/libSystem.B.dylib'],
        '11.0',
      ]);
      // Apple silicon loads nothing that is unsigned.
      if (arch === 'arm64') expect(headers).toContain('LC_CODE_SIGNATURE');
      const imports = read('llvm-nm', '-m', '--undefined-only', file)
        .split('\n')
        .filter((line) => !line.includes('from libSystem'));
      const exports = read('llvm-objdump', '--macho', '--exports-trie', macNodes[arch]).match(
        /(?<= )_\w+/g,
      );
      expectAllExported(
        imports.map((line) => /external (\S+)/.exec(line)[1]),
        exports,
      );
    },
  );

  test('win32-x64 needs no DLL that Windows 10 lacks', () => {
    const libraries = read('llvm-objdump', '-p', binary('win32-x64', 'mingw')).match(
      /(?<=DLL Name: )\S+/g,
    );
    expect(libraries.filter((name) => !name.startsWith('api-ms-win-crt-')).sort()).toEqual([
      'KERNEL32.dll',
      'node.exe',
    ]);
  });
});
