// The filter of a calendar-query (RFC 4791, section 9.7).
import type { Element } from '@xmldom/xmldom';
import type ICAL from 'ical.js';
import type { Person } from '../../../core/src/api/rights.ts';
import type { Todo } from '../tasks/calendar/service.ts';
import { ConditionError } from './errors.ts';
import { alarmOverlaps, type FilteredTodo, instantOf, readRange, todoOverlaps } from './time-range.ts';
import { parseCalendar } from './todo/parse.ts';
import { writeTodo } from './todo/write.ts';
import { childOf, childrenOf, nameOf } from './xml/read.ts';

const maxElements = 100;

type Test<Subject> = (subject: Subject, todo: FilteredTodo) => boolean;

function invalidFilter(problem: string): ConditionError {
  return new ConditionError('forbidden', 'InvalidFilter', '<c:valid-filter/>', `The filter ${problem}.`);
}

function nameIn(filter: Element | undefined): string {
  return filter?.getAttribute('name')?.toLowerCase() ?? '';
}

function textTest(match: Element): (texts: readonly string[]) => boolean {
  const collation = match.getAttribute('collation') || 'i;ascii-casemap';
  if (!['i;octet', 'i;ascii-casemap', 'i;unicode-casemap'].includes(collation)) {
    const message = 'The collation must be i;octet, i;ascii-casemap or i;unicode-casemap.';
    throw new ConditionError('forbidden', 'InvalidFilter', '<c:supported-collation/>', message);
  }
  const fold = (text: string): string => (collation === 'i;octet' ? text : text.toLowerCase());
  const sought = fold(match.textContent ?? '');
  const isNegated = match.getAttribute('negate-condition') === 'yes';
  return (texts) => fold(texts.join(',')).includes(sought) !== isNegated;
}

/** True if one of the parts passes every test, or if there is none and the filter asks for that. */
function someOf<Whole, Part>(filter: Element, partsOf: (whole: Whole) => Part[], tests: Test<Part>[]): Test<Whole> {
  if (childOf(filter, 'c:is-not-defined')) return (whole) => partsOf(whole).length === 0;
  return (whole, todo) => partsOf(whole).some((part) => tests.every((test) => test(part, todo)));
}

function parameterTest(filter: Element): Test<ICAL.Property> {
  const valuesOf = (property: ICAL.Property): string[][] => {
    const value = property.getParameter(nameIn(filter));
    return value === undefined ? [] : [[value].flat().map(String)];
  };
  return someOf(filter, valuesOf, childrenOf(filter, 'c:text-match').map(textTest));
}

function propertyTest(filter: Element): Test<ICAL.Component> {
  const tests = childrenOf(filter).flatMap((child): Test<ICAL.Property>[] => {
    if (nameOf(child) === 'c:param-filter') return [parameterTest(child)];
    if (nameOf(child) === 'c:text-match') {
      const test = textTest(child);
      return [(property) => test(property.toJSON().slice(3).map(String))];
    }
    if (nameOf(child) !== 'c:time-range') return [];
    const { start, end } = readRange(child);
    return [
      (property, todo) => {
        const time = instantOf(property, todo) ?? Number.NaN;
        return start <= time && time < end;
      },
    ];
  });
  return someOf(filter, (component) => component.getAllProperties(nameIn(filter)), tests);
}

function testsIn(filter: Element): Test<ICAL.Component>[] {
  return childrenOf(filter).flatMap((child): Test<ICAL.Component>[] => {
    if (nameOf(child) === 'c:prop-filter') return [propertyTest(child)];
    if (nameOf(child) === 'c:comp-filter') {
      return [someOf(child, (component) => component.getAllSubcomponents(nameIn(child)), testsIn(child))];
    }
    if (nameOf(child) !== 'c:time-range') return [];
    const range = readRange(child);
    const overlaps = nameIn(filter) === 'valarm' ? alarmOverlaps : todoOverlaps;
    return [(component, todo) => overlaps(component, todo, range)];
  });
}

/** `all` and `none` are known without reading any task. */
export function readFilter(query: Element, person: Person): 'all' | 'none' | ((todo: Todo) => boolean) {
  const top = childOf(childOf(query, 'c:filter'), 'c:comp-filter');
  if (!top) return 'all';
  if (nameIn(top) !== 'vcalendar') throw invalidFilter('must begin with VCALENDAR');
  if (top.getElementsByTagName('*').length > maxElements) throw invalidFilter(`has over ${maxElements} elements`);
  const tests = testsIn(top);
  const parts = childrenOf(top);
  const needsEvents = (part: Element): boolean =>
    ['vevent', 'vjournal'].includes(nameIn(part)) && !childOf(part, 'c:is-not-defined');
  if (childOf(top, 'c:is-not-defined') || parts.some(needsEvents)) return 'none';
  if (parts.every((part) => nameIn(part) === 'vtodo' && childrenOf(part).length === 0)) return 'all';
  return (todo) => {
    const { calendar, times } = parseCalendar(writeTodo(todo), person);
    return tests.every((test) => test(calendar, { task: todo.task, times }));
  };
}
