import type { Element } from '@xmldom/xmldom';
import { z } from 'zod';
import { AppError, forbidden } from '../../../../core/src/api/errors.ts';
import { parseInput } from '../../../../core/src/api/input.ts';
import { Name } from '../../../../core/src/tasks/values.ts';
import { isListKey } from '../../tasks/calendar/names.ts';
import type { ListChange } from '../../tasks/calendar/service.ts';
import { ConditionError, onlyTodos } from '../errors.ts';
import { homePath, listPath } from '../paths.ts';
import { displayNameOf } from '../properties.ts';
import { type DavRequest, findList, listOf, setChangeId } from '../request.ts';
import { childOf, childrenOf, contentOf, invalidXml, nameOf, readXml, textOf } from '../xml/read.ts';
import { element, propstat, response, sendMultistatus, withoutControls } from '../xml/write.ts';

const Title = z.object({ displayname: Name });

/** Null removes the property. */
type Instructions = Map<string, Element | null>;

function instructionsIn(body: Element | undefined): Instructions {
  return new Map(
    childrenOf(body).flatMap((instruction) =>
      childrenOf(childOf(instruction, 'd:prop')).map(
        (property) => [nameOf(property), nameOf(instruction) === 'd:remove' ? null : property] as const,
      ),
    ),
  );
}

/** Whether an app may set it for itself, like a colour or a place in its order. */
function isStorable(name: string): boolean {
  return !/^(d:|cs:getctag$|c:(supported-|max-))/.test(name);
}

function propertiesIn(instructions: Instructions): ListChange['properties'] {
  const storable = [...instructions].filter(([name]) => isStorable(name));
  return Object.fromEntries(storable.map(([name, value]) => [name, value && withoutControls(contentOf(value))]));
}

function titleOf(displayname: string): string {
  return parseInput(Title, { displayname }).displayname;
}

/** MKCALENDAR, or MKCOL with or without a body. */
export async function makeList({ ctx, target, lists, calendar, principal }: DavRequest): Promise<void> {
  if (target.kind === 'list' && findList(lists, target.listName)) {
    throw new AppError('wrongMethod', 'ListExists', 'There is a list at this address already.');
  }
  if (target.kind !== 'list' || isListKey(target.listName)) {
    const message = `A list goes directly under ${homePath}, with a name that is not of the form project-1 or space-a.`;
    throw new ConditionError('forbidden', 'Forbidden', '<c:calendar-collection-location-ok/>', message);
  }
  const instructions = instructionsIn(await readXml(ctx));
  const type = instructions.get('d:resourcetype');
  const components = childrenOf(instructions.get('c:supported-calendar-component-set') ?? undefined);
  const holdsTodos = components.length === 0 || components.some((each) => each.getAttribute('name') === 'VTODO');
  if (!holdsTodos || (type && !childOf(type, 'c:calendar'))) throw onlyTodos();
  const title = titleOf(textOf(instructions.get('d:displayname') ?? undefined) || target.listName);
  const written = await calendar.addList(principal, target.listName, { title, properties: propertiesIn(instructions) });
  ctx.body = null;
  ctx.status = 201;
  setChangeId(ctx, written.changeId);
}

/** All or nothing. The list of a space's own tasks has the space's name. */
export async function patchList(request: DavRequest): Promise<void> {
  const { ctx, target, lists, calendar, principal } = request;
  const body = await readXml(ctx);
  const instructions = instructionsIn(body);
  if (!body || nameOf(body) !== 'd:propertyupdate' || instructions.size === 0) {
    throw invalidXml('must be a propertyupdate element that names a property');
  }
  const list = 'listName' in target ? listOf(request) : undefined;
  const sentName = textOf(instructions.get('d:displayname') ?? undefined);
  const renames = !!list && instructions.has('d:displayname') && sentName !== displayNameOf(list, lists);
  const isAllowed = (name: string): boolean =>
    target.kind === 'list' && (name === 'd:displayname' ? !renames || list?.projectId !== null : isStorable(name));
  const { allowed = [], refused = [] } = Object.groupBy(instructions.keys(), (name) =>
    isAllowed(name) ? 'allowed' : 'refused',
  );
  if (list && refused.length === 0) {
    const change = { title: renames ? titleOf(sentName) : undefined, properties: propertiesIn(instructions) };
    setChangeId(ctx, (await calendar.updateList(principal, list, change)).changeId);
  }
  const named = (names: string[]): string => names.map((name) => element(name)).join('');
  const outcome = propstat(refused.length > 0 ? 424 : 200, named(allowed)) + propstat(403, named(refused));
  await sendMultistatus(ctx, [response(list && target.kind === 'list' ? listPath(list) : ctx.path, outcome)]);
}

export async function deleteList(request: DavRequest): Promise<void> {
  const { ctx, calendar, principal } = request;
  const { projectId } = listOf(request);
  if (projectId === null) throw forbidden("This list holds a space's tasks outside projects, and cannot be deleted.");
  setChangeId(ctx, (await calendar.removeList(principal, projectId)).changeId);
  ctx.status = 204;
}
