import type { Part } from '../language.ts';
import { before, phrase, unless, word, wordList } from '../notation.ts';
import { done, list, looseTaskNoun, priorityLevel } from './words.ts';

export const filters: Part<'filters'> = {
  conditions: {
    trashed: phrase`[en ]la papelera|(eliminad|borrad)(o|a)s`,
    overdue: phrase`(vencid|atrasad|retrasad)(o|a)[s]|con retraso`,
    undated: phrase`(sin|no tienen) (fecha[ límite| de vencimiento]|vencimiento|plazo)`,
    blocked: phrase`bloquead(o|a)[s]`,
    repeating: phrase`recurrentes|periódic(o|a)s|que se repiten`,
    upcoming: phrase`próxim(o|a)s${before(' (?:tareas|recordatorios)')}|pronto`,
    open: phrase`abiert(o|a)[s]|pendiente[s]|sin (hacer|terminar|completar)|no ${done}`,
    inProgress: phrase`en (curso|progreso|marcha)`,
    completed: phrase`(hech|completad|terminad|acabad|finalizad)(o|a)[s]|hice|${'terminé|completé'}`,
    priority: phrase`[(de|con) ](prioridad <value:${priorityLevel}>|<value:${priorityLevel}> prioridad)|<value:(urgente|importante)[s]|prioritari(o|a)s>`,
    labels: phrase`con [la ]etiqueta <value:${word}>|@<value:${word}>`,
  },
  periods: {
    nextDays: phrase`[en |para ]l(o|a)s próxim(o|a)s <count:${word}> <unit:días|semanas>`,
    named: phrase`[(el|la) ](<which:est(e|a)|próxim(o|a)> <unit:fin de semana|semana|mes|año>|<unit:fin de semana|semana|mes|año> <which:que viene|próxim(o|a)|pasad(o|a)>)`,
    today: phrase`hoy|esta (mañana|tarde|noche)|del día`,
    yesterday: 'ayer',
  },
  next: phrase`próxim(o|a)|que viene`,
  last: phrase`pasad(o|a)`,
  weekend: 'fin de semana',
  by: phrase`antes|hasta`,
  onlyATime: phrase`a la[s] ${word}|ahora`,
  or: 'o',
  dangling: phrase`para|de`,
  in: phrase`en|de|del|para`,
  everything: phrase`todas (mis|las) tareas$`,
  subjects: [
    phrase`(está[n]|hay|tengo|puse) ${unless('en|algo|todav[ií]a|a[uú]n')}{value} en ${list}`,
    phrase`${looseTaskNoun}[ *]? (sobre|acerca de|con|relacionad(o|a)s con|para) <value:**>$`,
    phrase`lista de[l] [la ]<value:${word}>`,
  ],
  askingWords:
    wordList(`cuál cuáles cuándo cuántas cuántos muestra muéstrame mostrar mostrarme muestre enséñame enseña dime di decir decirme
    dame da lee léeme leer leerme abre abrir ver enumera listar infórmame revisa revisar comprueba comprobar consulta consultar busca buscar
    encuentra saber recuérdame hay tengo tiene tienes tenemos he hemos queda quedan falta faltan voy debo necesito hacer hace todavía aún ya
    ahora actual actuales actualmente contenido contiene algo algún alguna más programado programados planeado previsto puesto creado hecho
    disponibles quehaceres se si solo siguiente día nombres`),
  orderWords: phrase`borra[r]|elimina[r]|cambia[r]|mueve|añade|añadir|agrega[r]|crea[r]|quita[r]|haz|pon`,
  logicWords: phrase`no|sin|excepto|salvo|entre`,
};
