import { element } from '../bindings/io/report/viewer/dom.js';
import { Viewer } from '../bindings/io/report/viewer/index.js';
import { call } from './client.js';
import { acceptDrops, save } from './files.js';
import type { Choice, Settings } from './fields.js';
import { Form } from './form.js';
import { FORMAT } from './format.js';
import { JOBS } from './jobs/index.js';
import type { Failure } from './worker.js';

const byId = <Type extends HTMLElement>(id: string): Type => document.getElementById(id) as Type;

const fileInput = byId<HTMLInputElement>('file');
const exampleList = byId<HTMLSelectElement>('example');
const jobList = byId<HTMLSelectElement>('job');
const slider = byId<HTMLInputElement>('smoothing');
const toolbar = byId<HTMLFieldSetElement>('toolbar');

const viewer = new Viewer(byId('report'));
const form = new Form(byId('settings'), () => update());
const formatForm = new Form(byId('format'), () => update('read'));
const examples = JOBS.flatMap((job, index) => job.examples.map((example) => ({ example, index })));

let file: File;
let columns: Choice[] | undefined;
/** What was entered in fields that may not be on show, such as those of another job. */
let remembered: Settings = {};
let isBusy = false;
const due = { read: false, solve: false };

/** Brings the results up to date. Changes made meanwhile are gathered into one more round. */
async function update(from: keyof typeof due = 'solve'): Promise<void> {
  due[from] = true;
  if (isBusy) return;
  setBusy(true);
  while (due.read || due.solve) {
    if (due.read) await read();
    else await solve();
  }
  setBusy(false);
}

async function read(): Promise<void> {
  due.read = false;
  const reply = await call('read', file, formatForm.settings);
  if (due.read) return;
  columns = 'error' in reply ? undefined : reply.value.columns;
  showForm();
  if ('error' in reply) {
    byId('file-summary').textContent = file.name;
    byId<HTMLDetailsElement>('format-panel').open = true;
    return showFailure(reply);
  }
  byId('file-summary').textContent = `${file.name}: ${reply.value.summary}`;
  due.solve = true;
}

async function solve(): Promise<void> {
  due.solve = false;
  if (!columns) return;
  const reply = await call('solve', jobList.selectedIndex, form.settings, slider.valueAsNumber);
  if (due.read) return;
  if ('error' in reply) return showFailure(reply);
  setFault();
  viewer.show(reply.value);
}

/** Takes the old plots away, so that they cannot pass for the answer to the new settings. */
function showFailure(failure: Failure): void {
  setFault(failure);
  viewer.replace(
    element('p', { className: 'hint prompt' }, 'The plots appear once this is settled.'),
  );
}

function setFault(failure?: Failure): void {
  const label = form.markInvalid(failure?.field);
  byId('error').textContent = [label, failure?.error].filter(Boolean).join(': ');
  // The slider stays usable if it may be the cause.
  toolbar.disabled = failure !== undefined && slider.valueAsNumber === 0;
}

function setBusy(busy: boolean): void {
  isBusy = busy;
  byId('report').ariaBusy = String(busy);
  byId('status').textContent = busy ? 'Computing…' : '';
}

function setSmoothing(amount: number): void {
  slider.valueAsNumber = amount;
  const steps = Math.round(Math.abs(amount) / Number(slider.step));
  const direction = amount > 0 ? 'more' : 'less';
  slider.ariaValueText = amount === 0 ? 'automatic' : `${steps} steps ${direction} than automatic`;
  byId('automatic').ariaPressed = String(amount === 0);
}

function showForm(): void {
  const job = JOBS[jobList.selectedIndex];
  slider.disabled = !job.smoothed;
  remembered = { ...remembered, ...form.settings };
  form.show(columns ? job.sections(columns) : [], remembered);
}

/** Forgets all that was entered, and starts from these settings. */
function resetForm(settings: Settings): void {
  form.show([]);
  remembered = settings;
}

function open(chosen: File): void {
  file = chosen;
  formatForm.show(FORMAT);
  setSmoothing(0);
  update('read');
}

function openExample(): void {
  const { example, index } = examples[Number(exampleList.value)];
  jobList.selectedIndex = index;
  resetForm(example.settings);
  try {
    open(new File([example.csv()], example.fileName));
  } catch (error) {
    showFailure({ error: (error as Error).message });
  }
}

function openOwn(chosen: File): void {
  // An example's wall would give a plausible, wrong answer for the user's rig.
  if (exampleList.value !== '') resetForm({});
  exampleList.value = '';
  open(chosen);
}

jobList.append(...JOBS.map(({ title }) => new Option(title)));
exampleList.append(
  ...examples.map(({ example }, i) => new Option(example.title, String(i))),
  element('option', { value: '', disabled: true, hidden: true }, 'None'),
);

exampleList.addEventListener('change', openExample);
jobList.addEventListener('change', () => {
  showForm();
  setSmoothing(0);
  update();
});
fileInput.addEventListener('change', () => {
  if (fileInput.files?.length) openOwn(fileInput.files[0]);
  // Otherwise choosing the same file again, after editing it, would do nothing.
  fileInput.value = '';
});
slider.addEventListener('input', () => {
  setSmoothing(slider.valueAsNumber);
  update();
});
byId('automatic').addEventListener('click', () => {
  setSmoothing(0);
  update();
});
for (const button of byId('downloads').querySelectorAll('button')) {
  button.addEventListener('click', async () => {
    const reply = await call('download', button.value as 'csv' | 'html');
    if ('error' in reply) showFailure(reply);
    else save(reply.value);
  });
}
acceptDrops(openOwn);
openExample();
