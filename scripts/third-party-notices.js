import { existsSync, readFileSync } from 'node:fs';

function licenceOf(folder) {
  if (existsSync(`${folder}/LICENSE`)) return readFileSync(`${folder}/LICENSE`, 'utf8');
  // The loader ships without the text of the licence that it shares with the compiler.
  if (folder.endsWith('@assemblyscript/loader')) return licenceOf(`${folder}/../../assemblyscript`);
  throw new Error(`${folder} is bundled, but has no LICENSE file.`);
}

/** A Rollup plugin that writes the licence of every package bundled into the output. */
export function thirdPartyNotices(fileName) {
  return {
    name: 'third-party-notices',
    generateBundle() {
      const packagesByLicence = new Map();
      for (const id of this.getModuleIds()) {
        const match = /^([^\0].*node_modules\/((?:@[^/]+\/)?[^/]+))\//.exec(
          id.replaceAll('\\', '/'),
        );
        if (!match) continue;
        const licence = licenceOf(match[1]);
        packagesByLicence.set(licence, (packagesByLicence.get(licence) ?? new Set()).add(match[2]));
      }
      const source = [...packagesByLicence]
        .map(([licence, names]) => `${[...names].sort().join('\n')}\n\n${licence}`)
        .join(`\n${'='.repeat(80)}\n\n`);
      this.emitFile({ type: 'asset', fileName, source });
    },
  };
}
