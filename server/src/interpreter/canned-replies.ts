import { tasksPerCall } from '../tools/task-fields.ts';
import { textAnswer } from './format.ts';
import type { CannedReply } from './grammar/command.ts';
import { stripPoliteness } from './grammar/normalize.ts';
import { isQuestion, maxRequestLength } from './grammar/parse-command.ts';
import type { Answer } from './script.ts';

const readingExamples = ['What is due this week?', 'Show my high priority tasks', 'Get task summary'];
const writingExamples = [
  'Remind me to call the dentist tomorrow at 9',
  'Add milk, eggs and bread to Shopping',
  'Mark the dentist one done',
  'Push it to Friday',
  'What is overdue?',
  'Undo that',
];

function examples(canWrite: boolean): string {
  return (canWrite ? writingExamples : readingExamples).map((example) => `- ${example}`).join('\n');
}

export function cannedReply(remark: CannedReply, canWrite: boolean): Answer {
  const texts: Record<CannedReply, string> = {
    greeting: `Hello! Here are some things that you can ask for:\n\n${examples(canWrite)}`,
    thanks: 'Glad to help.',
    dismissal: 'All right. Nothing was changed.',
    help: `I am Remit's built-in interpreter. I follow short requests about tasks, in English, such as:\n\n${examples(canWrite)}`,
    tooLong: `I can't follow a request of more than ${maxRequestLength.toLocaleString('en')} characters, so nothing was changed. Send it in parts, or put the long text in a comment: “Comment on #12: …”.`,
    tooMany: `I can add ${tasksPerCall} tasks at a time, so none were added. Send them in parts, or import a file.`,
    projectsByHand: "I can't rename or remove a project. Open the project and use its menu.",
    newProject: 'A project starts with its first task. Say, for example, “Add mow the lawn to the Garden project”.',
    exclusion: "I can't leave tasks out like that, so nothing was changed. Name the ones that you do mean.",
  };
  return textAnswer(texts[remark]);
}

export function readOnly(): Answer {
  return textAnswer(
    "I can't do that: your access lets you read tasks, but not change them. An administrator can give you the member role.",
  );
}

/** A short statement may be a task without "add", so suggest adding it. */
function offerToAdd(message: string): string[] | undefined {
  const text = stripPoliteness(message.slice(0, maxRequestLength));
  const couldBeTask =
    /^\p{L}+ [^\n]{2,70}$/u.test(text) && !isQuestion(text) && !/^(?:i|you|tell|my|the|don)\b/i.test(text);
  return couldBeTask ? [`Add a task: ${text}`, 'Show my open tasks'] : undefined;
}

export function notUnderstood(message: string, canWrite: boolean): Answer {
  const text = `I can't do that. I only follow requests about tasks, such as:\n\n${examples(canWrite)}`;
  return textAnswer(text, canWrite ? offerToAdd(message) : undefined);
}
