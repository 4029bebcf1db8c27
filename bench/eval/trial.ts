import type { Reply } from '../../core/src/api/schemas/chat.ts';
import type { HistoryPage, Task, TaskPage } from '../../core/src/api/schemas/tasks.ts';
import type { Trial, Utterance } from './judge.ts';

interface Client {
  get(path: string): Promise<{ status: number; body: unknown }>;
  patch(path: string, body: object): Promise<{ status: number; body: unknown }>;
  post(path: string, body: object): Promise<{ status: number; body: unknown }>;
}

/** Everyday tasks for a careless match to hit. */
const unrelatedTitles = ['Renew the passport', 'Book a flight for the conference', 'Replace the credit card'];

async function bodyOf<Body>(request: ReturnType<Client['get']>): Promise<Body> {
  const { status, body } = await request;
  if (status >= 300) throw new Error(`The server answered ${status}: ${JSON.stringify(body)}`);
  return body as Body;
}

/** The task that the sentence is about must exist. Where the source does not name it, the sentence is its title. */
function subjectTitle({ effect, title, text }: Utterance): string {
  return effect === 'create' || effect === 'none' ? 'Return the library books' : (title ?? text);
}

async function send(message: string, person: Client): Promise<Reply> {
  const reply = await bodyOf<Reply>(person.post('/api/Chat/send', { message }));
  if (reply.confirmation)
    await bodyOf(person.post(`/api/Chat/confirmations/${reply.confirmation.id}`, { approve: true }));
  return reply;
}

/** Says one sentence as a new person with four tasks, agrees to any confirmation, and looks at what became of them. */
export async function tryUtterance(row: Utterance, person: Client): Promise<Trial> {
  if (row.locale) await bodyOf(person.patch('/api/me', { locale: row.locale }));
  const add = (title: string): Promise<Task> => bodyOf(person.post('/api/tasks', { title }));
  const subject = await add(subjectTitle(row));
  const others = await Promise.all(unrelatedTitles.map(add));

  const reply = await send(row.text, person);
  const { tasks } = await bodyOf<TaskPage>(person.get('/api/tasks'));
  async function fateOf({ id }: Task): Promise<Trial['subject']> {
    if (!tasks.some((task) => task.id === id && task.status !== 'Completed')) return 'removed';
    const { history } = await bodyOf<HistoryPage>(person.get(`/api/tasks/${id}/history`));
    return history.length > 1 ? 'changed' : 'untouched';
  }

  return {
    row,
    reply: reply.message,
    hasRead: reply.metadata.functionCalls.some(({ name }) => /^(?:find_|get_|look_up|plan|report)/.test(name)),
    createdTitles: tasks
      .filter(({ id }) => ![subject, ...others].some((seeded) => seeded.id === id))
      .map(({ title }) => title),
    subject: await fateOf(subject),
    touchedOthers: (await Promise.all(others.map(fateOf))).some((fate) => fate !== 'untouched'),
  };
}
