import { keysIn as keys } from '../table.ts';

/** What people and apps, such as Outlook, Planner, Linear and ClickUp, call each column. The earlier name wins. */
export const headers = {
  title: keys(
    'title, task name, task title, subject, summary, card name, task, to do, action item, tasks, to dos, Titel, ' +
      'Aufgabenname, Betreff, Zusammenfassung, Aufgabe, titre, nom de tâche, nom de la tâche, résumé, tâche, objet, ' +
      'título, nombre de la tarea, nombre de tarea, resumen, tarea, asunto, nome da tarefa, resumo, tarefa, assunto, ' +
      'titolo, attività, taaknaam, naam van taak, samenvatting, taak, onderwerp',
  ),
  /** Generic headers, which count as the title only beside another known column. */
  vagueTitle: keys(
    'name, item, item name, action, activity, content, what, nom, nombre, nome, naam, text, task description, description',
  ),
  description: keys(
    'description, task description, card description, notes, note, details, body, task content, content, Beschreibung, ' +
      'Notizen, remarques, descripción, notas, descrição, anotações, beschrijving, omschrijving, notities',
  ),
  checklist: keys(
    'checklist items, checklist, checklists, Checklistenpunkte, Checklistenelemente, Prüflistenelemente, Checkliste, ' +
      'éléments de la liste de contrôle, éléments de liste de contrôle, éléments de la liste de vérification, ' +
      'elementos de la lista de comprobación, elementos de lista de comprobación, itens da lista de verificação, ' +
      'controlelijstitems, items in controlelijst, checklistitems',
  ),
  checked: keys(
    'completed checklist items, Abgeschlossene Checklistenpunkte, Erledigte Checklistenpunkte, ' +
      'éléments de la liste de contrôle effectués, elementos de la lista de comprobación completados, ' +
      'itens concluídos da lista de verificação, voltooide controlelijstitems',
  ),
  due: keys(
    'due, due date, due on, due at, due by, date due, deadline, target date, end date, finish date, finish, when, ' +
      'date, fällig, fällig am, Fälligkeit, Fälligkeitsdatum, Datum, échéance, date d’échéance, vencimiento, ' +
      'fecha de vencimiento, fecha límite, fecha, prazo, data de vencimento, data limite, data de entrega, ' +
      'data de conclusão, scadenza, einddatum, vervaldatum',
  ),
  start: keys(
    'start, start date, starts, start on, begin, Beginn, Beginnt am, Startdatum, début, date de début, inicio, ' +
      'fecha de inicio, data de início, begindatum',
  ),
  estimate: keys(
    'estimate, time estimate, time estimated text, estimated time, duration, effort, Aufwand, Dauer, durée, duración',
  ),
  section: keys('section, section name, column, Abschnitt, sección'),
  blockers: keys('blocked by, depends on, dependencies, predecessors, waiting for'),
  time: keys('due time, time, Uhrzeit'),
  status: keys(
    'status, state, progress, Fortschritt, statut, état, progression, avancement, estado, progreso, progresso, ' +
      'andamento, situação, voortgang',
  ),
  done: keys(
    'done, completed, complete, is completed, is done, finished, checked, erledigt, terminé, hecho, feito, klaar, voltooid',
  ),
  cancelled: keys('canceled, cancelled, canceled at, cancelled at'),
  percent: keys('% complete, percent complete, % done, % erledigt'),
  priority: keys('priority, prio, importance, Priorität, priorité, prioridad, prioridade, priorità, prioriteit'),
  project: keys(
    'project, project name, list, list name, bucket name, folder, Projekt, Bucketname, projet, nom du compartiment, ' +
      'proyecto, nombre del depósito, nombre del cubo, projeto, nome do bucket, naam van bucket, bucketnaam, Liste',
  ),
  labels: keys(
    'labels, label, tags, tag, categories, category, Kategorien, Kategorie, Bezeichnungen, catégories, étiquettes, ' +
      'etiquetas, categorías, rótulos',
  ),
  repeat: keys('repeat, repeats, recurrence, recurring, rrule, frequency, Wiederholung'),
  id: keys('id, task id, key, no, number, Aufgaben-ID, ID de tâche, id. de tarea, identificação da tarefa, taak-id'),
  parent: keys('parent id, parent task id, parent, parent task, parent issue, parent item, subtask of'),
  assignee: keys(
    'assignee, assignees, assigned to, owner, responsible, who, Zugewiesen an, Zugewiesen zu, attribué à, affecté à, ' +
      'asignado a, atribuído a, toegewezen aan',
  ),
  created: keys(
    'created, created at, created on, created date, date created, creation date, erstellt, Erstellungsdatum, ' +
      'date de création, fecha de creación, criado em, data de criação, aanmaakdatum, gemaakt op',
  ),
  completed: keys(
    'completed at, completed on, completed date, date completed, completion date, erledigt am, Abschlussdatum, ' +
      'Abgeschlossen am, date d’achèvement, fecha de finalización, concluído em, voltooiingsdatum, voltooid op',
  ),
  comment: keys('comments, comment'),
};
