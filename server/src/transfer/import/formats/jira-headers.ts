import { keysIn } from '../table.ts';

/** Jira writes its headers in the user's language. These are German, French, Spanish, Portuguese and Dutch. */
const translations = {
  summary: 'Zusammenfassung, Résumé, Resumen, Resumo, Samenvatting',
  issuekey:
    'Vorgangsschlüssel, Schlüssel, Clé de ticket, Clé du ticket, Clé de demande, Clé, Clave de incidencia, ' +
    'Clave de actividad, Clave, Chave da item, Chave do item, Chave da pendência, Chave, Issuecode, Issuesleutel, Sleutel',
  issueid: 'Vorgangs-ID, ID de ticket, ID du ticket, ID de la incidencia, ID de incidencia, ID da item, ID do item',
  issuetype:
    'Vorgangstyp, Type de ticket, Type de demande, Tipo de incidencia, Tipo de actividad, Tipo de item, Tipo de pendência',
  parent: 'Übergeordnet, Übergeordnete ID, ID parent, Principal, ID principal, Pai, Bovenliggend',
  description: 'Beschreibung, Descripción, Descrição, Beschrijving, Omschrijving',
  status: 'État, Statut, Estado, Situação',
  statuscategory: "Statuskategorie, Catégorie d'état, Categoría de estado, Categoria do status, Statuscategorie",
  resolution: 'Lösung, Resolución, Resolução, Oplossing, Resolutie',
  priority: 'Priorität, Priorité, Prioridad, Prioridade, Prioriteit',
  projectname: 'Projektname, Nom du projet, Nombre del proyecto, Nome do projeto, Projectnaam',
  projectkey: 'Projektschlüssel, Clé de projet, Clave del proyecto, Chave do projeto, Projectsleutel, Projectcode',
  assignee:
    'Zugewiesene Person, Bearbeiter, Personne assignée, Responsable, Persona asignada, Responsável, Uitvoerder, Behandelaar',
  duedate:
    "Fälligkeitsdatum, Fällig, Date d'échéance, Échéance, Fecha de vencimiento, Fecha de entrega, Data limite, " +
    'Data de entrega, Data de vencimento, Data para ficar pronto, Vervaldatum, Einddatum',
  startdate: 'Startdatum, Date de début, Fecha de inicio, Data de início, Begindatum',
  originalestimate:
    'Ursprüngliche Schätzung, Estimation originale, Estimación original, Estimativa original, Oorspronkelijke schatting',
  created: 'Erstellt, Création, Créé, Creada, Creado, Criado, Aangemaakt, Gemaakt',
  updated: 'Aktualisiert, Mise à jour, Actualizada, Atualizado(a), Atualizado, Bijgewerkt',
  resolved: 'Erledigt, Gelöst, Résolu, Résolue, Resuelta, Resuelto, Resolvido, Opgelost',
  labels: 'Stichwörter, Étiquettes, Etiquetas, Categorias, Rótulos',
  comment: 'Kommentar, Kommentieren, Commentaire, Comentario, Comentar, Opmerking',
};

export const englishKeys = new Map(
  Object.entries(translations).flatMap(([english, names]) => keysIn(names).map((key) => [key, english])),
);
