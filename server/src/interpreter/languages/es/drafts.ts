import type { Part } from '../language.ts';
import { before, digits, phrase, unless, wordEnd } from '../notation.ts';
import { length, priorityLevel, reminder, the } from './words.ts';

export const drafts: Part<'drafts'> = {
  fields: {
    priority: [
      phrase`(^|[,] )(con|de) <value:prioridad ${priorityLevel}|${priorityLevel} prioridad>`,
      phrase`^<value:urgente|importante>${wordEnd}`,
      phrase`, [es ]<value:urgente|importante>$`,
    ],
    leadTime: [phrase`(^|[,] )[con ]<value:${length} (antes|de antelación)>$`],
  },
  leadTime: [phrase`<value:${length}> (antes|de antelación)`],
  rewordings: [[phrase`(^| )(en|a) (mi|el) calendario${wordEnd}`, '']],
  leadIns: [
    phrase`^${'[,:; -]*'}[(repetido|recurrente|nuev(o|a))( |$)][por favor ][(para )?que me recuerde[s] |para recordarme ]`,
    phrase`^((para|de|del|sobre|acerca de|por|que|llamad(o|a)|titulad(o|a))(${'[ :]+'}|$)){1,2}`,
    phrase`^[yo ](tengo que|debo|hay que|necesito|quiero|tengo) `,
  ],
  trailing: phrase`[ (para|de|del|el|a|en|que tengo[ yo])]${'[ ,;:]{0,3}'}$`,
  placeholder: phrase`[es[t]o|algo|hacerlo|hacer es[t]o|una tarea][[ ](más tarde|luego)]`,

  placeWords: phrase`proyecto|espacio|lista|tareas`,
  leadingPlace: [phrase`(en|a|al|para) <place:${'.{1,60}?'}>: <text:**>`],
  in: 'en',
  onto: phrase`a|al|en`,
  ownList: phrase`(mi|la) lista[ *]|mis tareas`,

  itemSeparator: phrase`${'[,;]'} [y ]| y ${unless('media|cuarto')}${before('[^,;]{1,100}$')}`,
  severalFollow: phrase`^:|${'\\n'}`,
  pluralNoun: phrase`tareas|recordatorios`,
  reminderNoun: reminder,
  emptyQualifiers: phrase`un|una|otr(o|a)|nuev(o|a)|en mi calendario`,
  definite: phrase`${the}${wordEnd}[**]`,
  asksNow: phrase`^(${'qué|cuándo|cómo|dónde'}|cuál[es]|cuánt(o|a)s|lo que|que (hay en|tengo en)|[tod(o|a)s ]mis (tareas|recordatorios|listas))`,
  self: phrase`[me]`,

  add: phrase`(añád|agrég|apúnt|anót)*`,
  existingTask: phrase`es[t]o|#${digits}`,
  mayBeExisting: phrase`(${the}|es[t]o|#${digits})${wordEnd}[**]`,
  notATask: phrase`[** ](playlist|lista de reproducción|carrito|contacto[s]|favorit(o|a)s|canción|álbum|alarma|temporizador|correo electrónico)[ **]|${'[\\d ]+'}(y|a|más) **|* (a|en) (mi|mis) **|${unless('\\S+[aei]r')}(mi **|* (al|(a|en) (el|la|los|las)) **)`,
  vague: phrase`(est(e|a|o)[s]|es(e|a|o)|más) **`,
  chore: phrase`^${unless('.*(?:billete|boleto|pasaje|ticket|entrada|taxi|tren)s?')}(comprar|llamar a|pagar|limpiar|regar|recoger)`,
  notADeadline: phrase`para **|ahora`,
};
