create table access_notices (
  "position" bigint generated always as identity not null,
  source text,
  person_id uuid,
  outdates_standing boolean not null,
  created_at timestamp(3) with time zone default now() not null
);
insert into access_notices overriding system value select * from json_populate_record(null::access_notices, '{"position":1,"source":null,"person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","outdates_standing":false,"created_at":"2026-12-25T03:16:10.82+00:00"}');
insert into access_notices overriding system value select * from json_populate_record(null::access_notices, '{"position":2,"source":null,"person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","outdates_standing":false,"created_at":"2026-12-25T03:16:11.13+00:00"}');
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
insert into attachments overriding system value select * from json_populate_record(null::attachments, '{"id":1,"task_id":1,"name":"menu.txt","media_type":"text/plain","size":16,"created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","created_at":"2026-12-25T03:16:11.072+00:00","deleted_at":null}');
create table audit_entries (
  id bigint generated always as identity not null,
  at timestamp(3) with time zone default now() not null,
  kind text not null,
  person_id uuid,
  scheme text,
  address text,
  detail text not null
);
insert into audit_entries overriding system value select * from json_populate_record(null::audit_entries, E'{"id":1,"at":"2026-12-25T03:16:11.121+00:00","kind":"key.created","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","scheme":"bearer","address":null,"detail":"Key \\"Script\\" (remit_wQ-U…) for tasks:read"}');
insert into audit_entries overriding system value select * from json_populate_record(null::audit_entries, '{"id":2,"at":"2026-12-25T03:16:11.134+00:00","kind":"feed.created","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","scheme":"bearer","address":null,"detail":"Calendar feed"}');
insert into audit_entries overriding system value select * from json_populate_record(null::audit_entries, E'{"id":3,"at":"2026-12-25T03:16:12.21+00:00","kind":"key.created","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","scheme":"bearer","address":null,"detail":"Key \\"Script\\" (remit_kQtt…) for tasks:read tasks:write"}');
insert into audit_entries overriding system value select * from json_populate_record(null::audit_entries, E'{"id":4,"at":"2026-12-25T03:16:12.23+00:00","kind":"key.used","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","scheme":"basic","address":"127.0.0.1","detail":"Key \\"Script\\" (remit_kQtt…)"}');
insert into audit_entries overriding system value select * from json_populate_record(null::audit_entries, '{"id":5,"at":"2026-12-25T03:16:12.313+00:00","kind":"admin.action","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","scheme":"bearer","address":null,"detail":"Added a webhook to hooks.invalid in space personal-a096cd5f-b527-56ee-a30e-62704f7a71fa"}');
create table caldav_members (
  space_id text not null,
  list_key text not null,
  name text collate "C" not null,
  task_id integer not null,
  etag text,
  version bigint not null
);
create table caldav_spaces (
  space_id text not null,
  "position" jsonb not null,
  version bigint not null
);
create table caldav_versions (
  space_id text not null,
  list_key text not null,
  version bigint not null,
  next_version bigint not null
);
create table calendar_lists (
  person_id character varying(64) collate "C" not null,
  list_key character varying(80) collate "C" not null,
  name character varying(255) collate "C" not null,
  properties text not null
);
create table calendar_todos (
  task_id integer not null,
  list_key character varying(80) collate "C",
  name character varying(255) collate "C" not null,
  left_path character varying(336) collate "C",
  uid text not null,
  awaited_uid character varying(36) collate "C",
  document text not null,
  document_length integer not null,
  revision integer not null,
  written_by character varying(64) collate "C" not null
);
insert into calendar_todos overriding system value select * from json_populate_record(null::calendar_todos, E'{"task_id":5,"list_key":"space-personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","name":"phone.ics","left_path":null,"uid":"phone-1","awaited_uid":null,"document":"{\\"text\\":\\"BEGIN:VCALENDAR\\\\r\\\\nVERSION:2.0\\\\r\\\\nPRODID:-//Test//EN\\\\r\\\\nBEGIN:VTODO\\\\r\\\\nUID:phone-1\\\\r\\\\nDTSTAMP:20260101T000000Z\\\\r\\\\nSUMMARY:Order napkins\\\\r\\\\nX-APPLE-SORT-ORDER:7\\\\r\\\\nEND:VTODO\\\\r\\\\nEND:VCALENDAR\\\\r\\\\n\\",\\"values\\":{\\"title\\":\\"Order napkins\\",\\"description\\":\\"\\",\\"labels\\":[],\\"status\\":\\"Pending\\",\\"priority\\":\\"Medium\\",\\"start\\":null,\\"due\\":null,\\"repeat\\":null,\\"estimate\\":null,\\"remindBefore\\":null},\\"parentUid\\":null,\\"reminderIndex\\":-1,\\"occurrences\\":[null]}","document_length":438,"revision":1,"written_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa"}');
create table chat_files (
  id uuid default gen_random_uuid() not null,
  person_id uuid not null,
  thread_id uuid,
  name text not null,
  media_type text not null,
  content bytea not null,
  created_at timestamp(3) with time zone default now() not null
);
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
insert into chat_threads overriding system value select * from json_populate_record(null::chat_threads, '{"id":"22694ad5-3519-4e3c-ad50-58d28e7e4655","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","name":null,"opening":"Add a task to buy milk","preview":"Added “Buy milk” (#6).","message_count":2,"is_active":true,"is_listed_empty":false,"is_busy":false,"created_at":"2026-12-25T03:16:12.318085+00:00","updated_at":"2026-12-25T03:16:12.343229+00:00"}');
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
  decision text,
  files json default '[]'::json not null
);
insert into chat_turns overriding system value select * from json_populate_record(null::chat_turns, '{"id":"66b398d4-63af-4eff-b816-1b3477c66de8","thread_id":"22694ad5-3519-4e3c-ad50-58d28e7e4655","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","position":0,"message_id":"86729c2c-242e-424a-b203-0a77d006f829","message":"Add a task to buy milk","started_at":"2026-12-25T03:16:12.318+00:00","idempotency_key":null,"fingerprint":null,"lease_until":"2026-12-25T03:16:20.332+00:00","steps":[{"text":"","calls":[{"name":"create_tasks","arguments":{"tasks":[{"title":"Buy milk"}]},"id":"8e77635b5","result":{"tasks":[{"id":6,"title":"Buy milk","status":"Pending","priority":"Medium"}]},"at":"2026-12-25T03:16:12.331Z"}]}],"exposure":{"personalTasks":true,"othersWords":true},"ending":"answered","ended_at":"2026-12-25T03:16:12.343+00:00","reply":"Added “Buy milk” (#6).","listing":{"taskIds":[]},"suggestions":["Undo that","Show my open tasks","What is due today?"],"proposal":null,"decision":null,"files":[]}');
create table chat_usage (
  person_id uuid not null,
  day date not null,
  turns integer not null,
  model_calls integer not null,
  input_tokens bigint not null,
  output_tokens bigint not null
);
insert into chat_usage overriding system value select * from json_populate_record(null::chat_usage, '{"person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","day":"2026-12-25","turns":1,"model_calls":0,"input_tokens":0,"output_tokens":0}');
create table comments (
  id integer generated always as identity not null,
  task_id integer not null,
  body text not null,
  created_by character varying(64) collate "C" not null,
  created_at timestamp(3) with time zone not null,
  deleted_at timestamp(3) with time zone,
  mentions text default '[]'::text not null,
  edited_at timestamp(3) with time zone
);
insert into comments overriding system value select * from json_populate_record(null::comments, '{"id":1,"task_id":1,"body":"Start with the drinks","created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","created_at":"2026-12-25T03:16:11.036+00:00","deleted_at":null,"mentions":"[]","edited_at":null}');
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
insert into credentials overriding system value select * from json_populate_record(null::credentials, E'{"id":"01a2ab32-ecee-764a-96c3-b25f83c6e0c1","kind":"key","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","secret_hash":"\\\\x41c02671a2778f07fb34c16a35520f8316d2f56c7f370b887cfa1064f98d850f","name":"Script","hint":"remit_wQ-U","scopes":["tasks:read"],"roles":["member"],"space_ids":null,"session_id":null,"created_at":"2026-12-25T03:16:11.119+00:00","expires_at":"2027-03-25T03:16:11.118+00:00","last_used_at":null}');
insert into credentials overriding system value select * from json_populate_record(null::credentials, E'{"id":"01a2ab32-ecf8-714a-b7fb-c5642cd0c688","kind":"feed","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","secret_hash":"\\\\xfc4a0aaa68b81736a3d1df158f0feb08d5d6b181815bffea413785e18d3c7090","name":"","hint":"","scopes":["tasks:read"],"roles":["member"],"space_ids":null,"session_id":null,"created_at":"2026-12-25T03:16:11.126+00:00","expires_at":null,"last_used_at":null}');
insert into credentials overriding system value select * from json_populate_record(null::credentials, E'{"id":"01a2ab32-f129-795b-b234-70235d41bf0b","kind":"key","person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","secret_hash":"\\\\x25faffc0ed885150c849b612f643f26fd59d9b3e240b2f9490b2c07b864472f1","name":"Script","hint":"remit_kQtt","scopes":["tasks:read","tasks:write"],"roles":["member"],"space_ids":null,"session_id":null,"created_at":"2026-12-25T03:16:12.203+00:00","expires_at":"2027-03-25T03:16:12.201+00:00","last_used_at":"2026-12-25T03:16:12.229+00:00"}');
create table ended_sessions (
  person_id uuid,
  session_id text,
  ended_at timestamp(3) with time zone not null
);
create table feed_batches (
  space_id character varying(64) collate "C" not null,
  batch bigint not null,
  next_batch bigint not null
);
insert into feed_batches overriding system value select * from json_populate_record(null::feed_batches, '{"space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","batch":1798168572303,"next_batch":1798168572948}');
insert into feed_batches overriding system value select * from json_populate_record(null::feed_batches, '{"space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","batch":1798168572948,"next_batch":0}');
create table feed_entries (
  id bigint generated always as identity not null,
  space_id character varying(64) collate "C" not null,
  kind character varying(10) collate "C" not null,
  item_id integer not null,
  is_tombstone integer not null,
  batch bigint not null
);
insert into feed_entries overriding system value select * from json_populate_record(null::feed_entries, '{"id":1,"space_id":"00000000-0000-4000-8000-000000000002","kind":"project","item_id":1,"is_tombstone":0,"batch":0}');
insert into feed_entries overriding system value select * from json_populate_record(null::feed_entries, '{"id":2,"space_id":"00000000-0000-4000-8000-000000000002","kind":"task","item_id":1,"is_tombstone":0,"batch":0}');
insert into feed_entries overriding system value select * from json_populate_record(null::feed_entries, '{"id":3,"space_id":"00000000-0000-4000-8000-000000000002","kind":"task","item_id":2,"is_tombstone":0,"batch":0}');
insert into feed_entries overriding system value select * from json_populate_record(null::feed_entries, '{"id":4,"space_id":"00000000-0000-4000-8000-000000000002","kind":"task","item_id":2,"is_tombstone":0,"batch":0}');
insert into feed_entries overriding system value select * from json_populate_record(null::feed_entries, '{"id":5,"space_id":"00000000-0000-4000-8000-000000000002","kind":"task","item_id":1,"is_tombstone":0,"batch":0}');
insert into feed_entries overriding system value select * from json_populate_record(null::feed_entries, '{"id":6,"space_id":"00000000-0000-4000-8000-000000000002","kind":"task","item_id":1,"is_tombstone":0,"batch":0}');
insert into feed_entries overriding system value select * from json_populate_record(null::feed_entries, '{"id":10,"space_id":"00000000-0000-4000-8000-000000000002","kind":"project","item_id":1,"is_tombstone":0,"batch":0}');
insert into feed_entries overriding system value select * from json_populate_record(null::feed_entries, '{"id":11,"space_id":"00000000-0000-4000-8000-000000000002","kind":"task","item_id":4,"is_tombstone":0,"batch":0}');
insert into feed_entries overriding system value select * from json_populate_record(null::feed_entries, '{"id":12,"space_id":"00000000-0000-4000-8000-000000000002","kind":"task","item_id":4,"is_tombstone":0,"batch":0}');
insert into feed_entries overriding system value select * from json_populate_record(null::feed_entries, '{"id":7,"space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","kind":"filter","item_id":1,"is_tombstone":0,"batch":1798168572303}');
insert into feed_entries overriding system value select * from json_populate_record(null::feed_entries, '{"id":8,"space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","kind":"project","item_id":2,"is_tombstone":0,"batch":1798168572303}');
insert into feed_entries overriding system value select * from json_populate_record(null::feed_entries, '{"id":9,"space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","kind":"task","item_id":3,"is_tombstone":0,"batch":1798168572303}');
insert into feed_entries overriding system value select * from json_populate_record(null::feed_entries, '{"id":14,"space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","kind":"task","item_id":5,"is_tombstone":0,"batch":1798168572303}');
insert into feed_entries overriding system value select * from json_populate_record(null::feed_entries, '{"id":15,"space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","kind":"task","item_id":6,"is_tombstone":0,"batch":1798168572948}');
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
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":1,"batch_id":"01a2ab32-ec16-7ddf-bf07-6a9c037eb686","unit_id":"01a2ab32-ec22-792b-917e-e3e4200f8a2c","space_id":"00000000-0000-4000-8000-000000000002","left_space_id":null,"task_id":null,"action":"projectAdded","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"hand","made_at":"2026-12-25T03:16:10.902+00:00","task_before":null,"task_after":null,"item_id":1,"item":"{\\"id\\":1,\\"text\\":\\"Launch\\"}","undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":2,"batch_id":"01a2ab32-ec45-72f9-aedf-c5d2620e459b","unit_id":"01a2ab32-ec72-7746-b86c-fc665bb28a7c","space_id":"00000000-0000-4000-8000-000000000002","left_space_id":null,"task_id":1,"action":"created","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"hand","made_at":"2026-12-25T03:16:10.949+00:00","task_before":null,"task_after":"{\\"id\\":1,\\"title\\":\\"Review the café’s «menu» 🍵\\",\\"description\\":\\"Two lines,\\\\nwith ''quotes'' and a \\\\\\\\ backslash\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"High\\",\\"start\\":null,\\"due\\":\\"2099-03-02T09:30:00.000Z\\",\\"estimate\\":null,\\"repeat\\":\\"FREQ=WEEKLY\\",\\"repeatAfterCompletion\\":false,\\"repeatStart\\":\\"2099-03-02T09:30:00\\",\\"remindBefore\\":0,\\"projectId\\":1,\\"sectionId\\":null,\\"parentId\\":null,\\"assigneeId\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"labels\\":[\\"food\\",\\"weekly\\"],\\"blockedBy\\":[],\\"blocked\\":false,\\"position\\":\\"p1798168570949000\\",\\"version\\":1,\\"completedAt\\":null,\\"deletedAt\\":null,\\"remindAt\\":\\"2099-03-02T09:30:00.000Z\\",\\"announceAt\\":null,\\"uid\\":\\"b845f49e-72c3-4fb3-87f4-c4da2b6b3009\\",\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"timeZone\\":\\"Europe/Lisbon\\",\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-25T03:16:10.949Z\\",\\"updatedAt\\":\\"2026-12-25T03:16:10.949Z\\"}","item_id":null,"item":null,"undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":3,"batch_id":"01a2ab32-ec78-7b9f-949c-4fed2bc518bd","unit_id":"01a2ab32-ec85-7006-9701-bb24d8890a71","space_id":"00000000-0000-4000-8000-000000000002","left_space_id":null,"task_id":2,"action":"created","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"hand","made_at":"2026-12-25T03:16:11+00:00","task_before":null,"task_after":"{\\"id\\":2,\\"title\\":\\"Taste the soup\\",\\"description\\":\\"\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"Medium\\",\\"start\\":null,\\"due\\":\\"2099-03-01\\",\\"estimate\\":null,\\"repeat\\":null,\\"repeatAfterCompletion\\":false,\\"repeatStart\\":null,\\"remindBefore\\":0,\\"projectId\\":1,\\"sectionId\\":null,\\"parentId\\":1,\\"assigneeId\\":null,\\"labels\\":[],\\"blockedBy\\":[],\\"blocked\\":false,\\"position\\":\\"p1798168571000000\\",\\"version\\":1,\\"completedAt\\":null,\\"deletedAt\\":null,\\"remindAt\\":\\"2099-03-01T09:00:00.000Z\\",\\"announceAt\\":null,\\"uid\\":\\"8baf61fc-6203-46d8-a2fb-9dc790b13ba1\\",\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"timeZone\\":\\"Europe/Lisbon\\",\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-25T03:16:11.000Z\\",\\"updatedAt\\":\\"2026-12-25T03:16:11.000Z\\"}","item_id":null,"item":null,"undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":4,"batch_id":"01a2ab32-ec8f-7c31-9c03-6e6abea5303d","unit_id":"01a2ab32-ec93-75a6-95b0-cd5232a1ba4a","space_id":"00000000-0000-4000-8000-000000000002","left_space_id":null,"task_id":2,"action":"completed","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"hand","made_at":"2026-12-25T03:16:11.023+00:00","task_before":"{\\"id\\":2,\\"uid\\":\\"8baf61fc-6203-46d8-a2fb-9dc790b13ba1\\",\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"title\\":\\"Taste the soup\\",\\"description\\":\\"\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"Medium\\",\\"start\\":null,\\"due\\":\\"2099-03-01\\",\\"estimate\\":null,\\"repeat\\":null,\\"repeatAfterCompletion\\":false,\\"repeatStart\\":null,\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"projectId\\":1,\\"sectionId\\":null,\\"parentId\\":1,\\"assigneeId\\":null,\\"labels\\":[],\\"blockedBy\\":[],\\"blocked\\":false,\\"position\\":\\"p1798168571000000\\",\\"version\\":1,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-25T03:16:11.000Z\\",\\"updatedAt\\":\\"2026-12-25T03:16:11.000Z\\",\\"completedAt\\":null,\\"deletedAt\\":null,\\"remindAt\\":\\"2099-03-01T09:00:00.000Z\\",\\"announceAt\\":null}","task_after":"{\\"id\\":2,\\"uid\\":\\"8baf61fc-6203-46d8-a2fb-9dc790b13ba1\\",\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"title\\":\\"Taste the soup\\",\\"description\\":\\"\\",\\"status\\":\\"Completed\\",\\"priority\\":\\"Medium\\",\\"start\\":null,\\"due\\":\\"2099-03-01\\",\\"estimate\\":null,\\"repeat\\":null,\\"repeatAfterCompletion\\":false,\\"repeatStart\\":null,\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"projectId\\":1,\\"sectionId\\":null,\\"parentId\\":1,\\"assigneeId\\":null,\\"labels\\":[],\\"blockedBy\\":[],\\"blocked\\":false,\\"position\\":\\"p1798168571000000\\",\\"version\\":2,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-25T03:16:11.000Z\\",\\"updatedAt\\":\\"2026-12-25T03:16:11.023Z\\",\\"completedAt\\":\\"2026-12-25T03:16:11.023Z\\",\\"deletedAt\\":null,\\"remindAt\\":null,\\"announceAt\\":null}","item_id":null,"item":null,"undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":5,"batch_id":"01a2ab32-ec9b-7aa2-99e0-47718f1d4800","unit_id":"01a2ab32-ecaa-7e6a-bcaf-e9d55bb7f80d","space_id":"00000000-0000-4000-8000-000000000002","left_space_id":null,"task_id":1,"action":"commentAdded","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"hand","made_at":"2026-12-25T03:16:11.036+00:00","task_before":"{\\"id\\":1,\\"uid\\":\\"b845f49e-72c3-4fb3-87f4-c4da2b6b3009\\",\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"title\\":\\"Review the café’s «menu» 🍵\\",\\"description\\":\\"Two lines,\\\\nwith ''quotes'' and a \\\\\\\\ backslash\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"High\\",\\"start\\":null,\\"due\\":\\"2099-03-02T09:30:00.000Z\\",\\"estimate\\":null,\\"repeat\\":\\"FREQ=WEEKLY\\",\\"repeatAfterCompletion\\":false,\\"repeatStart\\":\\"2099-03-02T09:30:00\\",\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"projectId\\":1,\\"sectionId\\":null,\\"parentId\\":null,\\"assigneeId\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"labels\\":[\\"food\\",\\"weekly\\"],\\"blockedBy\\":[],\\"blocked\\":false,\\"position\\":\\"p1798168570949000\\",\\"version\\":1,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-25T03:16:10.949Z\\",\\"updatedAt\\":\\"2026-12-25T03:16:10.949Z\\",\\"completedAt\\":null,\\"deletedAt\\":null,\\"remindAt\\":\\"2099-03-02T09:30:00.000Z\\",\\"announceAt\\":null}","task_after":"{\\"id\\":1,\\"uid\\":\\"b845f49e-72c3-4fb3-87f4-c4da2b6b3009\\",\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"title\\":\\"Review the café’s «menu» 🍵\\",\\"description\\":\\"Two lines,\\\\nwith ''quotes'' and a \\\\\\\\ backslash\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"High\\",\\"start\\":null,\\"due\\":\\"2099-03-02T09:30:00.000Z\\",\\"estimate\\":null,\\"repeat\\":\\"FREQ=WEEKLY\\",\\"repeatAfterCompletion\\":false,\\"repeatStart\\":\\"2099-03-02T09:30:00\\",\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"projectId\\":1,\\"sectionId\\":null,\\"parentId\\":null,\\"assigneeId\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"labels\\":[\\"food\\",\\"weekly\\"],\\"blockedBy\\":[],\\"blocked\\":false,\\"position\\":\\"p1798168570949000\\",\\"version\\":1,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-25T03:16:10.949Z\\",\\"updatedAt\\":\\"2026-12-25T03:16:10.949Z\\",\\"completedAt\\":null,\\"deletedAt\\":null,\\"remindAt\\":\\"2099-03-02T09:30:00.000Z\\",\\"announceAt\\":null}","item_id":1,"item":"{\\"id\\":1,\\"text\\":\\"Start with the drinks\\"}","undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":6,"batch_id":"01a2ab32-ecbf-7612-88bf-9968236e99b0","unit_id":"01a2ab32-ecda-7698-968f-61f68fe6c9fd","space_id":"00000000-0000-4000-8000-000000000002","left_space_id":null,"task_id":1,"action":"attachmentAdded","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"hand","made_at":"2026-12-25T03:16:11.072+00:00","task_before":"{\\"id\\":1,\\"uid\\":\\"b845f49e-72c3-4fb3-87f4-c4da2b6b3009\\",\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"title\\":\\"Review the café’s «menu» 🍵\\",\\"description\\":\\"Two lines,\\\\nwith ''quotes'' and a \\\\\\\\ backslash\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"High\\",\\"start\\":null,\\"due\\":\\"2099-03-02T09:30:00.000Z\\",\\"estimate\\":null,\\"repeat\\":\\"FREQ=WEEKLY\\",\\"repeatAfterCompletion\\":false,\\"repeatStart\\":\\"2099-03-02T09:30:00\\",\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"projectId\\":1,\\"sectionId\\":null,\\"parentId\\":null,\\"assigneeId\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"labels\\":[\\"food\\",\\"weekly\\"],\\"blockedBy\\":[],\\"blocked\\":false,\\"position\\":\\"p1798168570949000\\",\\"version\\":1,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-25T03:16:10.949Z\\",\\"updatedAt\\":\\"2026-12-25T03:16:10.949Z\\",\\"completedAt\\":null,\\"deletedAt\\":null,\\"remindAt\\":\\"2099-03-02T09:30:00.000Z\\",\\"announceAt\\":null}","task_after":"{\\"id\\":1,\\"uid\\":\\"b845f49e-72c3-4fb3-87f4-c4da2b6b3009\\",\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"title\\":\\"Review the café’s «menu» 🍵\\",\\"description\\":\\"Two lines,\\\\nwith ''quotes'' and a \\\\\\\\ backslash\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"High\\",\\"start\\":null,\\"due\\":\\"2099-03-02T09:30:00.000Z\\",\\"estimate\\":null,\\"repeat\\":\\"FREQ=WEEKLY\\",\\"repeatAfterCompletion\\":false,\\"repeatStart\\":\\"2099-03-02T09:30:00\\",\\"timeZone\\":\\"Europe/Lisbon\\",\\"remindBefore\\":0,\\"projectId\\":1,\\"sectionId\\":null,\\"parentId\\":null,\\"assigneeId\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"labels\\":[\\"food\\",\\"weekly\\"],\\"blockedBy\\":[],\\"blocked\\":false,\\"position\\":\\"p1798168570949000\\",\\"version\\":1,\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-25T03:16:10.949Z\\",\\"updatedAt\\":\\"2026-12-25T03:16:10.949Z\\",\\"completedAt\\":null,\\"deletedAt\\":null,\\"remindAt\\":\\"2099-03-02T09:30:00.000Z\\",\\"announceAt\\":null}","item_id":1,"item":"{\\"id\\":1,\\"text\\":\\"menu.txt\\"}","undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":7,"batch_id":"01a2ab32-f0bc-791f-ab16-5a2694d0b888","unit_id":"01a2ab32-f0d7-7f98-96ef-e7ba4f23c026","space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","left_space_id":null,"task_id":null,"action":"projectAdded","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"import","made_at":"2026-12-25T03:16:12.092+00:00","task_before":null,"task_after":null,"item_id":2,"item":"{\\"id\\":2,\\"text\\":\\"home\\"}","undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":8,"batch_id":"01a2ab32-f0bc-791f-ab16-5a2694d0b888","unit_id":"01a2ab32-f0e4-7c7d-8341-26e3a084cb0d","space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","left_space_id":null,"task_id":3,"action":"created","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"import","made_at":"2026-12-25T03:16:12.092+00:00","task_before":null,"task_after":"{\\"id\\":3,\\"title\\":\\"Water the plants\\",\\"description\\":\\"\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"High\\",\\"start\\":null,\\"due\\":null,\\"estimate\\":null,\\"repeat\\":null,\\"repeatAfterCompletion\\":false,\\"repeatStart\\":null,\\"remindBefore\\":0,\\"projectId\\":2,\\"sectionId\\":null,\\"parentId\\":null,\\"assigneeId\\":null,\\"labels\\":[],\\"blockedBy\\":[],\\"blocked\\":false,\\"position\\":\\"p1798168572092000\\",\\"version\\":1,\\"completedAt\\":null,\\"deletedAt\\":null,\\"remindAt\\":null,\\"announceAt\\":null,\\"uid\\":\\"d762026b-3389-43eb-bbfa-2c2b6e8e459e\\",\\"spaceId\\":\\"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"timeZone\\":\\"Europe/Lisbon\\",\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-25T03:16:12.092Z\\",\\"updatedAt\\":\\"2026-12-25T03:16:12.092Z\\"}","item_id":null,"item":null,"undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":9,"batch_id":"01a2ab32-f0fd-7ae8-b639-f210132db19d","unit_id":"01a2ab32-f104-7a80-b010-90146d1ff075","space_id":"00000000-0000-4000-8000-000000000002","left_space_id":null,"task_id":null,"action":"sectionAdded","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"hand","made_at":"2026-12-25T03:16:12.157+00:00","task_before":null,"task_after":null,"item_id":1,"item":"{\\"id\\":1,\\"text\\":\\"Kitchen\\",\\"projectId\\":1}","undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":10,"batch_id":"01a2ab32-f10a-714f-969d-6b12adddc960","unit_id":"01a2ab32-f121-718b-986e-a98483e7571f","space_id":"00000000-0000-4000-8000-000000000002","left_space_id":null,"task_id":4,"action":"created","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"hand","made_at":"2026-12-25T03:16:12.17+00:00","task_before":null,"task_after":"{\\"id\\":4,\\"title\\":\\"Print the menu\\",\\"description\\":\\"\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"Medium\\",\\"start\\":\\"2099-03-03\\",\\"due\\":\\"2099-03-05\\",\\"estimate\\":45,\\"repeat\\":null,\\"repeatAfterCompletion\\":false,\\"repeatStart\\":null,\\"remindBefore\\":0,\\"projectId\\":1,\\"sectionId\\":1,\\"parentId\\":null,\\"assigneeId\\":null,\\"labels\\":[],\\"blockedBy\\":[1],\\"blocked\\":true,\\"position\\":\\"p1798168572170000\\",\\"version\\":1,\\"completedAt\\":null,\\"deletedAt\\":null,\\"remindAt\\":\\"2099-03-05T09:00:00.000Z\\",\\"announceAt\\":null,\\"uid\\":\\"8327308e-6781-4c2f-b958-de98610d71fe\\",\\"spaceId\\":\\"00000000-0000-4000-8000-000000000002\\",\\"timeZone\\":\\"Europe/Lisbon\\",\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-25T03:16:12.170Z\\",\\"updatedAt\\":\\"2026-12-25T03:16:12.170Z\\"}","item_id":null,"item":null,"undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":11,"batch_id":"01a2ab32-f157-7bd4-bac1-6b2f1df3ca90","unit_id":"01a2ab32-f165-75a9-bde0-efdcd48ef870","space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","left_space_id":null,"task_id":5,"action":"created","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"key","made_at":"2026-12-25T03:16:12.247+00:00","task_before":null,"task_after":"{\\"id\\":5,\\"title\\":\\"Order napkins\\",\\"description\\":\\"\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"Medium\\",\\"start\\":null,\\"due\\":null,\\"estimate\\":null,\\"repeat\\":null,\\"repeatAfterCompletion\\":false,\\"repeatStart\\":null,\\"remindBefore\\":0,\\"projectId\\":null,\\"sectionId\\":null,\\"parentId\\":null,\\"assigneeId\\":null,\\"labels\\":[],\\"blockedBy\\":[],\\"blocked\\":false,\\"position\\":\\"p1798168572247000\\",\\"version\\":1,\\"completedAt\\":null,\\"deletedAt\\":null,\\"remindAt\\":null,\\"announceAt\\":null,\\"uid\\":\\"39b12f27-b263-56f6-a43c-087d7228dc50\\",\\"spaceId\\":\\"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"timeZone\\":\\"Europe/Lisbon\\",\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-25T03:16:12.247Z\\",\\"updatedAt\\":\\"2026-12-25T03:16:12.247Z\\"}","item_id":null,"item":null,"undo_of":null,"undone_at":null}');
insert into journal overriding system value select * from json_populate_record(null::journal, E'{"id":12,"batch_id":"66b398d4-63af-4eff-b816-1b3477c66de8","unit_id":"01a2ab32-f1b1-73eb-89fd-d5cd8217fc6f","space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","left_space_id":null,"task_id":6,"action":"created","actor_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","via":"agent","made_at":"2026-12-25T03:16:12.335+00:00","task_before":null,"task_after":"{\\"id\\":6,\\"title\\":\\"Buy milk\\",\\"description\\":\\"\\",\\"status\\":\\"Pending\\",\\"priority\\":\\"Medium\\",\\"start\\":null,\\"due\\":null,\\"estimate\\":null,\\"repeat\\":null,\\"repeatAfterCompletion\\":false,\\"repeatStart\\":null,\\"remindBefore\\":0,\\"projectId\\":null,\\"sectionId\\":null,\\"parentId\\":null,\\"assigneeId\\":null,\\"labels\\":[],\\"blockedBy\\":[],\\"blocked\\":false,\\"position\\":\\"p1798168572335000\\",\\"version\\":1,\\"completedAt\\":null,\\"deletedAt\\":null,\\"remindAt\\":null,\\"announceAt\\":null,\\"uid\\":\\"eabcba0f-262b-4a32-8f9c-34ce0cbc4722\\",\\"spaceId\\":\\"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"timeZone\\":\\"Europe/Lisbon\\",\\"createdBy\\":\\"a096cd5f-b527-56ee-a30e-62704f7a71fa\\",\\"createdAt\\":\\"2026-12-25T03:16:12.335Z\\",\\"updatedAt\\":\\"2026-12-25T03:16:12.335Z\\"}","item_id":null,"item":null,"undo_of":null,"undone_at":null}');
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
insert into main_migrations overriding system value select * from json_populate_record(null::main_migrations, '{"name":"001-identity","timestamp":"2026-12-25T03:16:08.178Z"}');
insert into main_migrations overriding system value select * from json_populate_record(null::main_migrations, '{"name":"002-chat","timestamp":"2026-12-25T03:16:08.190Z"}');
insert into main_migrations overriding system value select * from json_populate_record(null::main_migrations, '{"name":"003-reminders","timestamp":"2026-12-25T03:16:08.200Z"}');
insert into main_migrations overriding system value select * from json_populate_record(null::main_migrations, '{"name":"004-push","timestamp":"2026-12-25T03:16:08.214Z"}');
insert into main_migrations overriding system value select * from json_populate_record(null::main_migrations, '{"name":"005-notification-choices","timestamp":"2026-12-25T03:16:08.216Z"}');
insert into main_migrations overriding system value select * from json_populate_record(null::main_migrations, '{"name":"006-search","timestamp":"2026-12-25T03:16:08.227Z"}');
insert into main_migrations overriding system value select * from json_populate_record(null::main_migrations, '{"name":"007-chat-files","timestamp":"2026-12-25T03:16:08.230Z"}');
insert into main_migrations overriding system value select * from json_populate_record(null::main_migrations, '{"name":"008-caldav","timestamp":"2026-12-25T03:16:08.236Z"}');
insert into main_migrations overriding system value select * from json_populate_record(null::main_migrations, '{"name":"009-webhooks","timestamp":"2026-12-25T03:16:08.244Z"}');
insert into main_migrations overriding system value select * from json_populate_record(null::main_migrations, '{"name":"010-notification-wording","timestamp":"2026-12-25T03:16:08.245Z"}');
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
  body text,
  created_at timestamp(3) with time zone default now() not null,
  read_at timestamp(3) with time zone,
  mail_at timestamp(3) with time zone,
  mail_attempts integer default 0 not null,
  wording jsonb
);
create table pending_notifications (
  id integer generated always as identity not null,
  kind character varying(10) collate "C" not null,
  person_id character varying(64) collate "C" not null,
  task_id integer not null,
  comment_id integer,
  created_at timestamp(3) with time zone not null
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
insert into people overriding system value select * from json_populate_record(null::people, '{"id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","provider":"keycloak","subject":"00000000-0000-4000-8000-000000000001","name":"Test User","email":"00000000-0000-4000-8000-000000000001@example.com","time_zone":"Europe/Lisbon","locale":null,"standing":{"roles": ["member"], "status": "enabled", "organizations": [{"id": "00000000-0000-4000-8000-000000000002", "name": "acme", "admin": false, "alias": "acme"}]},"standing_at":"2026-12-25T03:16:10+00:00","standing_position":0}');
create table projects (
  id integer generated always as identity not null,
  space_id character varying(64) collate "C" not null,
  name character varying(100) not null,
  created_by character varying(64) collate "C" not null,
  deleted_at timestamp(3) with time zone,
  archived integer default 0 not null,
  board_columns character varying(10) collate "C" default 'status'::character varying not null
);
insert into projects overriding system value select * from json_populate_record(null::projects, '{"id":1,"space_id":"00000000-0000-4000-8000-000000000002","name":"Launch","created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","deleted_at":null,"archived":0,"board_columns":"status"}');
insert into projects overriding system value select * from json_populate_record(null::projects, '{"id":2,"space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","name":"home","created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","deleted_at":null,"archived":0,"board_columns":"status"}');
create table push_deliveries (
  subscription_id integer not null,
  notification_id integer not null,
  origin text not null,
  attempt_at timestamp(3) with time zone not null,
  attempts integer default 0 not null
);
create table push_keys (
  is_current boolean default true not null,
  public_key text not null,
  private_key text not null
);
create table push_subscriptions (
  id integer generated always as identity not null,
  person_id uuid not null,
  endpoint text not null,
  origin text not null,
  p256dh text not null,
  auth text not null,
  space_ids text[],
  session_id text,
  signed_in_at timestamp(3) with time zone not null,
  renewed_at timestamp(3) with time zone not null
);
create table rate_limits (
  key character varying(255) not null,
  points integer default 0 not null,
  expire bigint
);
create table reminder_preferences (
  person_id uuid not null,
  email boolean default true not null,
  digest_hour smallint,
  digest_check_at timestamp(3) with time zone,
  mentions boolean default true not null,
  comments boolean default true not null,
  unblocked boolean default true not null
);
insert into reminder_preferences overriding system value select * from json_populate_record(null::reminder_preferences, '{"person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","email":true,"digest_hour":7,"digest_check_at":"2026-12-25T04:00:00+00:00","mentions":true,"comments":true,"unblocked":true}');
create table saved_filters (
  id integer generated always as identity not null,
  person_id character varying(64) collate "C" not null,
  name character varying(100) not null,
  criteria text not null
);
insert into saved_filters overriding system value select * from json_populate_record(null::saved_filters, E'{"id":1,"person_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","name":"Urgent","criteria":"{\\"priority\\":[\\"High\\"]}"}');
create table search_files (
  id bigint generated always as identity not null,
  space_id text collate "C" not null,
  task_id integer not null,
  attachment_id integer not null,
  state text not null,
  reason text,
  terms tsvector not null,
  claimed_until timestamp(3) with time zone
);
create table search_index (
  is_current boolean default true not null,
  version text not null
);
insert into search_index overriding system value select * from json_populate_record(null::search_index, E'{"is_current":true,"version":"{\\"format\\":1,\\"files\\":false}"}');
create table search_passages (
  id bigint generated always as identity not null,
  space_id text collate "C" not null,
  task_id integer not null,
  source text not null,
  file_id bigint,
  page integer,
  text text not null,
  terms tsvector,
  vector bytea
);
create table search_signs (
  passage_id bigint not null,
  is_title boolean not null,
  space_id text collate "C" not null,
  bits bit varying not null
);
create table search_spaces (
  space_id text collate "C" not null,
  "position" jsonb not null
);
create table sections (
  id integer generated always as identity not null,
  project_id integer not null,
  space_id character varying(64) collate "C" not null,
  name character varying(100) not null,
  "position" character varying(200) collate "C" not null,
  deleted_at timestamp(3) with time zone
);
insert into sections overriding system value select * from json_populate_record(null::sections, '{"id":1,"project_id":1,"space_id":"00000000-0000-4000-8000-000000000002","name":"Kitchen","position":"p1798168572157000","deleted_at":null}');
create table task_blockers (
  task_id integer not null,
  blocker_id integer not null
);
insert into task_blockers overriding system value select * from json_populate_record(null::task_blockers, '{"task_id":4,"blocker_id":1}');
create table task_counts (
  id bigint generated always as identity not null,
  space_id character varying(64) collate "C" not null,
  status character varying(10) collate "C" not null,
  priority integer not null,
  assignee_id character varying(64) collate "C",
  due_day character varying(10) collate "C" not null,
  tasks integer not null,
  minutes bigint not null,
  is_merged integer not null
);
insert into task_counts overriding system value select * from json_populate_record(null::task_counts, '{"id":1,"space_id":"00000000-0000-4000-8000-000000000002","status":"Pending","priority":0,"assignee_id":null,"due_day":"2099-03-02","tasks":1,"minutes":0,"is_merged":0}');
insert into task_counts overriding system value select * from json_populate_record(null::task_counts, '{"id":2,"space_id":"00000000-0000-4000-8000-000000000002","status":"Pending","priority":1,"assignee_id":null,"due_day":"2099-03-01","tasks":1,"minutes":0,"is_merged":0}');
insert into task_counts overriding system value select * from json_populate_record(null::task_counts, '{"id":3,"space_id":"00000000-0000-4000-8000-000000000002","status":"Pending","priority":1,"assignee_id":null,"due_day":"2099-03-01","tasks":-1,"minutes":0,"is_merged":0}');
insert into task_counts overriding system value select * from json_populate_record(null::task_counts, '{"id":4,"space_id":"00000000-0000-4000-8000-000000000002","status":"Completed","priority":1,"assignee_id":null,"due_day":"~","tasks":1,"minutes":0,"is_merged":0}');
insert into task_counts overriding system value select * from json_populate_record(null::task_counts, '{"id":5,"space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","status":"Pending","priority":0,"assignee_id":null,"due_day":"~","tasks":1,"minutes":0,"is_merged":0}');
insert into task_counts overriding system value select * from json_populate_record(null::task_counts, '{"id":6,"space_id":"00000000-0000-4000-8000-000000000002","status":"Pending","priority":1,"assignee_id":null,"due_day":"2099-03-05","tasks":1,"minutes":45,"is_merged":0}');
insert into task_counts overriding system value select * from json_populate_record(null::task_counts, '{"id":7,"space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","status":"Pending","priority":1,"assignee_id":null,"due_day":"~","tasks":1,"minutes":0,"is_merged":0}');
insert into task_counts overriding system value select * from json_populate_record(null::task_counts, '{"id":8,"space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","status":"Pending","priority":1,"assignee_id":null,"due_day":"~","tasks":1,"minutes":0,"is_merged":0}');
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
  deleted_at timestamp(3) with time zone,
  start character varying(24) collate "C" default '~'::character varying not null,
  estimate integer,
  section_id integer,
  blocked_by text default '[]'::text not null,
  blocked integer default 0 not null,
  "position" character varying(200) collate "C" default 'k00000000000'::character varying not null,
  title_key character varying(200) default ''::character varying not null
);
insert into tasks overriding system value select * from json_populate_record(null::tasks, '{"id":2,"uid":"8baf61fc-6203-46d8-a2fb-9dc790b13ba1","space_id":"00000000-0000-4000-8000-000000000002","stage":1,"title":"Taste the soup","description":"","status":"Completed","priority":1,"due":"2099-03-01","repeat_rule":null,"repeat_start":null,"repeat_from":"schedule","time_zone":"Europe/Lisbon","remind_before":0,"remind_at":null,"announce_at":null,"project_id":1,"parent_id":1,"assignee_id":null,"labels":"[]","terms":"''55rNlaunch'' ''55rNsoup'' ''55rNtaste'' ''55rNthe''","version":2,"created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","created_at":"2026-12-25T03:16:11+00:00","updated_at":"2026-12-25T03:16:11.023+00:00","completed_at":"2026-12-25T03:16:11.023+00:00","deleted_at":null,"start":"~","estimate":null,"section_id":null,"blocked_by":"[]","blocked":0,"position":"p1798168571000000","title_key":"Taste the soup"}');
insert into tasks overriding system value select * from json_populate_record(null::tasks, E'{"id":1,"uid":"b845f49e-72c3-4fb3-87f4-c4da2b6b3009","space_id":"00000000-0000-4000-8000-000000000002","stage":0,"title":"Review the café’s «menu» 🍵","description":"Two lines,\\nwith ''quotes'' and a \\\\ backslash","status":"Pending","priority":0,"due":"2099-03-02T09:30:00.000Z","repeat_rule":"FREQ=WEEKLY","repeat_start":"2099-03-02T09:30:00","repeat_from":"schedule","time_zone":"Europe/Lisbon","remind_before":0,"remind_at":"2099-03-02T09:30:00+00:00","announce_at":null,"project_id":1,"parent_id":null,"assignee_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","labels":"[\\"food\\",\\"weekly\\"]","terms":"''55rN'''''' ''55rN''''quote'' ''55rN''''s'' ''55rN,'' ''55rNIckslash'' ''55rNIkslash'' ''55rNIlash'' ''55rNIslash'' ''55rN\\\\\\\\'' ''55rNa'' ''55rNand'' ''55rNbackslash'' ''55rNcafe''''s'' ''55rNcafes'' ''55rNdrinks'' ''55rNfood'' ''55rNlaunch'' ''55rNlines,'' ''55rNmenu»'' ''55rNquotes'''''' ''55rNreview'' ''55rNs'' ''55rNstart'' ''55rNthe'' ''55rNtwo'' ''55rNweekly'' ''55rNwith'' ''55rN«menu»'' ''55rN»'' ''55rN🍵''","version":1,"created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","created_at":"2026-12-25T03:16:10.949+00:00","updated_at":"2026-12-25T03:16:10.949+00:00","completed_at":null,"deleted_at":null,"start":"~","estimate":null,"section_id":null,"blocked_by":"[]","blocked":0,"position":"p1798168570949000","title_key":"Review the café’s «menu» 🍵"}');
insert into tasks overriding system value select * from json_populate_record(null::tasks, '{"id":3,"uid":"d762026b-3389-43eb-bbfa-2c2b6e8e459e","space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","stage":0,"title":"Water the plants","description":"","status":"Pending","priority":0,"due":"~","repeat_rule":null,"repeat_start":null,"repeat_from":"schedule","time_zone":"Europe/Lisbon","remind_before":0,"remind_at":null,"announce_at":null,"project_id":2,"parent_id":null,"assignee_id":null,"labels":"[]","terms":"''OJzlhome'' ''OJzlplants'' ''OJzlthe'' ''OJzlwater''","version":1,"created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","created_at":"2026-12-25T03:16:12.092+00:00","updated_at":"2026-12-25T03:16:12.092+00:00","completed_at":null,"deleted_at":null,"start":"~","estimate":null,"section_id":null,"blocked_by":"[]","blocked":0,"position":"p1798168572092000","title_key":"Water the plants"}');
insert into tasks overriding system value select * from json_populate_record(null::tasks, '{"id":4,"uid":"8327308e-6781-4c2f-b958-de98610d71fe","space_id":"00000000-0000-4000-8000-000000000002","stage":0,"title":"Print the menu","description":"","status":"Pending","priority":1,"due":"2099-03-05","repeat_rule":null,"repeat_start":null,"repeat_from":"schedule","time_zone":"Europe/Lisbon","remind_before":0,"remind_at":"2099-03-05T09:00:00+00:00","announce_at":null,"project_id":1,"parent_id":null,"assignee_id":null,"labels":"[]","terms":"''55rNlaunch'' ''55rNmenu'' ''55rNprint'' ''55rNthe''","version":1,"created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","created_at":"2026-12-25T03:16:12.17+00:00","updated_at":"2026-12-25T03:16:12.17+00:00","completed_at":null,"deleted_at":null,"start":"2099-03-03","estimate":45,"section_id":1,"blocked_by":"[1]","blocked":1,"position":"p1798168572170000","title_key":"Print the menu"}');
insert into tasks overriding system value select * from json_populate_record(null::tasks, '{"id":5,"uid":"39b12f27-b263-56f6-a43c-087d7228dc50","space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","stage":0,"title":"Order napkins","description":"","status":"Pending","priority":1,"due":"~","repeat_rule":null,"repeat_start":null,"repeat_from":"schedule","time_zone":"Europe/Lisbon","remind_before":0,"remind_at":null,"announce_at":null,"project_id":null,"parent_id":null,"assignee_id":null,"labels":"[]","terms":"''OJzlIkins'' ''OJzlIpkins'' ''OJzlnapkins'' ''OJzlorder''","version":1,"created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","created_at":"2026-12-25T03:16:12.247+00:00","updated_at":"2026-12-25T03:16:12.247+00:00","completed_at":null,"deleted_at":null,"start":"~","estimate":null,"section_id":null,"blocked_by":"[]","blocked":0,"position":"p1798168572247000","title_key":"Order napkins"}');
insert into tasks overriding system value select * from json_populate_record(null::tasks, '{"id":6,"uid":"eabcba0f-262b-4a32-8f9c-34ce0cbc4722","space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","stage":0,"title":"Buy milk","description":"","status":"Pending","priority":1,"due":"~","repeat_rule":null,"repeat_start":null,"repeat_from":"schedule","time_zone":"Europe/Lisbon","remind_before":0,"remind_at":null,"announce_at":null,"project_id":null,"parent_id":null,"assignee_id":null,"labels":"[]","terms":"''OJzlbuy'' ''OJzlmilk''","version":1,"created_by":"a096cd5f-b527-56ee-a30e-62704f7a71fa","created_at":"2026-12-25T03:16:12.335+00:00","updated_at":"2026-12-25T03:16:12.335+00:00","completed_at":null,"deleted_at":null,"start":"~","estimate":null,"section_id":null,"blocked_by":"[]","blocked":0,"position":"p1798168572335000","title_key":"Buy milk"}');
create table tasks_migrations (
  name character varying(255) not null,
  "timestamp" character varying(255) not null
);
insert into tasks_migrations overriding system value select * from json_populate_record(null::tasks_migrations, '{"name":"001-tasks","timestamp":"2026-12-25T03:16:08.390Z"}');
insert into tasks_migrations overriding system value select * from json_populate_record(null::tasks_migrations, '{"name":"002-feed","timestamp":"2026-12-25T03:16:08.404Z"}');
insert into tasks_migrations overriding system value select * from json_populate_record(null::tasks_migrations, '{"name":"003-planning","timestamp":"2026-12-25T03:16:08.437Z"}');
insert into tasks_migrations overriding system value select * from json_populate_record(null::tasks_migrations, '{"name":"004-search-and-order","timestamp":"2026-12-25T03:16:08.447Z"}');
insert into tasks_migrations overriding system value select * from json_populate_record(null::tasks_migrations, '{"name":"005-calendars","timestamp":"2026-12-25T03:16:08.456Z"}');
insert into tasks_migrations overriding system value select * from json_populate_record(null::tasks_migrations, '{"name":"006-counts","timestamp":"2026-12-25T03:16:08.461Z"}');
create table tasks_migrations_lock (
  id character varying(255) not null,
  is_locked integer default 0 not null
);
insert into tasks_migrations_lock overriding system value select * from json_populate_record(null::tasks_migrations_lock, '{"id":"migration_lock","is_locked":0}');
create table webhook_deliveries (
  id uuid default gen_random_uuid() not null,
  number bigint generated always as identity not null,
  webhook_id uuid not null,
  key text not null,
  payload json not null,
  is_delivered boolean default false not null,
  attempts integer default 0 not null,
  attempt_at timestamp(3) with time zone,
  status integer,
  error text,
  created_at timestamp(3) with time zone default now() not null
);
create table webhook_spaces (
  space_id text not null,
  "position" jsonb not null
);
insert into webhook_spaces overriding system value select * from json_populate_record(null::webhook_spaces, '{"space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","position":{"base": 1798168572948, "batch": 1798168572948}}');
create table webhook_tasks (
  space_id text not null,
  task_id integer not null,
  entry_id integer not null
);
insert into webhook_tasks overriding system value select * from json_populate_record(null::webhook_tasks, '{"space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","task_id":6,"entry_id":12}');
create table webhooks (
  id uuid default gen_random_uuid() not null,
  space_id text not null,
  owner_id uuid not null,
  url text not null,
  secret text not null,
  events text[] not null,
  format text not null,
  disabled_reason text,
  after_entry_id integer not null,
  created_at timestamp(3) with time zone default now() not null,
  delivered_at timestamp(3) with time zone
);
insert into webhooks overriding system value select * from json_populate_record(null::webhooks, '{"id":"bd10efdb-fcc5-4a34-9c0c-c24a646067b3","space_id":"personal-a096cd5f-b527-56ee-a30e-62704f7a71fa","owner_id":"a096cd5f-b527-56ee-a30e-62704f7a71fa","url":"https://hooks.invalid/remit","secret":"whsec_BJMnpgETD6Xduy1zuPUiurzIJon51YZmPDCfyx+lXjA=","events":["comment.created"],"format":"json","disabled_reason":null,"after_entry_id":11,"created_at":"2026-12-25T03:16:12.309+00:00","delivered_at":null}');
alter table access_notices add constraint access_notices_pkey PRIMARY KEY ("position");
alter table access_notices add constraint access_notices_source_key UNIQUE (source);
alter table attachment_parts add constraint attachment_parts_key PRIMARY KEY (attachment_id, part);
alter table attachments add constraint attachments_pkey PRIMARY KEY (id);
alter table audit_entries add constraint audit_entries_pkey PRIMARY KEY (id);
alter table caldav_members add constraint caldav_members_pkey PRIMARY KEY (list_key, name);
alter table caldav_spaces add constraint caldav_spaces_pkey PRIMARY KEY (space_id);
alter table caldav_versions add constraint caldav_versions_pkey PRIMARY KEY (list_key, version);
alter table calendar_lists add constraint calendar_lists_key PRIMARY KEY (person_id, list_key);
alter table calendar_todos add constraint calendar_todos_pkey PRIMARY KEY (task_id);
alter table chat_files add constraint chat_files_pkey PRIMARY KEY (id);
alter table chat_threads add constraint chat_threads_pkey PRIMARY KEY (id);
alter table chat_turns add constraint chat_turns_pkey PRIMARY KEY (id);
alter table chat_turns add constraint chat_turns_thread_id_position_key UNIQUE (thread_id, "position");
alter table chat_usage add constraint chat_usage_pkey PRIMARY KEY (person_id, day);
alter table comments add constraint comments_pkey PRIMARY KEY (id);
alter table credentials add constraint credentials_pkey PRIMARY KEY (id);
alter table credentials add constraint credentials_secret_hash_key UNIQUE (secret_hash);
alter table feed_batches add constraint feed_batches_key PRIMARY KEY (space_id, batch);
alter table feed_entries add constraint feed_entries_pkey PRIMARY KEY (id);
alter table idempotent_requests add constraint idempotent_requests_key PRIMARY KEY (person_id, key_hash);
alter table journal add constraint journal_pkey PRIMARY KEY (id);
alter table main_migrations add constraint main_migrations_pkey PRIMARY KEY (name);
alter table main_migrations_lock add constraint main_migrations_lock_pkey PRIMARY KEY (id);
alter table notifications add constraint notifications_person_id_key_key UNIQUE (person_id, key);
alter table notifications add constraint notifications_pkey PRIMARY KEY (id);
alter table pending_notifications add constraint pending_notifications_pkey PRIMARY KEY (id);
alter table people add constraint people_pkey PRIMARY KEY (id);
alter table projects add constraint projects_pkey PRIMARY KEY (id);
alter table push_deliveries add constraint push_deliveries_pkey PRIMARY KEY (subscription_id, notification_id);
alter table push_keys add constraint push_keys_is_current_check CHECK (is_current);
alter table push_keys add constraint push_keys_pkey PRIMARY KEY (is_current);
alter table push_subscriptions add constraint push_subscriptions_endpoint_key UNIQUE (endpoint);
alter table push_subscriptions add constraint push_subscriptions_pkey PRIMARY KEY (id);
alter table rate_limits add constraint rate_limits_pkey PRIMARY KEY (key);
alter table reminder_preferences add constraint reminder_preferences_pkey PRIMARY KEY (person_id);
alter table saved_filters add constraint saved_filters_pkey PRIMARY KEY (id);
alter table search_files add constraint search_files_pkey PRIMARY KEY (id);
alter table search_files add constraint search_files_space_id_task_id_attachment_id_key UNIQUE (space_id, task_id, attachment_id);
alter table search_index add constraint search_index_is_current_check CHECK (is_current);
alter table search_index add constraint search_index_pkey PRIMARY KEY (is_current);
alter table search_passages add constraint search_passages_pkey PRIMARY KEY (id);
alter table search_signs add constraint search_signs_pkey PRIMARY KEY (passage_id);
alter table search_spaces add constraint search_spaces_pkey PRIMARY KEY (space_id);
alter table sections add constraint sections_pkey PRIMARY KEY (id);
alter table task_blockers add constraint task_blockers_key PRIMARY KEY (task_id, blocker_id);
alter table task_counts add constraint task_counts_pkey PRIMARY KEY (id);
alter table task_labels add constraint task_labels_key PRIMARY KEY (task_id, name_key);
alter table tasks add constraint tasks_pkey PRIMARY KEY (id);
alter table tasks_migrations add constraint tasks_migrations_pkey PRIMARY KEY (name);
alter table tasks_migrations_lock add constraint tasks_migrations_lock_pkey PRIMARY KEY (id);
alter table webhook_deliveries add constraint webhook_deliveries_pkey PRIMARY KEY (id);
alter table webhook_deliveries add constraint webhook_deliveries_webhook_id_key_key UNIQUE (webhook_id, key);
alter table webhook_spaces add constraint webhook_spaces_pkey PRIMARY KEY (space_id);
alter table webhook_tasks add constraint webhook_tasks_pkey PRIMARY KEY (space_id, task_id);
alter table webhooks add constraint webhooks_pkey PRIMARY KEY (id);
CREATE INDEX access_notices_person_id_position_idx ON public.access_notices USING btree (person_id, "position");
CREATE INDEX attachments_by_task_id ON public.attachments USING btree (task_id);
CREATE INDEX audit_entries_kind_id_idx ON public.audit_entries USING btree (kind, id);
CREATE INDEX audit_entries_person_id_id_idx ON public.audit_entries USING btree (person_id, id);
CREATE INDEX blocked_tasks_by_created_at ON public.tasks USING btree (space_id, stage, created_at, id) WHERE (blocked = 1);
CREATE INDEX blocked_tasks_by_due ON public.tasks USING btree (space_id, stage, due, id) WHERE (blocked = 1);
CREATE INDEX blocked_tasks_by_position ON public.tasks USING btree (space_id, stage, "position", id) WHERE (blocked = 1);
CREATE INDEX caldav_members_list_key_version_name_idx ON public.caldav_members USING btree (list_key, version, name);
CREATE INDEX caldav_members_task_id_idx ON public.caldav_members USING btree (task_id);
CREATE INDEX caldav_members_version_idx ON public.caldav_members USING btree (version) WHERE (etag IS NULL);
CREATE INDEX caldav_versions_list_key_idx ON public.caldav_versions USING btree (list_key) WHERE (next_version = 0);
CREATE INDEX calendar_todos_by_awaited_uid ON public.calendar_todos USING btree (awaited_uid);
CREATE INDEX calendar_todos_by_left_path ON public.calendar_todos USING btree (left_path);
CREATE INDEX calendar_todos_by_name ON public.calendar_todos USING btree (name);
CREATE INDEX chat_files_person_id_idx ON public.chat_files USING btree (person_id);
CREATE INDEX chat_files_thread_id_idx ON public.chat_files USING btree (thread_id);
CREATE INDEX chat_threads_person_id_updated_at_idx ON public.chat_threads USING btree (person_id, updated_at);
CREATE INDEX chat_turns_person_id_idx ON public.chat_turns USING btree (person_id) WHERE (ending IS NULL);
CREATE INDEX chat_usage_day_idx ON public.chat_usage USING btree (day);
CREATE INDEX comments_by_task_id ON public.comments USING btree (task_id);
CREATE INDEX completed_tasks ON public.tasks USING btree (space_id, stage, completed_at, id) WHERE (completed_at IS NOT NULL);
CREATE INDEX credentials_person_id_kind_idx ON public.credentials USING btree (person_id, kind);
CREATE INDEX ended_sessions_session_id_person_id_idx ON public.ended_sessions USING btree (session_id, person_id);
CREATE INDEX feed_batches_by_next ON public.feed_batches USING btree (next_batch, space_id);
CREATE INDEX feed_entries_by_item ON public.feed_entries USING btree (item_id);
CREATE INDEX feed_entries_in_order ON public.feed_entries USING btree (space_id, batch, id);
CREATE INDEX feed_tombstones ON public.feed_entries USING btree (batch) WHERE (is_tombstone = 1);
CREATE INDEX journal_by_batch_id_id ON public.journal USING btree (batch_id, id);
CREATE INDEX journal_by_item_id ON public.journal USING btree (item_id) WHERE (item_id IS NOT NULL);
CREATE INDEX journal_by_left_space_id_id ON public.journal USING btree (left_space_id, id) WHERE (left_space_id IS NOT NULL);
CREATE INDEX journal_by_space_id_id ON public.journal USING btree (space_id, id);
CREATE INDEX journal_by_task_id_id ON public.journal USING btree (task_id, id);
CREATE INDEX notifications_mail_at_idx ON public.notifications USING btree (mail_at) WHERE (mail_at IS NOT NULL);
CREATE INDEX notifications_person_id_id_idx ON public.notifications USING btree (person_id, id);
CREATE INDEX pending_notifications_by_task ON public.pending_notifications USING btree (task_id);
CREATE INDEX people_expr_idx ON public.people USING gin (((standing -> 'organizations'::text)) jsonb_path_ops);
CREATE INDEX projects_by_space_id ON public.projects USING btree (space_id);
CREATE INDEX push_deliveries_notification_id_idx ON public.push_deliveries USING btree (notification_id);
CREATE INDEX push_deliveries_origin_attempt_at_idx ON public.push_deliveries USING btree (origin, attempt_at);
CREATE INDEX push_subscriptions_person_id_idx ON public.push_subscriptions USING btree (person_id);
CREATE INDEX push_subscriptions_session_id_idx ON public.push_subscriptions USING btree (session_id);
CREATE INDEX reminder_preferences_digest_check_at_idx ON public.reminder_preferences USING btree (digest_check_at);
CREATE INDEX saved_filters_by_person_id ON public.saved_filters USING btree (person_id);
CREATE INDEX search_files_space_id_id_idx ON public.search_files USING btree (space_id, id) WHERE (state = 'pending'::text);
CREATE INDEX search_files_terms_idx ON public.search_files USING gin (terms) WITH (gin_pending_list_limit='64');
CREATE INDEX search_passages_file_id_idx ON public.search_passages USING btree (file_id) WHERE (file_id IS NOT NULL);
CREATE INDEX search_passages_space_id_id_idx ON public.search_passages USING btree (space_id, id) WHERE (vector IS NULL);
CREATE INDEX search_passages_space_id_task_id_idx ON public.search_passages USING btree (space_id, task_id);
CREATE INDEX search_passages_terms_idx ON public.search_passages USING gin (terms) WITH (gin_pending_list_limit='64') WHERE (terms IS NOT NULL);
CREATE INDEX search_signs_space_id_idx ON public.search_signs USING btree (space_id);
CREATE INDEX sections_by_project ON public.sections USING btree (project_id);
CREATE INDEX task_blockers_by_blocker ON public.task_blockers USING btree (blocker_id);
CREATE INDEX task_counts_by_space ON public.task_counts USING btree (space_id);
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
CREATE INDEX tasks_in_manual_order ON public.tasks USING btree (space_id, stage, "position", id);
CREATE INDEX tasks_of_project ON public.tasks USING btree (project_id, stage, "position", id) WHERE (project_id IS NOT NULL);
CREATE INDEX tasks_of_section ON public.tasks USING btree (section_id, stage, "position", id) WHERE (section_id IS NOT NULL);
CREATE INDEX tasks_terms_idx ON public.tasks USING gin (terms) WITH (gin_pending_list_limit='64');
CREATE INDEX tasks_with_start ON public.tasks USING btree (space_id, stage, due, id) WHERE ((start)::text < '~'::text);
CREATE INDEX webhook_deliveries_webhook_id_attempt_at_number_idx ON public.webhook_deliveries USING btree (webhook_id, attempt_at, number) WHERE (attempt_at IS NOT NULL);
CREATE INDEX webhook_deliveries_webhook_id_number_idx ON public.webhook_deliveries USING btree (webhook_id, number);
CREATE INDEX webhooks_space_id_idx ON public.webhooks USING btree (space_id);
CREATE UNIQUE INDEX chat_turns_person_id_idempotency_key_idx ON public.chat_turns USING btree (person_id, idempotency_key) WHERE (idempotency_key IS NOT NULL);
CREATE UNIQUE INDEX credentials_person_id_idx ON public.credentials USING btree (person_id) WHERE (kind = 'feed'::text);
alter table attachment_parts add constraint attachment_parts_attachment_id_fkey FOREIGN KEY (attachment_id) REFERENCES attachments(id) ON DELETE CASCADE;
alter table attachments add constraint attachments_task_id_fkey FOREIGN KEY (task_id) REFERENCES tasks(id) ON DELETE CASCADE;
alter table caldav_versions add constraint caldav_versions_space_id_fkey FOREIGN KEY (space_id) REFERENCES caldav_spaces(space_id) ON DELETE CASCADE;
alter table calendar_todos add constraint calendar_todos_task_id_fkey FOREIGN KEY (task_id) REFERENCES tasks(id) ON DELETE CASCADE;
alter table chat_files add constraint chat_files_thread_id_fkey FOREIGN KEY (thread_id) REFERENCES chat_threads(id) ON DELETE CASCADE;
alter table chat_turns add constraint chat_turns_thread_id_fkey FOREIGN KEY (thread_id) REFERENCES chat_threads(id) ON DELETE CASCADE;
alter table comments add constraint comments_task_id_fkey FOREIGN KEY (task_id) REFERENCES tasks(id) ON DELETE CASCADE;
alter table credentials add constraint credentials_person_id_fkey FOREIGN KEY (person_id) REFERENCES people(id) ON DELETE CASCADE;
alter table pending_notifications add constraint pending_notifications_task_id_fkey FOREIGN KEY (task_id) REFERENCES tasks(id) ON DELETE CASCADE;
alter table push_deliveries add constraint push_deliveries_notification_id_fkey FOREIGN KEY (notification_id) REFERENCES notifications(id) ON DELETE CASCADE;
alter table push_deliveries add constraint push_deliveries_subscription_id_fkey FOREIGN KEY (subscription_id) REFERENCES push_subscriptions(id) ON DELETE CASCADE;
alter table push_subscriptions add constraint push_subscriptions_person_id_fkey FOREIGN KEY (person_id) REFERENCES people(id) ON DELETE CASCADE;
alter table search_passages add constraint search_passages_file_id_fkey FOREIGN KEY (file_id) REFERENCES search_files(id) ON DELETE CASCADE;
alter table search_signs add constraint search_signs_passage_id_fkey FOREIGN KEY (passage_id) REFERENCES search_passages(id) ON DELETE CASCADE;
alter table task_blockers add constraint task_blockers_task_id_fkey FOREIGN KEY (task_id) REFERENCES tasks(id) ON DELETE CASCADE;
alter table task_labels add constraint task_labels_task_id_fkey FOREIGN KEY (task_id) REFERENCES tasks(id) ON DELETE CASCADE;
alter table webhook_deliveries add constraint webhook_deliveries_webhook_id_fkey FOREIGN KEY (webhook_id) REFERENCES webhooks(id) ON DELETE CASCADE;
alter table webhook_tasks add constraint webhook_tasks_space_id_fkey FOREIGN KEY (space_id) REFERENCES webhook_spaces(space_id) ON DELETE CASCADE;
select setval('access_notices_position_seq', 2);
select setval('attachments_id_seq', 1);
select setval('audit_entries_id_seq', 5);
select setval('comments_id_seq', 1);
select setval('feed_entries_id_seq', 15);
select setval('journal_id_seq', 12);
select setval('projects_id_seq', 2);
select setval('saved_filters_id_seq', 1);
select setval('sections_id_seq', 1);
select setval('task_counts_id_seq', 8);
select setval('tasks_id_seq', 6);
