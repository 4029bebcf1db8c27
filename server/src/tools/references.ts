import { AppError, invalidInput } from '../../../core/src/api/errors.ts';
import type { Member, Project, Section } from '../../../core/src/api/schemas/tasks.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { isShared } from './taint.ts';
import type { ToolContext } from './tool.ts';

const choicesShown = 20;

interface Named {
  name: string;
}

export function fold(text: string): string {
  return text.normalize('NFD').replaceAll(/\p{M}/gu, '').toLowerCase();
}

function filterByName<Item extends Named>(items: readonly Item[], name: string): Item[] {
  const exact = items.filter((item) => item.name === name);
  return exact.length > 0 ? exact : items.filter((item) => fold(item.name) === fold(name));
}

function listNames(items: readonly Named[]): string {
  const names = items.slice(0, choicesShown).map(({ name }) => JSON.stringify(name));
  return names.join(', ') || 'none';
}

/** Takes an id, a name, or the word `personal`. */
export function findSpaceId(reference: string | undefined, { principal: { spaces } }: ToolContext): string | undefined {
  if (reference === undefined || spaces.some(({ id }) => id === reference)) return reference;
  if (fold(reference) === 'personal') return spaces[0].id;
  const [space, another] = filterByName(spaces, reference);
  if (another) throw invalidInput(msg('Several spaces are called "{name}". Give the id of one.', { name: reference }));
  if (!space)
    throw invalidInput(
      msg('There is no space "{name}". The spaces are {names}.', { name: reference, names: listNames(spaces) }),
    );
  return space.id;
}

function projectsIn(spaceId: string | undefined, { projects }: ToolContext): Project[] {
  return projects.filter((project) => spaceId === undefined || project.spaceId === spaceId);
}

/** Where several spaces have a project of that name, the personal one is meant. */
export function findProject(name: string, spaceId: string | undefined, context: ToolContext): Project {
  const candidates = projectsIn(spaceId, context);
  const matches = filterByName(candidates, name);
  const personal = matches.find((project) => !isShared(context.principal, project.spaceId));
  if (!personal && matches.length > 1)
    throw invalidInput(msg('Several spaces have a project "{name}". Name the space.', { name }));
  const project = personal ?? matches[0];
  if (!project)
    throw invalidInput(
      msg('There is no project "{name}". The projects are {names}.', { name, names: listNames(candidates) }),
    );
  return project;
}

/**
 * Looks in the named space, or else in the task's own before the others. A new name starts a project in the personal
 * space only, so that a typo never adds one to a team's.
 */
export async function findOrAddProject(
  name: string,
  { spaceId, taskSpaceId }: { spaceId?: string; taskSpaceId?: string },
  context: ToolContext,
): Promise<Project> {
  const { principal, tasks, write, projects } = context;
  const nearest = spaceId ?? taskSpaceId;
  for (const place of [nearest, spaceId]) {
    if (filterByName(projectsIn(place, context), name).length > 0) return findProject(name, place, context);
  }
  if (nearest && isShared(principal, nearest)) return findProject(name, nearest, context);
  if (/^(none|n\/a|no project)$/i.test(name)) {
    throw invalidInput(`There is no project "${name}". For no project, leave the field out, or name it in "clear".`);
  }
  try {
    projects.push((await tasks.addProject(principal, { name }, write)).result);
  } catch (error) {
    if (!(error instanceof AppError) || error.code !== 'ProjectExists') throw error;
    // Another call has just added it.
    projects.splice(0, Infinity, ...(await tasks.projects(principal)));
  }
  return findProject(name, principal.spaces[0].id, context);
}

interface SectionPlace {
  projectId?: number;
  spaceId?: string;
}

function onlySection(sections: readonly Section[], name: string, { principal, taint }: ToolContext): Section {
  const [section, another] = filterByName(sections, name);
  if (another) throw invalidInput(msg('Several projects have a section "{name}". Name the project.', { name }));
  if (section) return section;
  taint.othersWords ||= sections.some(({ spaceId }) => isShared(principal, spaceId));
  taint.personalTasks ||= sections.some(({ spaceId }) => !isShared(principal, spaceId));
  throw invalidInput(
    msg('There is no section "{name}". The sections are {names}.', { name, names: listNames(sections) }),
  );
}

/** Without a project, it looks in all of them. */
export async function findSection(name: string, place: SectionPlace, context: ToolContext): Promise<Section> {
  return onlySection(await context.tasks.sections(context.principal, place), name, context);
}

/** As with projects, a new name adds a section in the personal space only. */
export async function findOrAddSection(name: string, place: SectionPlace, context: ToolContext): Promise<Section> {
  const { principal, tasks, write, projects } = context;
  const sections = await tasks.sections(principal, place);
  const project = projects.find(({ id }) => id === place.projectId);
  const mayAdd = project && !isShared(principal, project.spaceId) && !/^(none|n\/a|no section)$/i.test(name);
  if (!mayAdd || filterByName(sections, name).length > 0) return onlySection(sections, name, context);
  return (await tasks.addSection(principal, project.id, name, write)).result;
}

/** Those with this id, e-mail address or name, or else with this word in their name. */
export function filterPeople<Person extends Member>(people: readonly Person[], name: string): Person[] {
  const wanted = fold(name);
  const exact = people.filter((person) => [person.id, person.email?.toLowerCase(), fold(person.name)].includes(wanted));
  return exact.length > 0 ? exact : people.filter((person) => fold(person.name).split(' ').includes(wanted));
}

/** Takes `me`, an e-mail address, a name, or one word of a name. Without a space, it looks in all the shared ones. */
export async function findPersonId(name: string, spaceId: string | undefined, context: ToolContext): Promise<string> {
  const { principal, tasks, taint } = context;
  const wanted = fold(name);
  if (wanted === 'me' || wanted === fold(principal.person.name)) return principal.person.id;
  const spaces = principal.spaces.filter(({ id }) => isShared(principal, id) && (spaceId ?? id) === id);
  if (spaces.length === 0) throw invalidInput(msg('Only a task in a shared space can be assigned to someone else.'));

  const lists = await Promise.all(spaces.map(({ id }) => tasks.members(principal, id)));
  const members = [...new Map(lists.flat().map((member) => [member.id, member])).values()];
  const matches = filterPeople(members, name);
  if (matches[0] && matches.length === 1) return matches[0].id;

  taint.othersWords = true;
  throw invalidInput(
    matches.length > 1
      ? msg('"{name}" could be {names}. Give the full name or the e-mail address.', { name, names: listNames(matches) })
      : msg('Nobody here is called "{name}". The members are {names}.', { name, names: listNames(members) }),
  );
}
