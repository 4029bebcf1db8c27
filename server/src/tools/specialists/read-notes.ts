import { intakeWords as words } from './intake-words.ts';

/** Something to do, in the words of the notes. */
export interface ActionItem {
  text: string;
  /** Who is to do it, as the notes name them, or `me`. */
  person?: string;
  isUrgent?: boolean;
}

type Heading = 'tasks' | 'news' | undefined;

function anyOf(patterns: readonly string[]): string {
  return `(?:${patterns.join('|')})(?![\\p{L}'-])`;
}

function pattern(source: string): RegExp {
  return new RegExp(source, 'iu');
}

const verb = anyOf(words.verbs);
const name = "@?\\p{L}[\\p{L}'-]*?(?: \\p{L}[\\p{L}'-]*?)??";
const bullet = /^(?:(?:[-*•·–—+>▪◦]|\(?\d{1,2}[.)])\s*(?=\D)|(?=\[|[☐□☑✓✔]))(?<box>\[[ x]?\]|[☐□☑✓✔])?\s*/iu;
const nextPerson = `,? ${anyOf(words.conjunctions)} (?=${name}(?: |(?='))${anyOf([...words.duties, ...words.intentions.filter((cue) => cue !== 'to')])} ${verb})`;
const sentenceEnd = new RegExp(
  `(?<!\\b(?:${words.abbreviations.join('|')})\\.)(?<=[.!?;])\\s+|(?<=\\S \\S+ \\S+)${nextPerson}`,
  'iu',
);
const taskLabel = pattern(`^${anyOf(words.taskLabels)}\\s*(?:\\((?<person>[^)]+)\\))?\\s*(?::|[-–—] )\\s*|^todo\\s+`);
const taskHeading = pattern(`(?:^|\\s)${anyOf(words.taskHeadings)}(?: for [\\p{L} ]+)?$`);
const newsLabel = pattern(`^${anyOf(words.newsHeadings)}\\s*(?::|$)`);
const mailHeader = pattern(`^${anyOf(words.mailHeaders)}:`);
const filler = pattern(`^(?:${anyOf(words.fillers)}[,\\s]+)+`);
const request = pattern(`^${anyOf(words.requests)}[,\\s]+`);
const laterRequest = pattern(
  `(?:[,:]| [-–—]| so| but)\\s+(?=${anyOf([...words.requests, ...words.self, ...words.anyone])})`,
);
const gerundRequest = pattern(`^${anyOf(words.gerundRequests)} (?<stem>\\p{L}+)ing\\b`);
const thingRequest = pattern(`^${anyOf(words.thingRequests)} `);
const commitment = pattern(
  `^(?<person>${name})(?: ${anyOf(words.fillers)})?(?: |(?='))(?:${anyOf(words.duties)} |${anyOf(words.intentions)} (?=(?:${anyOf(words.fillers)} )?${verb}))`,
);
const addressed = pattern(`^(?<person>${name})(?:[,:]| [-–—])\\s+|^(?<handle>@\\p{L}+)\\s+`);
const startsWithVerb = pattern(`^${verb} (?!of )\\S`);
const pleasantry = pattern(`^${anyOf(words.pleasantries)}`);
const statement = pattern(`^(?:(?!\\b${anyOf(words.clauseOpeners)}).)*\\b${anyOf(words.statementVerbs)}`);
const deadline = pattern(`^(?!${anyOf(words.pronouns)}).+ ${anyOf(words.deadlines)}`);
/** In "review and sign the lease", the first verb has no object of its own, so it is one task. */
const nextAction = pattern(
  `(?<=\\S \\S+)(?:,? ${anyOf(words.conjunctions)}|,) (?=${verb} (?!${anyOf(words.pronouns)})\\S+ \\S)`,
);
const ending = pattern(`(?:[,\\s]+${anyOf(words.endings)})*[\\s.!?;,]*$`);
const urgent = pattern(`[,\\s(]*\\b${anyOf(words.urgent)}[):!]*`);
const thing = pattern(`^${anyOf(words.things)}`);
const self = pattern(`^${anyOf(words.self)}$`);
const anyone = pattern(`^${anyOf(words.anyone)}$`);

function isName(text: string): boolean {
  if (thing.test(text)) return false;
  return /^(?:@\S+|\p{Lu}\S*(?: \p{Lu}\S*)?)$/u.test(text) && !pattern(`^${verb}`).test(text);
}

function withoutCues(text: string): string {
  const rest = text.replace(filler, '').replace(request, '');
  return rest === text ? text : withoutCues(rest);
}

function fromGerund(stem: string): string {
  const forms = [stem, `${stem}e`, stem.slice(0, -1)].map((form) => form.toLowerCase());
  return forms.find((form) => words.verbs.includes(form)) ?? `${stem}ing`;
}

function readCommitment(text: string, isMember: (name: string) => boolean): ActionItem | undefined {
  const match = commitment.exec(text);
  const person = match?.groups?.person;
  if (!match || !person) return undefined;
  const rest = text.slice(match[0].length);
  if (self.test(person)) return { text: rest, person: 'me' };
  if (anyone.test(person)) return { text: rest };
  return isMember(person) || (isName(person) && startsWithVerb.test(withoutCues(rest)))
    ? { text: rest, person }
    : undefined;
}

/** `isListed` is true where the place of a sentence says that it is a task, as under "Action items". */
function readSentence(
  sentence: string,
  isListed: boolean,
  isMember: (name: string) => boolean,
): ActionItem | undefined {
  const text = sentence.replace(filler, '');
  const label = taskLabel.exec(text);
  if (label) {
    const item = readSentence(text.slice(label[0].length), true, isMember);
    return item && { ...item, person: item.person ?? label.groups?.person };
  }
  if (newsLabel.test(text)) return undefined;
  const gerund = gerundRequest.exec(text);
  if (gerund) return { text: fromGerund(gerund.groups?.stem ?? '') + text.slice(gerund[0].length) };
  if (request.test(text)) return { text };
  if (thingRequest.test(text)) return { text: text.replace(thingRequest, '') };
  const committed = readCommitment(text, isMember);
  if (committed) return committed;

  const address = addressed.exec(text);
  const person = address?.groups?.person ?? address?.groups?.handle;
  if (address && person && (isMember(person) || isName(person))) {
    const item = readSentence(text.slice(address[0].length), isListed, isMember);
    // Any capitalised word may stand before a comma, so only a colon or a dash marks a stranger's name.
    if (item)
      return isMember(person) || !address[0].includes(',')
        ? { ...item, person: item.person === 'me' ? person : (item.person ?? person) }
        : item;
  }
  const isOrder = startsWithVerb.test(text) && !statement.test(text) && !text.endsWith('?');
  if (isListed || isOrder || deadline.test(text)) return { text };
  const later = laterRequest.exec(text);
  return later ? readSentence(text.slice(later.index + later[0].length), false, isMember) : undefined;
}

function tidy({ text, person }: ActionItem): ActionItem[] {
  return withoutCues(text)
    .split(nextAction)
    .filter((part) => !pleasantry.test(part))
    .map((part) => ({ text: part.replace(urgent, '').replace(ending, '').trim(), person, isUrgent: urgent.test(part) }))
    .filter((item) => /\p{L}{2}/u.test(item.text));
}

function headingOf(line: string): { kind: Heading } | undefined {
  const text = line.replaceAll(/^[#*_\s]+|[*_:\s]+$/g, '');
  if (taskHeading.test(text) && !startsWithVerb.test(text) && text.split(' ').length <= 6) return { kind: 'tasks' };
  if (newsLabel.test(text) && !text.includes(':')) return { kind: 'news' };
  if (!/^#+ |:[*_]*$/.test(line)) return undefined;
  return { kind: request.test(text.replace(filler, '')) || commitment.test(`${text} `) ? 'tasks' : undefined };
}

/** A mail or a PDF breaks its sentences into lines. */
function linesOf(notes: string): string[] {
  return notes
    .replaceAll('’', "'")
    .replaceAll(/(?<=^[^\n]{55,}[\p{L},])\r?\n(?=\p{Ll})/gmu, ' ')
    .split(/\r?\n/)
    .map((line) => line.replaceAll(/\s+/g, ' ').trim().slice(0, 2000))
    .filter((line) => line && !mailHeader.test(line));
}

/** Short lines with no sentence among them, such as a shopping list. */
function isPlainList(lines: readonly string[]): boolean {
  const items = lines.filter((line) => !headingOf(line)).map((line) => line.replace(bullet, ''));
  return (
    items.length > 1 &&
    items.every((item) => item.split(' ').length <= 7 && !statement.test(item) && !/[.!?,]$/.test(item))
  );
}

/** Finds requests, promises and list items, and leaves out decisions, news and pleasantries. */
export function readNotes(notes: string, isMember: (name: string) => boolean): ActionItem[] {
  const lines = linesOf(notes);
  const isList = isPlainList(lines);
  const items: ActionItem[] = [];
  let under: Heading;
  for (const line of lines) {
    const marker = bullet.exec(line);
    const heading = marker && !line.startsWith('**') ? undefined : headingOf(line);
    const box = marker?.groups?.box;
    if (heading) under = heading.kind;
    if (heading || (box && /[x☑✓✔]/i.test(box))) continue;
    const text = line.slice(marker?.[0].length ?? 0);
    const isItem = marker !== null || !/[.!?,]$/.test(text);
    const isListed = box !== undefined || (under === 'tasks' && isItem) || (isList && under !== 'news');
    if (under === 'tasks' && !isItem) under = undefined;
    for (const [index, sentence] of text.split(sentenceEnd).entries()) {
      if (under === 'news' && marker && startsWithVerb.test(sentence)) continue;
      const item = readSentence(sentence, isListed && index === 0, isMember);
      if (item) items.push(...tidy(item));
    }
  }
  return items;
}
