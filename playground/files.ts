import { element } from '../bindings/io/report/viewer/dom.js';

/** Takes a file dropped anywhere on the page. */
export function acceptDrops(open: (file: File) => void): void {
  const { classList } = document.body;
  document.addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    classList.add('dragging');
  });
  document.addEventListener('dragleave', () => classList.remove('dragging'));
  document.addEventListener('drop', (event) => {
    classList.remove('dragging');
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    open(file);
  });
}

/** Hands a file to the browser's downloads. */
export function save(file: File): void {
  const href = URL.createObjectURL(file);
  element('a', { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
