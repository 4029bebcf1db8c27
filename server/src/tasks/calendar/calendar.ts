import type { TaskDeps } from '../deps.ts';
import { write } from '../write/transaction.ts';
import { addList, calendarLists, removeList, updateList } from './lists.ts';
import { documentsOf, findTodo, findTodos, todosInSpace } from './read.ts';
import type { CalendarService } from './service.ts';
import { moveTodo, putTodo, removeTodo } from './write.ts';

export function createCalendarService(deps: TaskDeps): CalendarService {
  return {
    lists: (caller) => calendarLists(deps, caller),
    addList: (caller, name, list) => write(deps, caller, {}, (tx) => addList(tx, name, list)),
    updateList: (caller, list, change) => write(deps, caller, {}, (tx) => updateList(tx, list, change)),
    removeList: (caller, projectId) => write(deps, caller, {}, (tx) => removeList(tx, projectId)),
    find: (list, name) => findTodo(deps.store, list, name),
    findAll: (list, names) => findTodos(deps.store, list, names),
    put: (caller, address, uid, decide) => write(deps, caller, {}, (tx) => putTodo(tx, address, uid, decide)),
    move: (caller, from, to) => write(deps, caller, {}, (tx) => moveTodo(tx, from, to)),
    remove: (caller, address) => write(deps, caller, {}, (tx) => removeTodo(tx, address)),
    documents: (caller) => documentsOf(deps, caller),
    inSpace: (spaceId, taskIds) => todosInSpace(deps.store, spaceId, taskIds),
  };
}
