// The form. All the work is the worker's, so the page stays responsive and a run can be stopped.
/* global document, Option, Worker, WORKER_SOURCE */
import sample from '../data/co2-weekly.csv';
import { readingOptions } from './flags.js';

/** Each question is a verb of the kit, the fields that it takes, and their first values. */
const QUESTIONS = {
  trend: {
    verb: 'infer',
    fields: { estimator: 'kernel-trend', resampler: '', interval: '', level: '', replicates: '' },
  },
  interval: {
    verb: 'infer',
    fields: { estimator: 'mean', resampler: '', interval: '', level: '', replicates: '' },
  },
  forecast: {
    verb: 'forecast',
    fields: { horizon: '12', estimator: '', resampler: '', interval: '', level: '', replicates: '' },
  },
  model: { verb: 'fit', fields: { estimator: '' } },
  test: { verb: 'test', fields: { test: '', estimator: '', resampler: '', level: '', replicates: '' } },
};
const DOWNLOADS = { html: 'text/html', svg: 'image/svg+xml', json: 'application/json' };

const element = (id) => document.getElementById(id);
const form = element('form');
const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

let worker = new Worker(workerUrl);
let busy = false;
let file;

function ask(message, onProgress) {
  busy = true;
  return new Promise((resolve, reject) => {
    worker.onerror = reject;
    worker.onmessage = ({ data: { progress, fault, done } }) => {
      if (progress) onProgress(progress);
      else if (fault) reject(fault);
      else resolve(done);
    };
    worker.postMessage(message);
  }).finally(() => (busy = false));
}

/** Abandons any job in hand. Ending the worker stops even a fit that never pauses. */
function stop() {
  if (!busy) return;
  worker.terminate();
  worker = new Worker(workerUrl);
  busy = false;
}

/** The state is `idle`, `running`, `done` or `fault`; the style sheet shows what belongs to it. */
function enter(state, message = '') {
  document.body.dataset.state = state;
  element('status').textContent = message;
}

function chooseQuestion() {
  const { fields } = QUESTIONS[form.elements.question.value];
  for (const input of element('pipeline').querySelectorAll('input')) {
    input.value = fields[input.name] ?? '';
    input.disabled = input.parentElement.hidden = !(input.name in fields);
  }
}

/** The job that the form spells. An empty field is left to the kit's default. */
function jobOfForm() {
  const filled = [...new FormData(form)]
    .map(([name, value]) => [name, value.trim()])
    .filter(([, value]) => value !== '');
  const { question, columns, flags = '', ...request } = Object.fromEntries(filled);
  for (const name of ['horizon', 'replicates', 'seed']) {
    if (Number.isFinite(Number(request[name]))) request[name] = Number(request[name]);
  }
  if (request.level) request.level = request.level.split(',').map(Number);
  // Only intervals come at several levels.
  if (request.level?.length === 1) [request.level] = request.level;
  const reading = { columns: columns?.split(',').map((name) => name.trim()), ...readingOptions(flags) };
  return { job: 'analyse', file, reading, verb: QUESTIONS[question].verb, request };
}

function present(outputs) {
  element('report').srcdoc = outputs.html;
  for (const [extension, type] of Object.entries(DOWNLOADS)) {
    const link = element(`save-${extension}`);
    URL.revokeObjectURL(link.href);
    link.href = URL.createObjectURL(new Blob([outputs[extension]], { type }));
    link.download = `${file.name.replace(/\.\w+$/, '')}-report.${extension}`;
  }
}

async function run() {
  if (!file) return enter('fault', 'Choose a file first.');
  await listed;
  stop();
  enter('running', 'Working…');
  element('progress').removeAttribute('value');
  try {
    present(await ask(jobOfForm(), ({ done, total }) => (element('progress').value = done / total)));
    enter('done');
  } catch ({ message = 'The worker failed.', hint = '' }) {
    enter('fault', `${message} ${hint}`);
  }
}

function open(chosen) {
  if (!chosen) return;
  file = chosen;
  element('name').textContent = file.name;
  form.elements.columns.value = form.elements.flags.value = '';
  run();
}

const listed = ask({ job: 'list' }).then((methods) => {
  for (const { id, role, summary } of methods) element(`${role}-methods`)?.append(new Option(summary, id));
});

chooseQuestion();
form.elements.question.onchange = () => {
  chooseQuestion();
  if (file) form.requestSubmit();
};
form.onsubmit = (event) => {
  event.preventDefault();
  run();
};
element('stop').onclick = () => {
  stop();
  enter('idle', 'Stopped.');
};
element('file').onchange = ({ target }) => {
  open(target.files[0]);
  // Otherwise choosing the same file again, after editing it, would do nothing.
  target.value = '';
};
element('sample').onclick = () => open(new File([sample], 'co2-weekly.csv'));
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  open(event.dataTransfer.files[0]);
};
