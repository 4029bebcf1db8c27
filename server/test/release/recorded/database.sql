create table access_notices (
  "position" bigint generated always as identity not null,
  source text,
  person_id uuid,
  outdates_standing boolean not null,
  created_at timestamp(3) with time zone default now() not null
);
insert into access_notices overriding system value select * from json_populate_record(null::access_notices, '{"position":1,"source":null,"person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","outdates_standing":false,"created_at":"2026-12-23T19:20:19.815+00:00"}');
insert into access_notices overriding system value select * from json_populate_record(null::access_notices, '{"position":2,"source":null,"person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","outdates_standing":false,"created_at":"2026-12-23T19:20:20.007+00:00"}');
create table attachment_parts (
  attachment_id integer not null,
  part integer not null,
  content bytea not null
);
insert into attachment_parts overriding system value select * from json_populate_record(null::attachment_parts, E'{"attachment_id":1,"part":0,"content":"\\\\x536f75702c2062726561642c20746561"}');
create table attachments (
  id integer generated always as identity not null,
  task_id integer not null,
  name character varying(255) not null,
  media_type character varying(128) collate "C" not null,
  size integer not null,
  created_by character varying(64) collate "C" not null,
  created_at timestamp(3) with time zone not null,
  deleted_at timestamp(3) with time zone
);
insert into attachments overriding system value select * from json_populate_record(null::attachments, '{"id":1,"task_id":1,"name":"menu.txt","media_type":"text/plain","size":16,"created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","created_at":"2026-12-23T19:20:19.928+00:00","deleted_at":null}');
create table audit_entries (
  id bigint generated always as identity not null,
  at timestamp(3) with time zone default now() not null,
  kind text not null,
  person_id uuid,
  scheme text,
  address text,
  detail text not null
);
insert into audit_entries overriding system value select * from json_populate_record(null::audit_entries, E'{"id":1,"at":"2026-12-23T19:20:19.996+00:00","kind":"key.created","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","scheme":"bearer","address":null,"detail":"Key \\"Script\\" (remit_hKSI…) for tasks:read"}');
insert into audit_entries overriding system value select * from json_populate_record(null::audit_entries, '{"id":2,"at":"2026-12-23T19:20:20.021+00:00","kind":"feed.created","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","scheme":"bearer","address":null,"detail":"Calendar feed"}');
create table chat_threads (
  id uuid not null,
  person_id uuid not null,
  name text,
  opening text,
  preview text default ''::text not null,
  message_count integer default 0 not null,
  is_active boolean default true not null,
  is_listed_empty boolean default false not null,
  is_busy boolean default false not null,
  created_at timestamp with time zone default now() not null,
  updated_at timestamp with time zone default now() not null
);
insert into chat_threads overriding system value select * from json_populate_record(null::chat_threads, '{"id":"6698cc84-f341-4919-8075-ccc7f60c37c1","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","name":null,"opening":"Add a task to buy milk","preview":"Added “Buy milk” (#4).","message_count":2,"is_active":true,"is_listed_empty":false,"is_busy":false,"created_at":"2026-12-23T19:20:20.551899+00:00","updated_at":"2026-12-23T19:20:20.577209+00:00"}');
create table chat_turns (
  id uuid not null,
  thread_id uuid not null,
  person_id uuid not null,
  "position" integer not null,
  message_id uuid default gen_random_uuid() not null,
  message text not null,
  started_at timestamp(3) with time zone default now() not null,
  idempotency_key text,
  fingerprint text,
  lease_until timestamp(3) with time zone not null,
  steps json default '[]'::json not null,
  exposure json,
  ending text,
  ended_at timestamp(3) with time zone,
  reply text default ''::text not null,
  listing json default '{"taskIds": []}'::json not null,
  suggestions json default '[]'::json not null,
  proposal json,
  decision text
);
insert into chat_turns overriding system value select * from json_populate_record(null::chat_turns, '{"id":"2460c5b7-51c2-4458-922d-81d53cc35b3c","thread_id":"6698cc84-f341-4919-8075-ccc7f60c37c1","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","position":0,"message_id":"2c74847a-9b71-4b0f-8455-a883d1ba7200","message":"Add a task to buy milk","started_at":"2026-12-23T19:20:20.552+00:00","idempotency_key":null,"fingerprint":null,"lease_until":"2026-12-23T19:20:28.561+00:00","steps":[{"text":"","calls":[{"name":"create_tasks","arguments":{"tasks":[{"title":"Buy milk"}]},"id":"f6d29d825","result":{"tasks":[{"id":4,"title":"Buy milk","status":"Pending","priority":"Medium"}]},"at":"2026-12-23T19:20:20.560Z"}]}],"exposure":{"personalTasks":true,"othersWords":true},"ending":"answered","ended_at":"2026-12-23T19:20:20.577+00:00","reply":"Added “Buy milk” (#4).","listing":{"taskIds":[]},"suggestions":["Undo that","Show my open tasks","What is due today?"],"proposal":null,"decision":null}');
create table chat_usage (
  person_id uuid not null,
  day date not null,
  turns integer not null,
  model_calls integer not null,
  input_tokens bigint not null,
  output_tokens bigint not null
);
insert into chat_usage overriding system value select * from json_populate_record(null::chat_usage, '{"person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","day":"2026-12-23","turns":1,"model_calls":0,"input_tokens":0,"output_tokens":0}');
create table comments (
  id integer generated always as identity not null,
  task_id integer not null,
  body text not null,
  created_by character varying(64) collate "C" not null,
  created_at timestamp(3) with time zone not null,
  deleted_at timestamp(3) with time zone
);
insert into comments overriding system value select * from json_populate_record(null::comments, '{"id":1,"task_id":1,"body":"Start with the drinks","created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","created_at":"2026-12-23T19:20:19.914+00:00","deleted_at":null}');
create table credentials (
  id uuid not null,
  kind text not null,
  person_id uuid not null,
  secret_hash bytea not null,
  name text not null,
  hint text not null,
  scopes text[] not null,
  roles text[] not null,
  space_ids text[],
  session_id text,
  created_at timestamp(3) with time zone default now() not null,
  expires_at timestamp(3) with time zone,
  last_used_at timestamp(3) with time zone
);
insert into credentials overriding system value select * from json_populate_record(null::credentials, E'{"id":"01a2a458-e918-7f57-a715-36926c2b9fd9","kind":"key","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","secret_hash":"\\\\x289514c5935fe7788a38171c0aa14a052122b2f06c4df2755f7c229664e98bab","name":"Script","hint":"remit_hKSI","scopes":["tasks:read"],"roles":["member"],"space_ids":null,"session_id":null,"created_at":"2026-12-23T19:20:19.994+00:00","expires_at":"2027-03-23T19:20:19.992+00:00","last_used_at":null}');
insert into credentials overriding system value select * from json_populate_record(null::credentials, E'{"id":"01a2a458-e924-737a-a31a-e9947c53af0b","kind":"feed","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","secret_hash":"\\\\x73260c813aa841f1f79fb64872b50536f0df57d0da7ddd2ba1734403e0c0044f","name":"","hint":"","scopes":["tasks:read"],"roles":["member"],"space_ids":null,"session_id":null,"created_at":"2026-12-23T19:20:20.002+00:00","expires_at":null,"last_used_at":null}');
create table ended_sessions (
  person_id uuid,
  session_id text,
  ended_at timestamp(3) with time zone not null
);
create table idempotent_requests (
  person_id character varying(64) collate "C" not null,
  key_hash character varying(64) collate "C" not null,
  request_hash character varying(64) collate "C" not null,
  outcome text not null,
  created_at timestamp(3) with time zone not null
);
create table journal (
  id integer generated always as identity not null,
  batch_id character varying(36) collate "C" not null,
  unit_id character varying(36) collate "C" not null,
  space_id character varying(64) collate "C" not null,
  left_space_id character varying(64) collate "C",
  task_id integer,
  action character varying(20) collate "C" not null,
  actor_id character varying(64) collate "C" not null,
  via character varying(10) collate "C" not null,
  made_at timestamp(3) with time zone not null,
  task_before text,
  task_after text,
  item_id integer,
  item text,
  undo_of integer,
  undone_at timestamp(3) with time zone
);
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":1,"batch_id":"01a2a458-e87d-7da0-813d-deb8d5b5d1ec","unit_id":"01a2a458-e882-7231-8940-ec4305ae3123","space_id":"00000000-0000-4000-8000-000000000002","left_space_id":null,"task_id":null,"action":"projectAdded","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"hand","made_at":"2026-12-23T19:20:19.837+00:00","task_before":null,"task_after":null,"item_id":1,"item":"{\\"id\\":1,\\"text\\":\\"Launch\\"}","undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":2,"batch_id":"01a2a458-e894-7f57-ad03-27f8216d9d67","unit_id":"01a2a458-e8a6-7c85-b2f7-c646088d7264","space_id":"00000000-0000-4000-8000-000000000002","left_space_id":null,"task_id":1,"action":"created","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"hand","made_at":"2026-12-23T19:20:19.86+00:00","task_before":null,"task_after":"{\\"id\\":1,\\"uid\\":\\"979b442d-b710-45c1-9621-4e20c2450b9b\\",\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"title\\":\\"Review the café’s «menu» 🍵\\",\\"description\\":\\"Two lines,\\\\nwith ''quotes'' and a \\\\\\\\ backslash\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"High\\",\\"due\\":\\"2099-03-02T09:30:00.000Z\\",\\"repeat\\":\\"FREQ=WEEKLY\\",\\"repeatStart\\":\\"2099-03-02T09:30:00\\",\\"repeatAfterCompletion\\":false,\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"remindAt\\":\\"2099-03-02T09:30:00.000Z\\",\\"announceAt\\":null,\\"projectId\\":1,\\"parentId\\":null,\\"assigneeId\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"labels\\":[\\"food\\",\\"weekly\\"],\\"version\\":1,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-23T19:20:19.860Z\\",\\"updatedAt\\":\\"2026-12-23T19:20:19.860Z\\",\\"completedAt\\":null,\\"deletedAt\\":null}","item_id":null,"item":null,"undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":3,"batch_id":"01a2a458-e8ad-726c-83b4-9f260008d2d3","unit_id":"01a2a458-e8b5-774e-ab1d-f9899af551da","space_id":"00000000-0000-4000-8000-000000000002","left_space_id":null,"task_id":2,"action":"created","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"hand","made_at":"2026-12-23T19:20:19.885+00:00","task_before":null,"task_after":"{\\"id\\":2,\\"uid\\":\\"5e91f32a-58b1-4916-8092-4ac0e7bae930\\",\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"title\\":\\"Taste the soup\\",\\"description\\":\\"\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"Medium\\",\\"due\\":\\"2099-03-01\\",\\"repeat\\":null,\\"repeatStart\\":null,\\"repeatAfterCompletion\\":false,\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"remindAt\\":\\"2099-03-01T09:00:00.000Z\\",\\"announceAt\\":null,\\"projectId\\":1,\\"parentId\\":1,\\"assigneeId\\":null,\\"labels\\":[],\\"version\\":1,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-23T19:20:19.885Z\\",\\"updatedAt\\":\\"2026-12-23T19:20:19.885Z\\",\\"completedAt\\":null,\\"deletedAt\\":null}","item_id":null,"item":null,"undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":4,"batch_id":"01a2a458-e8bd-75f5-852b-e30ca63e977c","unit_id":"01a2a458-e8c0-7dfc-9ce5-bf998775bd6f","space_id":"00000000-0000-4000-8000-000000000002","left_space_id":null,"task_id":2,"action":"completed","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"hand","made_at":"2026-12-23T19:20:19.901+00:00","task_before":"{\\"id\\":2,\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"title\\":\\"Taste the soup\\",\\"description\\":\\"\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"Medium\\",\\"due\\":\\"2099-03-01\\",\\"repeat\\":null,\\"repeatAfterCompletion\\":false,\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"projectId\\":1,\\"parentId\\":1,\\"assigneeId\\":null,\\"labels\\":[],\\"version\\":1,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-23T19:20:19.885Z\\",\\"updatedAt\\":\\"2026-12-23T19:20:19.885Z\\",\\"completedAt\\":null,\\"deletedAt\\":null,\\"uid\\":\\"5e91f32a-58b1-4916-8092-4ac0e7bae930\\",\\"repeatStart\\":null,\\"remindAt\\":\\"2099-03-01T09:00:00.000Z\\",\\"announceAt\\":null}","task_after":"{\\"id\\":2,\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"title\\":\\"Taste the soup\\",\\"description\\":\\"\\",\\"status\\":\\"Completed\\",\\"priority\\":\\"Medium\\",\\"due\\":\\"2099-03-01\\",\\"repeat\\":null,\\"repeatAfterCompletion\\":false,\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"projectId\\":1,\\"parentId\\":1,\\"assigneeId\\":null,\\"labels\\":[],\\"version\\":2,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-23T19:20:19.885Z\\",\\"updatedAt\\":\\"2026-12-23T19:20:19.901Z\\",\\"completedAt\\":\\"2026-12-23T19:20:19.901Z\\",\\"deletedAt\\":null,\\"uid\\":\\"5e91f32a-58b1-4916-8092-4ac0e7bae930\\",\\"repeatStart\\":null,\\"remindAt\\":null,\\"announceAt\\":null}","item_id":null,"item":null,"undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":5,"batch_id":"01a2a458-e8ca-7777-9f0f-7d6ea3b5777a","unit_id":"01a2a458-e8d1-7e9f-a07b-0389ef588bc1","space_id":"00000000-0000-4000-8000-000000000002","left_space_id":null,"task_id":1,"action":"commentAdded","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"hand","made_at":"2026-12-23T19:20:19.914+00:00","task_before":"{\\"id\\":1,\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"title\\":\\"Review the café’s «menu» 🍵\\",\\"description\\":\\"Two lines,\\\\nwith ''quotes'' and a \\\\\\\\ backslash\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"High\\",\\"due\\":\\"2099-03-02T09:30:00.000Z\\",\\"repeat\\":\\"FREQ=WEEKLY\\",\\"repeatAfterCompletion\\":false,\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"projectId\\":1,\\"parentId\\":null,\\"assigneeId\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"labels\\":[\\"food\\",\\"weekly\\"],\\"version\\":1,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-23T19:20:19.860Z\\",\\"updatedAt\\":\\"2026-12-23T19:20:19.860Z\\",\\"completedAt\\":null,\\"deletedAt\\":null,\\"uid\\":\\"979b442d-b710-45c1-9621-4e20c2450b9b\\",\\"repeatStart\\":\\"2099-03-02T09:30:00\\",\\"remindAt\\":\\"2099-03-02T09:30:00.000Z\\",\\"announceAt\\":null}","task_after":"{\\"id\\":1,\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"title\\":\\"Review the café’s «menu» 🍵\\",\\"description\\":\\"Two lines,\\\\nwith ''quotes'' and a \\\\\\\\ backslash\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"High\\",\\"due\\":\\"2099-03-02T09:30:00.000Z\\",\\"repeat\\":\\"FREQ=WEEKLY\\",\\"repeatAfterCompletion\\":false,\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"projectId\\":1,\\"parentId\\":null,\\"assigneeId\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"labels\\":[\\"food\\",\\"weekly\\"],\\"version\\":1,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-23T19:20:19.860Z\\",\\"updatedAt\\":\\"2026-12-23T19:20:19.860Z\\",\\"completedAt\\":null,\\"deletedAt\\":null,\\"uid\\":\\"979b442d-b710-45c1-9621-4e20c2450b9b\\",\\"repeatStart\\":\\"2099-03-02T09:30:00\\",\\"remindAt\\":\\"2099-03-02T09:30:00.000Z\\",\\"announceAt\\":null}","item_id":1,"item":"{\\"id\\":1,\\"text\\":\\"Start with the drinks\\"}","undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":6,"batch_id":"01a2a458-e8d8-7dd1-876c-d507415b0534","unit_id":"01a2a458-e904-7ed4-9c38-52724486d526","space_id":"00000000-0000-4000-8000-000000000002","left_space_id":null,"task_id":1,"action":"attachmentAdded","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"hand","made_at":"2026-12-23T19:20:19.928+00:00","task_before":"{\\"id\\":1,\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"title\\":\\"Review the café’s «menu» 🍵\\",\\"description\\":\\"Two lines,\\\\nwith ''quotes'' and a \\\\\\\\ backslash\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"High\\",\\"due\\":\\"2099-03-02T09:30:00.000Z\\",\\"repeat\\":\\"FREQ=WEEKLY\\",\\"repeatAfterCompletion\\":false,\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"projectId\\":1,\\"parentId\\":null,\\"assigneeId\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"labels\\":[\\"food\\",\\"weekly\\"],\\"version\\":1,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-23T19:20:19.860Z\\",\\"updatedAt\\":\\"2026-12-23T19:20:19.860Z\\",\\"completedAt\\":null,\\"deletedAt\\":null,\\"uid\\":\\"979b442d-b710-45c1-9621-4e20c2450b9b\\",\\"repeatStart\\":\\"2099-03-02T09:30:00\\",\\"remindAt\\":\\"2099-03-02T09:30:00.000Z\\",\\"announceAt\\":null}","task_after":"{\\"id\\":1,\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"title\\":\\"Review the café’s «menu» 🍵\\",\\"description\\":\\"Two lines,\\\\nwith ''quotes'' and a \\\\\\\\ backslash\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"High\\",\\"due\\":\\"2099-03-02T09:30:00.000Z\\",\\"repeat\\":\\"FREQ=WEEKLY\\",\\"repeatAfterCompletion\\":false,\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"projectId\\":1,\\"parentId\\":null,\\"assigneeId\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"labels\\":[\\"food\\",\\"weekly\\"],\\"version\\":1,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-23T19:20:19.860Z\\",\\"updatedAt\\":\\"2026-12-23T19:20:19.860Z\\",\\"completedAt\\":null,\\"deletedAt\\":null,\\"uid\\":\\"979b442d-b710-45c1-9621-4e20c2450b9b\\",\\"repeatStart\\":\\"2099-03-02T09:30:00\\",\\"remindAt\\":\\"2099-03-02T09:30:00.000Z\\",\\"announceAt\\":null}","item_id":1,"item":"{\\"id\\":1,\\"text\\":\\"menu.txt\\"}","undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":7,"batch_id":"01a2a458-eb2f-7b9a-837d-6fd534dbe549","unit_id":"01a2a458-eb36-7315-82a9-4062f6672d92","space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","left_space_id":null,"task_id":null,"action":"projectAdded","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"import","made_at":"2026-12-23T19:20:20.527+00:00","task_before":null,"task_after":null,"item_id":2,"item":"{\\"id\\":2,\\"text\\":\\"home\\"}","undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":8,"batch_id":"01a2a458-eb2f-7b9a-837d-6fd534dbe549","unit_id":"01a2a458-eb39-7f32-a750-b21a8fff5699","space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","left_space_id":null,"task_id":3,"action":"created","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"import","made_at":"2026-12-23T19:20:20.527+00:00","task_before":null,"task_after":"{\\"id\\":3,\\"uid\\":\\"d762026b-3389-43eb-bbfa-2c2b6e8e459e\\",\\"spaceId\\":\\"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"title\\":\\"Water the plants\\",\\"description\\":\\"\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"High\\",\\"due\\":null,\\"repeat\\":null,\\"repeatStart\\":null,\\"repeatAfterCompletion\\":false,\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"remindAt\\":null,\\"announceAt\\":null,\\"projectId\\":2,\\"parentId\\":null,\\"assigneeId\\":null,\\"labels\\":[],\\"version\\":1,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-23T19:20:20.527Z\\",\\"updatedAt\\":\\"2026-12-23T19:20:20.527Z\\",\\"completedAt\\":null,\\"deletedAt\\":null}","item_id":null,"item":null,"undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":9,"batch_id":"2460c5b7-51c2-4458-922d-81d53cc35b3c","unit_id":"01a2a458-eb59-7fce-b82e-3cdafaa03d09","space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","left_space_id":null,"task_id":4,"action":"created","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"agent","made_at":"2026-12-23T19:20:20.567+00:00","task_before":null,"task_after":"{\\"id\\":4,\\"uid\\":\\"cf78e22c-f54f-4673-8dc6-1d02e9dca3ec\\",\\"spaceId\\":\\"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"title\\":\\"Buy milk\\",\\"description\\":\\"\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"Medium\\",\\"due\\":null,\\"repeat\\":null,\\"repeatStart\\":null,\\"repeatAfterCompletion\\":false,\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"remindAt\\":null,\\"announceAt\\":null,\\"projectId\\":null,\\"parentId\\":null,\\"assigneeId\\":null,\\"labels\\":[],\\"version\\":1,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-23T19:20:20.567Z\\",\\"updatedAt\\":\\"2026-12-23T19:20:20.567Z\\",\\"completedAt\\":null,\\"deletedAt\\":null}","item_id":null,"item":null,"undo_of":null,"undone_at":null}');
create table keycloak_cursor (
  admin_events_at bigint not null,
  user_events_at bigint not null,
  claimed_at timestamp(3) with time zone not null,
  polled_at timestamp(3) with time zone
);
insert into keycloak_cursor overriding system value select * from json_populate_record(null::keycloak_cursor, '{"admin_events_at":0,"user_events_at":0,"claimed_at":"1970-01-01T00:00:00+00:00","polled_at":null}');
create table main_migrations (
  name character varying(255) not null,
  "timestamp" character varying(255) not null
);
insert into main_migrations overriding system value select * from json_populate_record(null::main_migrations, '{"name":"001-identity","timestamp":"2026-12-23T19:20:18.381Z"}');
insert into main_migrations overriding system value select * from json_populate_record(null::main_migrations, '{"name":"002-chat","timestamp":"2026-12-23T19:20:18.393Z"}');
insert into main_migrations overriding system value select * from json_populate_record(null::main_migrations, '{"name":"003-reminders","timestamp":"2026-12-23T19:20:18.401Z"}');
create table main_migrations_lock (
  id character varying(255) not null,
  is_locked integer default 0 not null
);
insert into main_migrations_lock overriding system value select * from json_populate_record(null::main_migrations_lock, '{"id":"migration_lock","is_locked":0}');
create table notifications (
  id integer generated always as identity not null,
  person_id uuid not null,
  key text not null,
  kind text not null,
  space_id text not null,
  task_id integer,
  due text,
  title text not null,
  body text not null,
  created_at timestamp(3) with time zone default now() not null,
  read_at timestamp(3) with time zone,
  mail_at timestamp(3) with time zone,
  mail_attempts integer default 0 not null
);
create table people (
  id uuid not null,
  provider text not null,
  subject text not null,
  name text not null,
  email text,
  time_zone text,
  locale text,
  standing jsonb,
  standing_at timestamp(3) with time zone,
  standing_position bigint default 0 not null
);
insert into people overriding system value select * from json_populate_record(null::people, '{"id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","provider":"keycloak","subject":"00000000-0000-4000-8000-000000000001","name":"Test User","email":"00000000-0000-4000-8000-000000000001@example.com","time_zone":"Europe/Lisbon","locale":null,"standing":{"roles": ["member"], "status": "enabled", "organizations": [{"id": "00000000-0000-4000-8000-000000000002", "name": "acme", "admin": false, "alias": "acme"}]},"standing_at":"2026-12-23T19:20:19+00:00","standing_position":0}');
create table projects (
  id integer generated always as identity not null,
  space_id character varying(64) collate "C" not null,
  name character varying(100) not null,
  created_by character varying(64) collate "C" not null,
  deleted_at timestamp(3) with time zone
);
insert into projects overriding system value select * from json_populate_record(null::projects, '{"id":1,"space_id":"00000000-0000-4000-8000-000000000002","name":"Launch","created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","deleted_at":null}');
insert into projects overriding system value select * from json_populate_record(null::projects, '{"id":2,"space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","name":"home","created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","deleted_at":null}');
create table rate_limits (
  key character varying(255) not null,
  points integer default 0 not null,
  expire bigint
);
create table reminder_preferences (
  person_id uuid not null,
  email boolean default true not null,
  digest_hour smallint,
  digest_check_at timestamp(3) with time zone
);
insert into reminder_preferences overriding system value select * from json_populate_record(null::reminder_preferences, '{"person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","email":true,"digest_hour":7,"digest_check_at":"2026-12-23T20:00:00+00:00"}');
create table saved_filters (
  id integer generated always as identity not null,
  person_id character varying(64) collate "C" not null,
  name character varying(100) not null,
  criteria text not null
);
insert into saved_filters overriding system value select * from json_populate_record(null::saved_filters, E'{"id":1,"person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","name":"Urgent","criteria":"{\\"priority\\":[\\"High\\"]}"}');
create table task_labels (
  task_id integer not null,
  name_key character varying(200) collate "C" not null,
  name character varying(100) not null
);
insert into task_labels overriding system value select * from json_populate_record(null::task_labels, '{"task_id":1,"name_key":"food","name":"food"}');
insert into task_labels overriding system value select * from json_populate_record(null::task_labels, '{"task_id":1,"name_key":"weekly","name":"weekly"}');
create table tasks (
  id integer generated always as identity not null,
  uid character varying(36) collate "C" not null,
  space_id character varying(64) collate "C" not null,
  stage integer not null,
  title character varying(500) not null,
  description text not null,
  status character varying(10) collate "C" not null,
  priority integer not null,
  due character varying(24) collate "C" not null,
  repeat_rule character varying(300) collate "C",
  repeat_start character varying(32) collate "C",
  repeat_from character varying(10) collate "C" not null,
  time_zone character varying(64) collate "C" not null,
  remind_before integer,
  remind_at timestamp(3) with time zone,
  announce_at timestamp(3) with time zone,
  project_id integer,
  parent_id integer,
  assignee_id character varying(64) collate "C",
  labels text not null,
  terms tsvector not null,
  version integer not null,
  created_by character varying(64) collate "C" not null,
  created_at timestamp(3) with time zone not null,
  updated_at timestamp(3) with time zone not null,
  completed_at timestamp(3) with time zone,
  deleted_at timestamp(3) with time zone
);
insert into tasks overriding system value select * from json_populate_record(null::tasks, '{"id":2,"uid":"5e91f32a-58b1-4916-8092-4ac0e7bae930","space_id":"00000000-0000-4000-8000-000000000002","stage":1,"title":"Taste the soup","description":"","status":"Completed","priority":1,"due":"2099-03-01","repeat_rule":null,"repeat_start":null,"repeat_from":"schedule","time_zone":"Europe/Lisbon","remind_before":0,"remind_at":null,"announce_at":null,"project_id":1,"parent_id":1,"assignee_id":null,"labels":"[]","terms":"''55rNsoup'' ''55rNtaste'' ''55rNthe''","version":2,"created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","created_at":"2026-12-23T19:20:19.885+00:00","updated_at":"2026-12-23T19:20:19.901+00:00","completed_at":"2026-12-23T19:20:19.901+00:00","deleted_at":null}');
insert into tasks overriding system value select * from json_populate_record(null::tasks, E'{"id":1,"uid":"979b442d-b710-45c1-9621-4e20c2450b9b","space_id":"00000000-0000-4000-8000-000000000002","stage":0,"title":"Review the café’s «menu» 🍵","description":"Two lines,\\nwith ''quotes'' and a \\\\ backslash","status":"Pending","priority":0,"due":"2099-03-02T09:30:00.000Z","repeat_rule":"FREQ=WEEKLY","repeat_start":"2099-03-02T09:30:00","repeat_from":"schedule","time_zone":"Europe/Lisbon","remind_before":0,"remind_at":"2099-03-02T09:30:00+00:00","announce_at":null,"project_id":1,"parent_id":null,"assignee_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","labels":"[\\"food\\",\\"weekly\\"]","terms":"''55rN'''''' ''55rN''''quote'' ''55rN''''s'' ''55rN,'' ''55rN\\\\\\\\'' ''55rNa'' ''55rNand'' ''55rNbackslash'' ''55rNcafe''''s'' ''55rNdrinks'' ''55rNlines,'' ''55rNmenu»'' ''55rNquotes'''''' ''55rNreview'' ''55rNs'' ''55rNstart'' ''55rNthe'' ''55rNtwo'' ''55rNwith'' ''55rN«menu»'' ''55rN»'' ''55rN🍵''","version":1,"created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","created_at":"2026-12-23T19:20:19.86+00:00","updated_at":"2026-12-23T19:20:19.86+00:00","completed_at":null,"deleted_at":null}');
insert into tasks overriding system value select * from json_populate_record(null::tasks, '{"id":3,"uid":"d762026b-3389-43eb-bbfa-2c2b6e8e459e","space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","stage":0,"title":"Water the plants","description":"","status":"Pending","priority":0,"due":"~","repeat_rule":null,"repeat_start":null,"repeat_from":"schedule","time_zone":"Europe/Lisbon","remind_before":0,"remind_at":null,"announce_at":null,"project_id":2,"parent_id":null,"assignee_id":null,"labels":"[]","terms":"''OJzlplants'' ''OJzlthe'' ''OJzlwater''","version":1,"created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","created_at":"2026-12-23T19:20:20.527+00:00","updated_at":"2026-12-23T19:20:20.527+00:00","completed_at":null,"deleted_at":null}');
insert into tasks overriding system value select * from json_populate_record(null::tasks, '{"id":4,"uid":"cf78e22c-f54f-4673-8dc6-1d02e9dca3ec","space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","stage":0,"title":"Buy milk","description":"","status":"Pending","priority":1,"due":"~","repeat_rule":null,"repeat_start":null,"repeat_from":"schedule","time_zone":"Europe/Lisbon","remind_before":0,"remind_at":null,"announce_at":null,"project_id":null,"parent_id":null,"assignee_id":null,"labels":"[]","terms":"''OJzlbuy'' ''OJzlmilk''","version":1,"created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","created_at":"2026-12-23T19:20:20.567+00:00","updated_at":"2026-12-23T19:20:20.567+00:00","completed_at":null,"deleted_at":null}');
create table tasks_migrations (
  name character varying(255) not null,
  "timestamp" character varying(255) not null
);
insert into tasks_migrations overriding system value select * from json_populate_record(null::tasks_migrations, '{"name":"001-tasks","timestamp":"2026-12-23T19:20:18.497Z"}');
create table tasks_migrations_lock (
  id character varying(255) not null,
  is_locked integer default 0 not null
);
insert into tasks_migrations_lock overriding system value select * from json_populate_record(null::tasks_migrations_lock, '{"id":"migration_lock","is_locked":0}');
alter table access_notices add constraint access_notices_pkey PRIMARY KEY ("position");
alter table access_notices add constraint access_notices_source_key UNIQUE (source);
alter table attachment_parts add constraint attachment_parts_key PRIMARY KEY (attachment_id, part);
alter table attachments add constraint attachments_pkey PRIMARY KEY (id);
alter table audit_entries add constraint audit_entries_pkey PRIMARY KEY (id);
alter table chat_threads add constraint chat_threads_pkey PRIMARY KEY (id);
alter table chat_turns add constraint chat_turns_pkey PRIMARY KEY (id);
alter table chat_turns add constraint chat_turns_thread_id_position_key UNIQUE (thread_id, "position");
alter table chat_usage add constraint chat_usage_pkey PRIMARY KEY (person_id, day);
alter table comments add constraint comments_pkey PRIMARY KEY (id);
alter table credentials add constraint credentials_pkey PRIMARY KEY (id);
alter table credentials add constraint credentials_secret_hash_key UNIQUE (secret_hash);
alter table idempotent_requests add constraint idempotent_requests_key PRIMARY KEY (person_id, key_hash);
alter table journal add constraint journal_pkey PRIMARY KEY (id);
alter table main_migrations add constraint main_migrations_pkey PRIMARY KEY (name);
alter table main_migrations_lock add constraint main_migrations_lock_pkey PRIMARY KEY (id);
alter table notifications add constraint notifications_person_id_key_key UNIQUE (person_id, key);
alter table notifications add constraint notifications_pkey PRIMARY KEY (id);
alter table people add constraint people_pkey PRIMARY KEY (id);
alter table projects add constraint projects_pkey PRIMARY KEY (id);
alter table rate_limits add constraint rate_limits_pkey PRIMARY KEY (key);
alter table reminder_preferences add constraint reminder_preferences_pkey PRIMARY KEY (person_id);
alter table saved_filters add constraint saved_filters_pkey PRIMARY KEY (id);
alter table task_labels add constraint task_labels_key PRIMARY KEY (task_id, name_key);
alter table tasks add constraint tasks_pkey PRIMARY KEY (id);
alter table tasks_migrations add constraint tasks_migrations_pkey PRIMARY KEY (name);
alter table tasks_migrations_lock add constraint tasks_migrations_lock_pkey PRIMARY KEY (id);
CREATE INDEX access_notices_person_id_position_idx ON public.access_notices USING btree (person_id, "position");
CREATE INDEX attachments_by_task_id ON public.attachments USING btree (task_id);
CREATE INDEX audit_entries_kind_id_idx ON public.audit_entries USING btree (kind, id);
CREATE INDEX audit_entries_person_id_id_idx ON public.audit_entries USING btree (person_id, id);
CREATE INDEX chat_threads_person_id_updated_at_idx ON public.chat_threads USING btree (person_id, updated_at);
CREATE INDEX chat_turns_person_id_idx ON public.chat_turns USING btree (person_id) WHERE (ending IS NULL);
CREATE INDEX chat_usage_day_idx ON public.chat_usage USING btree (day);
CREATE INDEX comments_by_task_id ON public.comments USING btree (task_id);
CREATE INDEX credentials_person_id_kind_idx ON public.credentials USING btree (person_id, kind);
CREATE INDEX ended_sessions_session_id_person_id_idx ON public.ended_sessions USING btree (session_id, person_id);
CREATE INDEX journal_by_batch_id_id ON public.journal USING btree (batch_id, id);
CREATE INDEX journal_by_item_id ON public.journal USING btree (item_id) WHERE (item_id IS NOT NULL);
CREATE INDEX journal_by_left_space_id_id ON public.journal USING btree (left_space_id, id) WHERE (left_space_id IS NOT NULL);
CREATE INDEX journal_by_space_id_id ON public.journal USING btree (space_id, id);
CREATE INDEX journal_by_task_id_id ON public.journal USING btree (task_id, id);
CREATE INDEX notifications_mail_at_idx ON public.notifications USING btree (mail_at) WHERE (mail_at IS NOT NULL);
CREATE INDEX notifications_person_id_id_idx ON public.notifications USING btree (person_id, id);
CREATE INDEX people_expr_idx ON public.people USING gin (((standing -> 'organizations'::text)) jsonb_path_ops);
CREATE INDEX projects_by_space_id ON public.projects USING btree (space_id);
CREATE INDEX reminder_preferences_digest_check_at_idx ON public.reminder_preferences USING btree (digest_check_at);
CREATE INDEX saved_filters_by_person_id ON public.saved_filters USING btree (person_id);
CREATE INDEX task_labels_by_name_key ON public.task_labels USING btree (name_key);
CREATE INDEX tasks_by_announce_at ON public.tasks USING btree (announce_at) WHERE (announce_at IS NOT NULL);
CREATE INDEX tasks_by_assignee_id_stage_due_id ON public.tasks USING btree (assignee_id, stage, due, id) WHERE (assignee_id IS NOT NULL);
CREATE INDEX tasks_by_deleted_at ON public.tasks USING btree (deleted_at) WHERE (deleted_at IS NOT NULL);
CREATE INDEX tasks_by_parent_id ON public.tasks USING btree (parent_id) WHERE (parent_id IS NOT NULL);
CREATE INDEX tasks_by_project_id_stage_due_id ON public.tasks USING btree (project_id, stage, due, id) WHERE (project_id IS NOT NULL);
CREATE INDEX tasks_by_remind_at ON public.tasks USING btree (remind_at) WHERE (remind_at IS NOT NULL);
CREATE INDEX tasks_by_space_id_stage_created_at_id ON public.tasks USING btree (space_id, stage, created_at, id);
CREATE INDEX tasks_by_space_id_stage_due_id ON public.tasks USING btree (space_id, stage, due, id);
CREATE INDEX tasks_by_space_id_stage_priority_id ON public.tasks USING btree (space_id, stage, priority, id);
CREATE INDEX tasks_by_space_id_stage_updated_at_id ON public.tasks USING btree (space_id, stage, updated_at, id);
CREATE INDEX tasks_by_uid ON public.tasks USING btree (uid);
CREATE INDEX tasks_terms_idx ON public.tasks USING gin (terms) WITH (gin_pending_list_limit='64');
CREATE UNIQUE INDEX chat_turns_person_id_idempotency_key_idx ON public.chat_turns USING btree (person_id, idempotency_key) WHERE (idempotency_key IS NOT NULL);
CREATE UNIQUE INDEX credentials_person_id_idx ON public.credentials USING btree (person_id) WHERE (kind = 'feed'::text);
alter table attachment_parts add constraint attachment_parts_attachment_id_fkey FOREIGN KEY (attachment_id) REFERENCES attachments(id) ON DELETE CASCADE;
alter table attachments add constraint attachments_task_id_fkey FOREIGN KEY (task_id) REFERENCES tasks(id) ON DELETE CASCADE;
alter table chat_turns add constraint chat_turns_thread_id_fkey FOREIGN KEY (thread_id) REFERENCES chat_threads(id) ON DELETE CASCADE;
alter table comments add constraint comments_task_id_fkey FOREIGN KEY (task_id) REFERENCES tasks(id) ON DELETE CASCADE;
alter table credentials add constraint credentials_person_id_fkey FOREIGN KEY (person_id) REFERENCES people(id) ON DELETE CASCADE;
alter table task_labels add constraint task_labels_task_id_fkey FOREIGN KEY (task_id) REFERENCES tasks(id) ON DELETE CASCADE;
select setval('access_notices_position_seq', 2);
select setval('attachments_id_seq', 1);
select setval('audit_entries_id_seq', 2);
select setval('comments_id_seq', 1);
select setval('journal_id_seq', 9);
select setval('projects_id_seq', 2);
select setval('saved_filters_id_seq', 1);
select setval('tasks_id_seq', 4);
