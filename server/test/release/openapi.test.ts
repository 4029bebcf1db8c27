import { apiCompare } from 'api-smart-diff';
import { expect, onTestFinished, test } from 'vitest';
import { startTestRemit } from '../remit.ts';
import { describedApi, readReleased, recordings } from './released.ts';

const released = JSON.parse(await readReleased('recorded', 'openapi.json'));

// The library lets these pass.
const alsoBreaking = [
  /^remove .* requestBody .* properties \w+$/,
  /^replace .* responses .* type$/,
  /^add .* security \d+ \w+ \d+$/,
];

// The manual tells clients to expect new kinds of notification, of action, of import format, and of part in a parsed text.
const newValueInAnswer =
  /^add .* responses .* (action|notifications items properties kind|spans items properties field|schema properties format) enum \d+$/;

function breakingChanges(before, after) {
  return (
    apiCompare(before, after)
      // A component is judged where it is used, since only there is it known to be a request or an answer.
      .diffs.filter(({ path }) => path[0] === 'paths')
      .map(({ type, action, path }) => ({ type, change: `${action} ${path.join(' ')}` }))
      .filter(({ type, change }) => type === 'breaking' || alsoBreaking.some((pattern) => pattern.test(change)))
      .map(({ change }) => change)
      .filter((change) => !newValueInAnswer.test(change))
  );
}

const excerpt = {
  ...released,
  paths: { '/api/tasks': released.paths['/api/tasks'], '/api/labels': released.paths['/api/labels'] },
};

function breaksFrom(change) {
  const document = structuredClone(excerpt);
  const { get: list, post: create } = document.paths['/api/tasks'];
  change({
    paths: document.paths,
    list,
    create,
    newTask: create.requestBody.content['application/json'].schema,
    task: document.components.schemas.Task,
  });
  return breakingChanges(excerpt, document);
}

test.each(recordings)('the API breaks nothing that %s promised', async (recording) => {
  const promised = JSON.parse(await readReleased(recording, 'openapi.json'));
  const remit = await startTestRemit();
  onTestFinished(remit.stop);
  expect(breakingChanges(promised, await describedApi(remit))).toEqual([]);
});

test.each(
  Object.entries({
    'a route is gone': ({ paths }) => delete paths['/api/labels'],
    'a method is gone': ({ paths }) => delete paths['/api/tasks'].post,
    'a parameter is gone': ({ list }) => list.parameters.shift(),
    'a parameter becomes required': ({ list }) => Object.assign(list.parameters[0], { required: true }),
    'a required parameter is added': ({ list }) => list.parameters.push({ name: 'new', in: 'query', required: true }),
    'a field becomes required': ({ newTask }) => newTask.required.push('priority'),
    'a field is no longer taken': ({ newTask }) => delete newTask.properties.priority,
    'a value is no longer taken': ({ newTask }) => newTask.properties.priority.enum.pop(),
    'a limit is lowered': ({ newTask }) => Object.assign(newTask.properties.title, { maxLength: 100 }),
    'a status changes': ({ create }) => Object.assign(create, { responses: { 200: create.responses[201] } }),
    'another scope is needed': ({ list }) => list.security[0].bearer.push('admin'),
    'a kind of credential is no longer taken': ({ list }) => list.security.pop(),
    'an answer loses a field': ({ task }) => delete task.properties.title,
    'an answer may lack a field': ({ task }) => task.required.pop(),
    "an answer's field changes type": ({ task }) => Object.assign(task.properties.title, { type: 'number' }),
    'a task may have a new status': ({ task }) => task.properties.status.enum.push('Waiting'),
    "an answer's field may be null": ({ task }) => Object.assign(task.properties.title, { type: ['string', 'null'] }),
  }),
)('it is a break when %s', (_, change) => {
  expect(breaksFrom(change)).not.toEqual([]);
});

test.each(
  Object.entries({
    'a route is added': ({ paths }) => Object.assign(paths, { '/api/new': paths['/api/labels'] }),
    'an optional parameter is added': ({ list }) => list.parameters.push({ name: 'new', in: 'query', required: false }),
    'an optional field is added': ({ newTask }) => Object.assign(newTask.properties, { new: { type: 'string' } }),
    'a limit is raised': ({ newTask }) => Object.assign(newTask.properties.title, { maxLength: 1000 }),
    'an answer gains a field': ({ task }) => {
      task.properties.new = { type: 'string' };
      task.required.push('new');
    },
    'the wording changes': ({ list }) => Object.assign(list, { summary: 'Find tasks' }),
  }),
)('it is no break when %s', (_, change) => {
  expect(breaksFrom(change)).toEqual([]);
});
