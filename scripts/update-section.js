import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

const MARK = '<!-- The rest of this page is generated. -->';

/** Replaces what follows the mark in a Markdown page. */
export async function updateSection(path, markdown) {
  const [written] = readFileSync(path, 'utf8').split(MARK);
  const options = { ...(await resolveConfig(path)), filepath: path };
  writeFileSync(path, await format(`${written}${MARK}\n\n${markdown}\n`, options));
}
