import { AppError, type ErrorKind } from '../../../core/src/api/errors.ts';

/** A refusal that WebDAV names by an XML element, such as `<c:valid-filter/>`. Apps act on the element. */
export class ConditionError extends AppError {
  readonly element: string;

  constructor(kind: ErrorKind, code: string, element: string, message: string) {
    super(kind, code, message);
    this.element = element;
  }
}

export function invalidCalendar(problem: string): ConditionError {
  const message = `The body is not a valid to-do: ${problem}.`;
  return new ConditionError('invalid', 'InvalidCalendar', '<c:valid-calendar-data/>', message);
}

export function onlyTodos(): ConditionError {
  const message = 'Remit holds to-dos only, and no events or journal entries.';
  return new ConditionError('forbidden', 'UnsupportedComponent', '<c:supported-calendar-component/>', message);
}

export function nothingHere(): AppError {
  return new AppError('notFound', 'ResourceNotFound', 'There is no list or to-do at this address.');
}
