import { afterAll, beforeAll, expect } from 'vitest';
import { startTestRemit } from './remit.ts';
import { startScriptedModel } from './scripted-model.ts';

/** Gives a test file one server that talks to a scripted model. The fields are set once its tests run. */
export function useScriptedRemit(variables = {}) {
  const world = {
    /** Signs in a new person, who can `say` something to a model that follows the given steps. */
    async person(options) {
      const client = await world.remit.signIn(options);
      const person = {
        ...client,
        threadId: undefined,
        sharedSpaceId: client.me.spaces[1]?.id,
        /** Goes on in this person's thread, and expects a reply. */
        async say(message, ...steps) {
          const response = await person.attempt(message, ...steps);
          expect(response.body).not.toHaveProperty('error');
          person.threadId = response.body.threadId;
          return { ...response.body, results: response.body.metadata.functionCalls.map(({ result }) => result) };
        },
        attempt(message, ...steps) {
          world.model.script(...steps);
          return client.post('/api/Chat/send', { message, threadId: person.threadId });
        },
        decide: ({ confirmation }, approve) => client.post(`/api/Chat/confirmations/${confirmation.id}`, { approve }),
        add: async (title, fields) => (await client.post('/api/tasks', { title, ...fields })).body,
        read: async ({ id }) => (await client.get(`/api/tasks/${id}`)).body,
        titles: async () => (await client.get('/api/tasks?sort=title&limit=200')).body.tasks.map(({ title }) => title),
        history: async (id = person.threadId) => (await client.get(`/api/Chat/threads/${id}/messages`)).body.messages,
      };
      return person;
    },
  };
  beforeAll(async () => {
    world.model = await startScriptedModel();
    world.remit = await startTestRemit({ ...world.model.variables, ...variables });
  });
  afterAll(async () => {
    world.model.stop();
    await world.remit.stop();
  });
  return world;
}
